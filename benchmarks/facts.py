"""Ranks plain facts, which have no conversation, speaker or time, beside plain fusion of the same two raw scores.

The facts and questions in facts.tsv are model-written and model-labelled.
"""

import csv
from collections import defaultdict
from pathlib import Path
from typing import Any

import numpy as np

from harness import texts
from harness.server import Server

MOST_RESULTS = 200


def plainly_fused(hits: list[dict[str, Any]]) -> list[dict[str, Any]]:
    """In order of the mean of the z-scores of the cosine and of BM25. The hits must be the whole scope."""
    raw = np.array([[hit["explain"]["cosine"], hit["explain"]["signals"]["keywords"]] for hit in hits])
    fused = ((raw - raw.mean(axis=0)) / np.maximum(raw.std(axis=0), 1e-9)).mean(axis=1)
    return [hits[place] for place in np.argsort(-fused, kind="stable")]


def main() -> None:
    with Path(__file__).with_name("facts.tsv").open(encoding="utf-8", newline="") as file:
        rows = list(csv.DictReader(file, delimiter="\t"))
    contents = [row["fact"] for row in rows] + texts.notes(MOST_RESULTS - len(rows))
    ranks: dict[tuple[str, str], list[int]] = defaultdict(list)
    with Server() as server:
        server.root.store_all({"content": content} for content in contents)
        for row in rows:
            hits = server.root.recall(row["question"], limit=MOST_RESULTS, explain=True)
            for method, order in (("Memoir", hits), ("plain fusion", plainly_fused(hits))):
                rank = 1 + [hit["content"] for hit in order].index(row["fact"])
                ranks[row["kind"], method].append(rank)
                ranks["all", method].append(rank)
    for (kind, method), found in sorted(ranks.items()):
        places = np.array(found)
        print(
            f"{kind:9}{method:13} {len(places):3} questions, first {np.mean(places == 1):.3f},",
            f"top 10 {np.mean(places <= 10):.3f}, mean reciprocal rank {np.mean(1 / places):.3f}",
        )


if __name__ == "__main__":
    main()
