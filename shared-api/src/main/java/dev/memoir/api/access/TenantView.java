package dev.memoir.api.access;

import java.time.Instant;

public record TenantView(String id, String name, Instant createdAt) {}
