package dev.memoir.api.erasure;

import java.util.List;

public record DoomedPage(List<Doomed> things) {}
