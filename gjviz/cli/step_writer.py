"""Printing a solve's steps as they are worked out, with progress and a time limit."""

import json
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from itertools import islice
from typing import Any, TypeVar

from gjviz.cancellation import Cancelled, time_limit
from gjviz.export.guard import check_cells
from gjviz.solver.trace.trace import Trace
from gjviz.views.view import View

_T = TypeVar("_T")
_STEPS_STOPPED = "the time limit stopped the steps from being written whole"


class StepWriter:
    """Prints long output piece by piece. At the time limit it ends that output tidily."""

    def __init__(self, seconds: float | None, show: Callable[[Callable[[], str]], None]) -> None:
        self._deadline = None if seconds is None else time.monotonic() + seconds
        self._show, self._written, self._steps_cut_short = show, 0, False
        self.stopped = ""
        """What the time limit stopped first, as a message, or nothing."""

    def in_time(self, work: Callable[[], _T], message: str) -> _T | None:
        """The result of some work, or None if the time limit stops it."""
        left = None if self._deadline is None else self._deadline - time.monotonic()
        if left is None or left > 0:
            with suppress(Cancelled), time_limit(left):
                return work()
        self.stopped = self.stopped or message
        return None

    def print_paragraphs(self, paragraphs: Iterable[str]) -> None:
        for paragraph in self._in_time(paragraphs):
            print(paragraph, end="\n\n")

    def print_json(self, data: dict[str, Any]) -> None:
        """Print an object whose iterators are written as lists, each cut short at the limit."""
        self._print_object(data, 0)
        print()

    def _print_object(self, data: dict[str, Any], depth: int) -> None:
        line = "\n" + " " * (depth + 1)
        for place, (key, value) in enumerate(data.items()):
            print(f"{',' if place else '{'}{line}{json.dumps(key)}: ", end="")
            if isinstance(value, Iterator):
                print("[", end="")
                for number, item in enumerate(self._in_time(value)):
                    text = json.dumps(item, indent=1).replace("\n", f"{line} ")
                    print(f"{',' * bool(number)}{line} {text}", end="")
                print(f"{line}]", end="")
            elif isinstance(value, dict) and any(isinstance(x, Iterator) for x in value.values()):
                self._print_object(value, depth + 1)
            else:
                print(json.dumps(value, indent=1).replace("\n", line), end="")
        if self._steps_cut_short and not depth:
            print(f',{line}"steps_cut_short": true', end="")
        print(f"{line[:-1]}}}", end="")

    def _in_time(self, items: Iterable[_T]) -> Iterator[_T]:
        coming = iter(items)
        while (some := self.in_time(lambda: [*islice(coming, 1)], _STEPS_STOPPED)) != []:
            if some is None:
                self._steps_cut_short = True
                return
            yield from some
            self._written += 1
            self._show(lambda: f"Writing: {self._written:,} steps so far")


def check_size(trace: Trace, view: View, at_least: bool = False) -> None:
    """Raise TooManyCellsError if a trace's steps in this view are too many to print."""
    steps, cells = view.printed_size(trace)
    instead = "leave out --steps, stop early with --max-pairs, or export a few steps"
    check_cells(steps, cells, f"{instead}. --force goes ahead", at_least)
