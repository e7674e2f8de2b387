package dev.memoir.query.huggingface;

import java.io.IOException;

/** A failure that another attempt would not mend. */
final class Refusal extends IOException {

    Refusal(String message) {
        super(message);
    }
}
