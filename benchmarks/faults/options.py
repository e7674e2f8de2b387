"""What the command line tells a scenario."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from faults.stores import stores


@dataclass(frozen=True)
class Options:
    seed: int
    short: bool
    cluster: bool
    release: Path | None
    """A built checkout of the last release, to compare with."""

    @contextmanager
    def empty_stores(self) -> Iterator[dict[str, str]]:
        """Yields the settings that make a server use them. An embedded server needs none."""
        if self.cluster:
            with stores() as (_, settings):
                yield settings
        else:
            yield {}
