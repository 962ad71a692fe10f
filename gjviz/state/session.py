"""What a user can do to a problem: edit, solve, open and save it."""

from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from gjviz.display.series import Series
from gjviz.formats import files, typed
from gjviz.formats.examples import Example
from gjviz.formats.kinds import SAVED, TYPED, FileKind, kind_of
from gjviz.formats.saved import Saved, SavedSolve
from gjviz.problem.answer import Status
from gjviz.problem.errors import InputError
from gjviz.problem.practice import practice_problem
from gjviz.solver.arithmetic import floating_point
from gjviz.solver.options import Options
from gjviz.solver.run import Solution, solve
from gjviz.state.document import UNTITLED, Document, Reading
from gjviz.state.hand import Hand
from gjviz.state.history import Bookmark, History
from gjviz.state.jobs import Job, Jobs
from gjviz.state.playback import P0, Playback, stand_in
from gjviz.state.sheet.link import REWORD
from gjviz.state.signal import Signal
from gjviz.state.solving import solve_in

_LONG_TEXT = 5000
_TEMPLATE = "max 3x + 2y\ns.t. x + y <= 4\n     x + 3y <= 6\n"


class Session:
    options_changed = Signal[()]()
    file_used = Signal[Path]()
    recovered = Signal[Path]()
    refused = Signal[()]()
    """A solve was asked for, and the text has a mistake."""

    def __init__(self) -> None:
        self.document = Document()
        self.playback = Playback()
        self.jobs = Jobs()
        self.options = Options()
        self.history = History(self)
        self.hand = Hand(self)

    @property
    def stale(self) -> bool:
        """Whether the text no longer states the problem whose solve is on show."""
        solution, form = self.playback.answer, self.document.reading.form
        if solution is None or self.playback.text == self.document.text:
            return solution is None
        return form is None or form.problem != solution.trace.form.problem

    @property
    def growing(self) -> Series | None:
        """Of the solve that is running, once it has run for a while."""
        job = self.jobs.current.get("solve")
        return job.interim if job and isinstance(job.interim, Series) else None

    def check(self) -> None:
        """Read the text as it stands."""
        text = self.document.text
        if text != self.document.reading.text:
            self.jobs.start("check", "", lambda _: Reading.of(text), self.document.set_reading)
        else:
            self.document.set_reading(self.document.reading)

    def solve(self) -> None:
        text, known, options = self.document.text, self.document.reading, self.options

        def work(job: Job) -> tuple[Reading, Solution | None]:
            reading = known if known.text == text else Reading.of(text)
            form = reading.form
            if form is None:
                return reading, None
            return reading, _readied(solve_in(job, partial(solve, form.problem, options)))

        def done(outcome: tuple[Reading, Solution | None]) -> None:
            reading, solution = outcome
            self.document.set_reading(reading)
            if solution:
                stopped = solution.result.status is Status.LIMIT and not solution.search
                at_end = stopped and not self.playback.practising
                step = len(solution.trace.steps) - 1 if at_end else P0
                self.history.solved(Bookmark(solution, text, options, step))
            elif text == self.document.text:
                self.refused.emit()

        self.jobs.start("solve", "Solving…", work, done, slow=len(text) > _LONG_TEXT)

    def refine(self) -> None:
        """Work out some of the exact numbers that the step on show has been asked for."""
        if self.playback.refinement:
            self.playback.refinement.start(self.jobs, self.playback.refined.emit)

    def cancel(self) -> None:
        self.jobs.cancel(keep="solve")

    def choose(self, **options: Any) -> None:
        """Change some of the options, and solve again. By hand, a rule only gives the hints."""
        self.set_options(replace(self.options, **options))
        if self.document.path and kind_of(self.document.path) is SAVED:
            self.document.touch()
        if self.hand.active and list(options) == ["rule"]:
            self.playback.redraw()  # a hint on show was another rule's
        else:
            self.solve()

    def new(self) -> None:
        self.open_text(UNTITLED, _TEMPLATE, Options())

    def open_text(self, name: str, text: str, options: Options, note: str = "") -> None:
        self.set_options(options)
        self._show(Reading.of(text), name, None, note)
        self.solve()

    def open_example(self, example: Example) -> None:
        self.open_text(example.title, example.text, Options(rule=example.rule), example.watch)

    def open_practice(self, k: int, n: int, seed: int) -> None:
        name = f"Practice {k} × {n}, seed {seed}"
        text = f"# {name}\n{typed.write(practice_problem(k, n, seed))}"
        self.hand.switch(True, practising=True)
        self.open_text(name, text, Options(rule=self.options.rule))

    def open(self, path: Path, recovered_as: str = "") -> None:
        """Nothing changes until the whole file has been read and checked.

        With `recovered_as`, the file is a rescue copy of unsaved work that had that name.
        """
        text_before, name = self.document.text, recovered_as or path.name

        def work(job: Job) -> tuple[Saved, Reading, Solution | None]:
            content, warnings = files.open_file(path)
            with files.blamed_on(path):
                job.label = f"Checking {name}…"
                reading = Reading.of(content.text, warnings)
                job.label = f"Checking the pivots in {name}…"
                solution = files.restore(content)
            return content, reading, solution and _readied(solution)

        def done(outcome: tuple[Saved, Reading, Solution | None]) -> None:
            content, reading, solution = outcome
            if self.document.text != text_before or REWORD in self.jobs.current:
                cause = "it was not opened, since you went on typing while it was read"
                self.jobs.failed.emit(InputError(cause, file=str(path)))
                return
            self.set_options(content.options)
            self._show(reading, name, None if recovered_as else path)
            if solution and (kept := content.solve):
                self.history.opened(
                    Bookmark(solution, kept.text, content.options, kept.step, kept.node)
                )
            else:
                self.solve()
            if recovered_as:
                self.document.touch()
                self.recovered.emit(path)
            else:
                self.file_used.emit(path)

        self.jobs.start("open", f"Reading {name}…", work, done)

    @property
    def save_path(self) -> Path | None:
        """Where Save may write without asking: never over another program's file."""
        path = self.document.path
        kinds = [SAVED] if self.history.has_hand_moves else [SAVED, TYPED]
        return path if path and kind_of(path) in kinds else None

    def save(self, path: Path, kind: FileKind) -> list[str]:
        """Returns warnings. A file that lost something does not count as the saved work."""
        warnings = files.save_file(path, self.content(), kind)
        if self.history.has_hand_moves and kind is not SAVED:
            warnings.append(f"Only a {SAVED.suffix} file keeps moves that were made by hand.")
        if not warnings:
            self.document.mark_saved(path.name, path)
        self.file_used.emit(path)
        return warnings

    def content(self) -> Saved:
        playback, options, kept = self.playback, self.options, None
        # Moves are checked under the file's options, and may not be legal under other ones.
        if by_hand := self.history.has_hand_moves:
            options = replace(self.history.solved_with, rule=options.rule)
        if (answer := playback.whole) and (by_hand or self.history.solved_with == options):
            splits = answer.search.splits() if answer.search else []
            moves = answer.trace.moves()
            kept = SavedSolve(playback.text, moves, playback.index, splits, playback.node)
        return Saved(self.document.text, options, kept)

    def set_options(self, options: Options) -> None:
        self.options = options
        self.options_changed.emit()

    def _show(
        self, reading: Reading, name: str, path: Path | None, note: str | None = None
    ) -> None:
        for kind in ("open", "check", "solve"):
            self.jobs.drop(kind)
        self.history.clear()
        self.playback.load(None)
        self.document.replace(reading, name, path, note)


def _readied(solution: Solution) -> Solution:
    """Floating point is slow to load, and a large exact solve has not needed it yet."""
    if stand_in(solution.trace):
        with floating_point():
            pass
    return solution
