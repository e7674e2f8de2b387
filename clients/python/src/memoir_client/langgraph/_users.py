"""Which user an item is about. Erasing a user reaches only the items that name them."""

from collections.abc import Callable, Mapping
from contextlib import suppress
from enum import Enum
from typing import Any, Final

from langgraph.config import get_config
from langgraph.runtime import get_runtime

from memoir_client.langgraph._reads import Namespace

UserOf = Callable[[Namespace], str | None]


class NotGiven(Enum):
    NOT_GIVEN = 0


NOT_GIVEN: Final = NotGiven.NOT_GIVEN


class NoUserWarning(UserWarning):
    """A store was not told whose its items are, so erasing a user may leave some of theirs behind."""


ADVICE = (
    "MemoirStore was given no user_of, so erasing a user may leave their items behind. Pass the place of the user's id "
    "in your namespaces, such as user_of=1 for ('memories', user_id), or a function of the namespace, or user_of=None "
    "if the items are about no user. Then call assign_users() once for the items that are already stored."
)


def at_place(place: int) -> UserOf:
    return lambda namespace: namespace[place] if -len(namespace) <= place < len(namespace) else None


def of_running_graph(namespace: Namespace) -> str | None:
    """The `user_id` in the running graph's context or configuration, if the namespace has it as a label."""
    with suppress(RuntimeError, KeyError):
        configurable = get_config().get("configurable", {})
        context: Any = getattr(get_runtime(), "context", None)
        in_context = context.get("user_id") if isinstance(context, Mapping) else getattr(context, "user_id", None)
        for user_id in (in_context, configurable.get("user_id"), configurable.get("langgraph_user_id")):
            if user_id is not None and str(user_id) in namespace:
                return str(user_id)
    return None
