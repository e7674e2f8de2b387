"""The systems that are compared, each behind the same two calls."""

import os
from collections.abc import Sequence
from typing import Any, Protocol

MODEL = "sentence-transformers/all-MiniLM-L6-v2"

# Before any peer is imported, and inherited by those that run as servers.
os.environ |= {
    "ANONYMIZED_TELEMETRY": "False",
    "DO_NOT_TRACK": "1",
    "HF_HUB_DISABLE_TELEMETRY": "1",
    "HINDSIGHT_API_OTEL_TRACES_ENABLED": "false",
    "LITELLM_LOCAL_MODEL_COST_MAP": "True",
    "MEM0_TELEMETRY": "False",
    "ORT_DISABLE_TELEMETRY": "1",
}


class System(Protocol):
    def store(self, scope: str, turns: Sequence[dict[str, Any]]) -> None:
        """Returns once the turns can be recalled."""

    def recall(self, scope: str, question: str) -> list[int]:
        """The places of the ten best turns."""
