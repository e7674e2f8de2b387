package dev.memoir.api.erasure;

import java.util.List;

public record ErasureCandidatePage(List<ErasureCandidate> things) {}
