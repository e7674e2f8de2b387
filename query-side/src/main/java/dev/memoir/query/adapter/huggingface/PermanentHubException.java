package dev.memoir.query.adapter.huggingface;

import java.io.IOException;

/** A failure that another attempt would not mend. */
final class PermanentHubException extends IOException {

    PermanentHubException(String message) {
        super(message);
    }
}
