"""A LangGraph store on Memoir. It needs this package's `langgraph` extra."""

from importlib.util import find_spec

if find_spec("langgraph") is None:
    raise ModuleNotFoundError("MemoirStore needs LangGraph: pip install langgraph", name="langgraph")

from memoir_client.langgraph._store import MemoirStore
from memoir_client.langgraph._users import NoUserWarning

__all__ = ["MemoirStore", "NoUserWarning"]
