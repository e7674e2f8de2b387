package dev.memoir.query.adapter.huggingface;

import java.io.IOException;

/** A download failure that a retry would not fix. */
final class PermanentHubException extends IOException {

    PermanentHubException(String message) {
        super(message);
    }
}
