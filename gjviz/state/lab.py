"""A square matrix, the moves that have been made on it, and the stage on show."""

import tomllib
from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from itertools import count
from pathlib import Path
from typing import Any, NamedTuple

from gjviz.algebra.matrix import antisymmetrised
from gjviz.bundled import resource
from gjviz.display.numerals import whole
from gjviz.display.scene import Scene
from gjviz.experiments.lemma import Kind, Move, Stage, stage_after
from gjviz.formats.decoding import decode
from gjviz.formats.files import blamed_on, read_bytes
from gjviz.formats.matrices import read_matrix
from gjviz.problem.errors import InputError
from gjviz.problem.families import dice
from gjviz.problem.numbers import Number
from gjviz.state.signal import Signal

MOST_ROWS = 40
PRESETS: dict[str, dict[str, Any]] = tomllib.loads(
    resource("matrices.toml").read_text(encoding="utf-8")
)


class Work(NamedTuple):
    text: str
    stages: tuple[Stage, ...]
    at: int = 0
    preset: str = ""

    @property
    def name(self) -> str:
        return str(PRESETS.get(self.preset, {}).get("name", "S"))


class Lab:
    """Whatever cannot be done leaves the work as it was, and says why in `trouble`."""

    changed = Signal[()]()

    def __init__(self) -> None:
        self.work = _preset(next(iter(PRESETS)))
        self.done: list[Work] = []
        self.undone: list[Work] = []
        self.trouble = ""
        self._seeds = count()

    def read(self, text: str) -> None:
        self._try(lambda: _work(text))

    def use_preset(self, name: str) -> None:
        self._try(lambda: _preset(name))

    def open(self, path: Path) -> None:
        def work() -> Work:
            with blamed_on(path):
                return _work(decode(read_bytes(path))[0])

        self._try(work)

    def generate(self, size: int) -> None:
        draw = dice(size, next(self._seeds))
        A = tuple(tuple([Fraction(draw(0, 9)) for _ in range(size)]) for _ in range(size))
        self.read(_text(antisymmetrised(A)))

    def take_step(self, scene: Scene | None) -> None:
        def work() -> Work:
            if scene is None or scene.size >= MOST_ROWS:
                raise InputError(f"it needs a solved problem with k + n below {MOST_ROWS}")
            return _work(_text(scene.trace.view(exact=True).tableau(scene.index).compact_matrix()))

        self._try(work)

    def make(self, move: Move) -> None:
        """It replaces the stages ahead, unless it is the move that leads to them."""
        stages, at = self.work.stages, self.work.at + 1
        if at < len(stages) and stages[at].move == move:
            self.go_to(at)
            return
        matrix = stages[at - 1].matrix
        self._try(
            lambda: self.work._replace(stages=(*stages[:at], stage_after(matrix, move)), at=at)
        )

    def go_to(self, at: int) -> None:
        if 0 <= at < len(self.work.stages) and at != self.work.at:
            self._show(self.work._replace(at=at))

    def undo(self) -> None:
        self._travel(self.done, self.undone)

    def redo(self) -> None:
        self._travel(self.undone, self.done)

    def _travel(self, source: list[Work], other: list[Work]) -> None:
        if source:
            other.append(self.work)
            self._show(source.pop())

    def _try(self, make: Callable[[], Work]) -> None:
        try:
            work = make()
        except InputError as error:
            self._show(self.work, f"Not done: {error}.")
        else:
            self.done.append(self.work)
            self.undone.clear()
            self._show(work)

    def _show(self, work: Work, trouble: str = "") -> None:
        self.work, self.trouble = work, trouble
        self.changed.emit()


def _work(text: str, moves: Iterable[Move] = ()) -> Work:
    if len(matrix := read_matrix(text)) > MOST_ROWS:
        raise InputError(f"the window takes up to {MOST_ROWS} rows; gjviz lab takes more")
    stages = [stage_after(matrix)]
    for move in moves:
        stages.append(stage_after(stages[-1].matrix, move))
    return Work(text, tuple(stages))


def _preset(name: str) -> Work:
    preset = PRESETS[name]
    moves = (Move(Kind(kind), *(i - 1 for i in at)) for kind, *at in preset.get("moves", ()))
    return _work(preset["matrix"], moves)._replace(preset=name)


def _text(matrix: Sequence[Sequence[Number]]) -> str:
    return "\n".join(", ".join(map(whole, each)) for each in matrix)
