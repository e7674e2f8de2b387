"""What the benchmarks share: a server to measure, a client, texts, and the bare embedder."""
