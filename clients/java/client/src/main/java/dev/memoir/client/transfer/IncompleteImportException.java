package dev.memoir.client.transfer;

import dev.memoir.client.error.ApiException;
import dev.memoir.client.http.Json;

/** Some items of a file were not imported, and others may have been. */
public final class IncompleteImportException extends ApiException {

    IncompleteImportException(ApiException refusal) {
        super(refusal);
    }

    /** Names each bad item, and counts those that were stored. */
    public ImportReport report() {
        return Json.read(Json.parseOrMissing(body()), ImportReport.class);
    }
}
