"""Recall on chats between a user and an assistant, for Memoir and its peers: the same embedding model, and no LLM."""

import argparse
import importlib
import multiprocessing
from collections.abc import Sequence
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from statistics import mean

from harness import chats
from peers import System

MODULES = {"memoir": "peers.memoir_chats", "mem0": "peers.mem0", "chroma": "peers.chroma"}

Answer = tuple[chats.Question, list[int]]


def ask(name: str, users: list[chats.User]) -> list[Answer]:
    """Each user has a scope of their own, which is filled before their questions are asked."""
    answers: list[Answer] = []
    system: System
    with importlib.import_module(MODULES[name]).start() as system:
        for number, user in enumerate(users):
            scope = f"user{number}"
            system.store(scope, user.messages)
            answers += [(question, system.recall(scope, question.text)) for question in user.questions]
    return answers


def share(values: Sequence[float]) -> str:
    return f"{mean(values):.3f} of {len(values)}" if values else "not asked"


def measures(answers: list[Answer]) -> str:
    recall = [question.recall(found) for question, found in answers]
    first = [question.has_evidence_first(found) for question, found in answers]
    current = [question.has_current_above_stale(found) for question, found in answers if question.current]
    return f"recall {share(recall)}; first {share(first)}; current {share(current)}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("chats", type=Path, nargs="+", help="files in the shape that harness/chats.py describes")
    parser.add_argument("--systems", nargs="+", choices=MODULES, default=list(MODULES))
    parser.add_argument("--categories", action="store_true", help="also print the figures for each kind of question")
    arguments = parser.parse_args()
    try:
        files = {file: chats.read(file) for file in arguments.chats}
    except (OSError, ValueError) as error:
        parser.error(str(error))
    for name in arguments.systems:
        for file, users in files.items():
            # A process for each run, since mem0 reads its settings only when it is imported.
            with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
                answers = pool.submit(ask, name, users).result()
            print(f"{name}, {file.name}: {measures(answers)}", flush=True)
            if arguments.categories:
                for category in sorted({question.category for question, _ in answers}):
                    print(f"  {category}: {measures([each for each in answers if each[0].category == category])}")


if __name__ == "__main__":
    main()
