"""One seeded run of operations on our store and on LangGraph's own, with every answer compared."""

import asyncio
import random
from typing import Any

import pytest
from langgraph.store.base import BaseStore, GetOp, Item, ListNamespacesOp, MatchCondition, Op, PutOp, SearchOp
from langgraph.store.memory import InMemoryStore

from memoir_client import Memoir
from memoir_client.langgraph import MemoirStore

LABELS = ["users", "user", "ü /%"]
KEYS = ["a", "b", "a/b?", ""]
SCALARS = [None, True, False, 0, 1, 1.0, 2.5, "1", "red", "Red", "", 10**20]
VALUES = [
    *SCALARS,
    [],
    ["red"],
    ["red", 1],
    [{"x": 1, "y": 2}],
    {},
    {"x": 1},
    {"x": None},
    {"x": [1]},
    {"x": 1, "y": 2},
]
NUMBERS = [-1, 0, 1, 2.5, "2", True]
TEXTS = ["I like pizza", "The train is late", "Rain in Lisbon"]


class Dice(random.Random):
    def namespace(self, least: int = 1, labels: list[str] = LABELS) -> tuple[str, ...]:
        return tuple(self.choices(labels, k=self.choice([least, least, 1, 2, 3])))

    def put(self) -> PutOp:
        value = {"text": self.choice(TEXTS), "number": self.choice(NUMBERS)}
        value |= {name: self.choice(VALUES) for name in ("any", "dotted.name", "$dollar") if self.random() < 0.7}
        index = self.choice([None, None, False, ["text"], ["missing"]])
        return PutOp(self.namespace(), self.choice(KEYS), value if self.random() < 0.8 else None, index)

    def filter(self) -> dict[str, Any]:
        conditions = [
            ("any", self.choice(VALUES)),
            ("any", {self.choice(["$eq", "$ne"]): self.choice(VALUES)}),
            ("any", {"x": {self.choice(["$eq", "$ne"]): self.choice([1, None])}}),
            (self.choice(["dotted.name", "$dollar", "missing"]), self.choice(SCALARS)),
            ("number", {name: self.choice(NUMBERS) for name in self.sample(["$gt", "$gte", "$lt", "$lte"], 2)}),
            ("number", {self.choice(["$gt", "$gte", "$lt", "$lte"]): self.choice(NUMBERS)}),
        ]
        return dict(self.sample(conditions, self.choice([0, 1, 1, 1, 2])))

    def search(self) -> SearchOp:
        return SearchOp(self.namespace(0), self.filter(), limit=1000, query=self.choice([None, None, "food"]))

    def listing(self) -> ListNamespacesOp:
        kinds = self.sample(["prefix", "suffix"], self.randrange(3))
        patterns = tuple(MatchCondition(kind, self.namespace(1, [*LABELS, "*"])) for kind in kinds)
        return ListNamespacesOp(patterns, self.choice([None, 1, 2]), self.choice([2, 100]), self.randrange(2))

    def get(self) -> GetOp:
        return GetOp(self.namespace(), self.choice(KEYS))

    def batch(self) -> list[Op]:
        makers = self.choices([self.put, self.get, self.search, self.listing], [3, 2, 4, 1], k=self.randint(1, 4))
        return [make() for make in makers]


class Reference(InMemoryStore):
    """LangGraph's store, without the leftovers that its database stores do not have either."""

    def __init__(self) -> None:
        super().__init__(index={"dims": 2, "embed": lambda texts: [[1.0, len(text)] for text in texts]})

    def batch(self, ops: Any) -> list[Any]:
        results = []
        for op in sorted(ops, key=lambda op: isinstance(op, PutOp)):
            if isinstance(op, PutOp):
                self._vectors[op.namespace].pop(op.key, None)  # It keeps the vectors of an item's earlier values,
            results.append((op, super().batch([op])[0]))
            for namespace in [namespace for namespace, items in self._data.items() if not items]:
                del self._data[namespace]  # and lists a namespace that was only read, or has been emptied.
        return [next(result for done, result in results if done is op) for op in ops]


def plain(op: Op, result: Any) -> Any:
    """An answer without its times and its ranking. repr tells 1 from 1.0 and from True."""
    if isinstance(op, SearchOp):
        return sorted((item.namespace, item.key, repr(item.value), item.score is None) for item in result)
    return (result.namespace, result.key, repr(result.value)) if isinstance(result, Item) else result


@pytest.mark.parametrize(("seed", "asynchronous"), [(1, False), (2, True)])
def test_random_batches_get_the_same_answers(tenant: Memoir, seed: int, asynchronous: bool) -> None:
    ours, theirs, dice = MemoirStore(tenant, user_of=None), Reference(), Dice(seed)
    found = 0

    for ops in [[dice.put() for _ in range(60)], *(dice.batch() for _ in range(150))]:
        answers = asyncio.run(ours.abatch(ops)) if asynchronous else ours.batch(ops)
        for op, answer, expected in zip(ops, answers, theirs.batch(ops), strict=True):
            assert plain(op, answer) == plain(op, expected), op
            found += bool(answer)

    assert found > 100


def test_the_plain_methods_page_alike(tenant: Memoir) -> None:
    def answers(store: BaseStore) -> list[Any]:
        for number in range(12):
            store.put(("docs",), str(number), {"number": number, "tags": ["odd"] if number % 2 else "odd"})
        store.put(("docs",), "3", {"number": 30})
        store.delete(("docs",), "4")
        pages = [
            store.search(("docs",), filter=filter, limit=limit, offset=offset)
            for filter in (None, {"number": {"$gt": 2}}, {"tags": "odd"})
            for limit, offset in [(0, 0), (1, 0), (2, 3), (10, 0), (5, 9), (5, 50)]
        ]
        return [store.list_namespaces(), store.get(("docs",), "4"), [[item.key for item in page] for page in pages]]

    assert answers(MemoirStore(tenant, user_of=None)) == answers(InMemoryStore())
