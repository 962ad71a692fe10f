"""Pivoting by hand, with previews, hints and practice."""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING, NamedTuple

from gjviz.display import coaching
from gjviz.display.preview import Preview, pair_preview, preview
from gjviz.display.scene import Scene
from gjviz.problem.errors import InputError
from gjviz.solver import hand
from gjviz.solver.legality import element_is_zero
from gjviz.solver.run import Solution
from gjviz.solver.steps import Move, Op, Reason
from gjviz.solver.tableau import Tableau
from gjviz.state.jobs import Job
from gjviz.state.playback import P0
from gjviz.state.score import Grade, Score
from gjviz.state.signal import Signal
from gjviz.state.solving import solve_in

if TYPE_CHECKING:
    from gjviz.state.session import Session

_JOB = "solve"


class Note(NamedTuple):
    text: str = ""
    tone: str = ""
    offered: int | None = None
    """The row that needs the last row added to it."""


class Hand:
    changed = Signal[()]()

    def __init__(self, session: "Session") -> None:
        self._session, self._playback, self._history = session, session.playback, session.history
        self.score = Score()
        self.note = Note()
        self.preview: Preview | None = None
        """Of the pivot that is pointed at. It is shown instead of the note."""
        session.playback.moved.connect(self._prompt)
        session.history.restored.connect(self._resume)
        session.history.displaced.connect(self._tell_of_undo)
        session.document.replaced.connect(self._reset_score)

    @property
    def active(self) -> bool:
        return self._playback.scene is not None and self._playback.scene.by_hand

    @property
    def message(self) -> str:
        return self.preview.words(self._playback.notation) if self.preview else self.note.text

    def switch(self, on: bool, practising: bool = False) -> None:
        self._reset_score()
        self._playback.set_mode(on, on and practising)
        session, history = self._session, self._history
        # A rule that was chosen meanwhile has given only hints so far.
        waiting = self._playback.answer and history.solved_with.rule != session.options.rule
        if waiting and not (on or history.has_hand_moves):
            session.solve()

    def pivot(self, row: int) -> None:
        """Choosing a zero element again takes up the offer to add the last row."""
        if not (scene := self._ready()):
            return
        tableau = scene.tableau
        if cause := coaching.closed(tableau, row, self._playback.notation):
            self.refuse(cause)
        elif self.note.offered == row:
            self.add_last_row(row)
        elif element_is_zero(tableau.dictionary, tableau.first, row):
            self._say(coaching.zero_element(tableau, row), "notice", row)
        else:
            self._play(scene.index, [Move(Op.PIVOT, row, Reason.BY_HAND)])

    def pair(self, first: int, second: int) -> None:
        """From the P on show, or the one before a pair that is half made."""
        if not (scene := self._ready()):
            return
        halfway = scene.step.first is not None
        start = scene.trace.iterations[scene.step.pairs].step if halfway else scene.index
        dictionary, moves = scene.trace.tableau(start).dictionary.copy(), []
        for before, row in ((None, first), (first, second)):
            if cause := coaching.closed(Tableau(dictionary, before), row, self._playback.notation):
                self.refuse(cause)
                return
            if element_is_zero(dictionary, before, row):
                dictionary.add_last_row(row)
                moves.append(Move(Op.ADD_LAST_ROW, row))
            moves.append(Move(Op.PIVOT, row, Reason.BY_HAND))
        self._play(start, moves)

    def add_last_row(self, row: int | None) -> None:
        if not (scene := self._ready()):
            return
        if row is None or not 0 <= row < scene.size:
            self._say("First choose a row above the last one, by clicking its header.", "bad")
        elif row == scene.step.first:
            self._say(f"Row {row + 1} holds this pair's first pivot: finish the pair first.", "bad")
        else:
            self._play(scene.index, [Move(Op.ADD_LAST_ROW, row)])

    def point_at(self, row: int | None, second: int | None = None) -> None:
        """At one pivot, or with `second` at a pair."""
        scene = self._playback.scene
        if second is None and scene and row is not None and row in scene.legal:
            self._foresee(preview(scene.tableau, row, self._playback.notation))
        else:
            self.point_at_pair(row, second)

    def point_at_pair(self, first: int | None, second: int | None) -> None:
        scene = self._playback.scene
        if first is None or second is None or not (scene and scene.by_hand) or scene.practising:
            self._foresee(None)
        else:
            self._foresee(pair_preview(scene.tableau, first, second, self._playback.notation))

    def refuse(self, reason: str) -> None:
        """An illegal choice."""
        scene = self._playback.scene
        if scene and scene.practising and scene.index:
            reason = f"✗ Not legal. {reason.removeprefix('No: ')}"
            if scene.open_rows:
                self.score.record(scene.trace, scene.index, Grade.ILLEGAL)
        self._say(reason, "bad")

    def hint(self) -> None:
        self._playback.go_to(max(self._playback.index, P0))
        if not ((scene := self._ready()) and (here := self._history.here())):
            return
        trace, options = here.solution.trace, self._session.options

        def done(moves: list[Move]) -> None:
            if moves and self._playback.scene is scene:
                row = moves[-1].row
                self.score.record(trace, here.step, Grade.HINTED)
                self._playback.redraw(row)
                words = coaching.advice(scene.tableau, moves, self._playback.notation)
                self._say(words, "notice", row if len(moves) > 1 else None)

        self._session.jobs.start(
            "hint", "Asking the rule…", lambda _: hand.hint(trace.view(), here.step, options), done
        )

    def finish(self) -> None:
        self._playback.go_to(max(self._playback.index, P0))
        if self._ready() and (here := self._history.here()):
            run = partial(hand.finish_from, here.solution.trace, here.step, self._session.options)
            done = partial(self._history.moved, here)
            self._session.jobs.start(_JOB, "Solving…", lambda job: solve_in(job, run), done)

    def _ready(self) -> Scene | None:
        """The step to move from. At Start, a move only goes on to P0."""
        if not self.active:
            return None
        if _JOB in self._session.jobs.current:
            self._say("Still working. Wait a moment, or cancel.", "notice")
        elif self._playback.index < P0:
            self._playback.go_to(P0)
        else:
            return self._playback.scene
        return None

    def _play(self, start: int, moves: list[Move]) -> None:
        here, options = self._history.here(), self._session.options
        assert here
        trace = here.solution.trace
        chosen = [move.row for move in moves if move.op is Op.PIVOT and self._playback.practising]

        def work(_: Job) -> Callable[[], None]:
            try:
                solution = hand.play(trace, start, options, moves)
            except InputError:
                words = "Exact arithmetic does not allow that move: rounding made it look legal."
                return partial(self._say, words, "bad")
            ruled = hand.next_rows(trace.view(), start, options)[: len(chosen)] if chosen else []
            return partial(done, solution, ruled)

        def done(solution: Solution, ruled: list[int]) -> None:
            same = set(chosen) == set(ruled)
            if ruled:
                self.score.record(trace, here.step, Grade.SAME if same else Grade.DIFFERENT)
            self._history.moved(here, solution)
            if ruled:
                words = f"{coaching.verdict(chosen, ruled)} {self.note.text}"
                self._say(words, "good" if same else "notice")

        self._session.jobs.start(_JOB, "Pivoting…", work, lambda ending: ending())

    def _resume(self) -> None:
        if self._playback.unfinished and not self._playback.by_hand:
            self.switch(True)

    def _tell_of_undo(self) -> None:
        words = "This solve has replaced your moves. Undo brings them back."
        self._say(words if self.active else f"{words} {self.note.text}".strip(), "notice")

    def _reset_score(self) -> None:
        self.score = Score()

    def _prompt(self) -> None:
        scene = self._playback.scene
        if not self._playback.by_hand:
            self._say("")
        elif scene is None:
            self._say("Solve a problem first.")
        elif scene.by_hand:
            self._say(coaching.prompt(scene))
        else:
            self._say(coaching.RELAX_FIRST, "notice")

    def _foresee(self, found: Preview | None) -> None:
        if found or self.preview:
            self.preview = found
            self.changed.emit()

    def _say(self, text: str, tone: str = "", offered: int | None = None) -> None:
        self.note, self.preview = Note(text, tone, offered), None
        self.changed.emit()
