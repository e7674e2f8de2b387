package dev.memoir.api.extraction;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.message.Query;

public record GetExtraction(Caller caller, String id) implements Query<ExtractionView> {}
