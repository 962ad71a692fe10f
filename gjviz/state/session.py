"""What a user can do to a problem: edit, solve, open and save it."""

from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from gjviz.display.plots.series import IterationSeries
from gjviz.formats import files, typed
from gjviz.formats.examples import Example
from gjviz.formats.kinds import SAVED, TYPED, FileKind, SeveralModelsError, kind_of
from gjviz.formats.saved import SavedFile, SavedSolve
from gjviz.formats.source_text import errors_naming
from gjviz.methods.method import Method
from gjviz.methods.table import changed_options, method_of, solve, with_rule
from gjviz.problem.errors import InputError
from gjviz.solution.solution import Solution
from gjviz.solver.integer.search import TreeSearch
from gjviz.solver.linalg.blas import floating_point
from gjviz.solver.lp.options import Options
from gjviz.solver.rules.own_rule import OwnRule
from gjviz.state.document import REWORD, UNTITLED, Document, ParsedText
from gjviz.state.hand import HandPivoting
from gjviz.state.history import SolveSnapshot, TraceHistory
from gjviz.state.jobs import Job, JobRunner
from gjviz.state.playback import LAST, Playback, float_view
from gjviz.state.signal import Signal
from gjviz.state.solve_settings import SolveSettings
from gjviz.state.solving import Interim, solve_in_job

_LONG_TEXT = 5000
_LONG_TO_READ = 15_000
"""The characters of a text that takes about a tenth of a second to read."""
_SOLVED_AS_TYPED = 60
"""The most rows and variables, together, of a problem that is solved without being asked."""
_OTHER_METHOD = "{watch} This example needs the method {method}. Yours comes back afterwards."


class Session:
    """The state behind one window: its document, playback, history, options and jobs."""

    file_used = Signal[Path]()
    recovered = Signal[Path]()
    sheet_needed = Signal[Path, list[str]]()
    """Emitted with a workbook that was not opened, and its sheets that each hold a model."""
    refused = Signal[()]()
    """Emitted when a solve is asked for and the text has a mistake."""

    def __init__(self) -> None:
        self.document = Document()
        self.playback = Playback()
        self.jobs = JobRunner()
        self.settings = SolveSettings()
        self._last_solved = ""
        self.typed_tableau = ""
        """What the user has typed under Check my working."""
        self._set_aside: Options | None = None
        """The user's own options, while an example has the method that it needs."""
        self._table_kind = ""
        """The kind of table that the method was last suited to, or chosen for."""
        self.history = TraceHistory(self.document, self.playback, self.jobs, self.settings)
        self.hand = HandPivoting(self.playback, self.history, self.jobs, self.settings)
        self.hand.solve_needed.connect(self.solve)
        self.document.replaced.connect(self.hand.reset_score)

    @property
    def options(self) -> Options:
        """The options that the next solve will use."""
        return self.settings.options

    @property
    def method(self) -> Method[Any]:
        return method_of(self.options)

    @property
    def search(self) -> TreeSearch | None:
        """The branch-and-bound search that is running, or else that of the answer."""
        answer = self.playback.answer
        return self._interim.search or (answer.search if answer else None)

    @property
    def stale(self) -> bool:
        """Whether the text no longer states the problem whose solve is on show."""
        solution, form = self.playback.answer, self.document.parsed.form
        if solution is None or self.playback.text == self.document.text:
            return solution is None
        return form is None or form.problem != solution.problem

    @property
    def running_series(self) -> IterationSeries | None:
        """The series so far of the solve that is running, once it has run for a while."""
        return self._interim.series

    @property
    def _interim(self) -> Interim:
        job = self.jobs.current.get("solve")
        return job.interim if job and isinstance(job.interim, Interim) else Interim()

    def check(self) -> None:
        """Read the text as it stands, and solve it if it is small and nothing would be lost."""
        text = self.document.text
        if text != self.document.parsed.text:
            self.jobs.start("check", "", lambda _: ParsedText.of(text), self._take_parsed)
        else:
            self._take_parsed(self.document.parsed)

    def _take_parsed(self, parsed: ParsedText) -> None:
        form = parsed.form
        if form and form.stated_size <= _SOLVED_AS_TYPED and parsed.text == self.document.text:
            self.document.parsed = parsed
            solving = "solve" in self.jobs.current and self._last_solved == parsed.text
            if self.stale and not (self.history.has_hand_moves or solving):
                self.solve()
            elif not solving and self._last_solved not in (parsed.text, self.playback.text):
                self.jobs.drop("solve")  # of an edit that has been taken back
        self.document.set_parsed(parsed)

    def solve(self) -> None:
        text, known, options = self.document.text, self.document.parsed, self.options
        self._last_solved, lasting, kind = text, self.lasting_options, self._table_kind

        def work(job: Job) -> tuple[ParsedText, Solution | None]:
            parsed = known if known.text == text else ParsedText.of(text)
            form = parsed.form
            if form is None:
                return parsed, None
            run = partial(solve, form.problem, _suited(options, parsed, lasting, kind))
            return parsed, _with_floats_loaded(solve_in_job(job, run))

        def done(outcome: tuple[ParsedText, Solution | None]) -> None:
            parsed, solution = outcome
            self.document.set_parsed(parsed)
            if solution:
                self._table_kind = parsed.table_kind
                if solution.options.method != options.method:
                    self.settings.set(solution.options)
                at_end = solution.is_cut_short and not self.playback.practising
                self.history.solved(SolveSnapshot(solution, text, LAST if at_end else None))
            elif text == self.document.text:
                self.refused.emit()

        self.jobs.start("solve", "Solving…", work, done, slow=len(text) > _LONG_TEXT)

    def load_exact_cells(self) -> None:
        """Work out some of the exact numbers that the step on show has been asked for."""
        if self.playback.exact_loader:
            self.playback.exact_loader.start(self.jobs, self.playback.exact_cells_changed.emit)

    def cancel(self) -> None:
        self.jobs.cancel(keep="solve")

    def choose(self, **options: Any) -> None:
        """Change some of the options, and solve again. By hand, a rule only gives the hints."""
        method = self.options.method
        self.settings.set(changed_options(self.options, **options))
        if "method" in options:
            self._set_aside, self._table_kind = None, self.document.parsed.table_kind
        if self.document.path and kind_of(self.document.path) is SAVED:
            self.document.touch()
        if self.hand.active and list(options) == ["rule"] and method == self.options.method:
            self.playback.redraw()  # a hint on show was another rule's
        else:
            self.solve()

    def new(self, method: Method[Any] | None = None) -> None:
        """Start a new problem of the kind that a method takes: by default, the one in use."""
        self.open_text(UNTITLED, (method or self.method).template, self.lasting_options)

    def open_text(self, name: str, text: str, options: Options, note: str = "") -> None:
        """Show a text as a new problem, and solve it. A long one is read in the background."""
        text_before = self.document.text

        def show(parsed: ParsedText) -> None:
            self._show(parsed, options, name, None, note)
            self.solve()

        def done(parsed: ParsedText) -> None:
            if self._may_replace(text_before, name):
                show(parsed)

        if len(text) > _LONG_TO_READ:
            self.jobs.start("open", f"Reading {name}…", lambda _: ParsedText.of(text), done)
        else:
            show(ParsedText.of(text))

    def _may_replace(self, text_before: str, file: str) -> bool:
        """Whether the text is as it was when reading began. If not, the user is told."""
        if self.document.text == text_before and REWORD not in self.jobs.current:
            return True
        cause = "it was not opened, since you went on typing while it was read"
        self.jobs.failed.emit(InputError(cause, file=file))
        return False

    def open_content(self, name: str, content: SavedFile) -> None:
        """Show a solve that comes from no file, such as a script's."""

        def work(_: Job) -> tuple[ParsedText, Solution | None]:
            solution = files.restore(content)
            parsed = ParsedText.of(content.text, files.rule_warnings(content))
            return parsed, solution and _with_floats_loaded(solution)

        def done(outcome: tuple[ParsedText, Solution | None]) -> None:
            self._show(outcome[0], content.options, name, None, is_chosen=True)
            self._resume(content, outcome[1])

        self.jobs.start("open", "Checking the pivots…", work, done)

    def open_example(self, example: Example) -> None:
        """Show an example under the method that it needs, or else under the user's."""
        lasting, note = self.lasting_options, example.watch
        options = changed_options(Options(**lasting.table_choices), method=lasting.method)
        if example.method:
            options = replace(options, method=example.method, rule=example.rule)
        if options.method != lasting.method:
            note = _OTHER_METHOD.format(method=method_of(options).title, watch=note)
        self.open_text(example.title, example.text, options, note)
        self._set_aside = lasting if example.method else None

    def open_practice(self, k: int, n: int, seed: int) -> None:
        name = f"Practice {k} × {n}, seed {seed}"
        text = f"# {name}\n{typed.write(self.method.practice(k, n, seed))}"
        options = Options(method=self.options.method, rule=self.options.rule)
        self.hand.switch(True, practising=True)
        self.open_text(name, text, replace(options, **self.options.table_choices))

    def open(
        self,
        path: Path,
        recovered_as: tuple[str, Path | None] | None = None,
        sheet: str | None = None,
        choices: dict[str, Any] | None = None,
    ) -> None:
        """Open a file in the background. Nothing changes until all of it is read and checked.

        With `recovered_as`, the file is a recovery copy of unsaved work that had that name and
        path. `sheet` chooses among those of a workbook. With `choices` of options, any saved solve
        is made afresh.
        """
        text_before, (name, home) = self.document.text, recovered_as or (path.name, path)

        def work(job: Job) -> tuple[SavedFile, ParsedText, Solution | None]:
            content, warnings = files.open_file(path, sheet)
            with errors_naming(path):
                job.label = f"Checking {name}…"
                parsed = ParsedText.of(content.text, warnings)
                job.label = f"Checking the pivots in {name}…"
                solution = files.restore(content)
            return content, parsed, solution and _with_floats_loaded(solution)

        is_still_wanted = partial(self._may_replace, text_before, str(path))

        def done(outcome: tuple[SavedFile, ParsedText, Solution | None]) -> None:
            content, parsed, solution = outcome
            if not is_still_wanted():
                return
            options = content.options if kind_of(path) is SAVED else self.lasting_options
            options = changed_options(options, **choices) if choices else options
            self._show(
                parsed, options, name, home, is_chosen=bool(choices) or kind_of(path) is SAVED
            )
            self._resume(content, None if choices else solution)
            if recovered_as:
                self.document.touch()
                self.recovered.emit(path)
            else:
                self.file_used.emit(path)

        def failed(error: InputError) -> None:
            if not isinstance(error, SeveralModelsError):
                self.jobs.failed.emit(error)
            elif is_still_wanted():
                self.sheet_needed.emit(path, error.sheets)

        self.jobs.start("open", f"Reading {name}…", work, done, failed=failed)

    @property
    def save_path(self) -> Path | None:
        """Where Save may write without asking: never over another program's file."""
        path = self.document.path
        kinds = [SAVED] if self.history.has_hand_moves else [SAVED, TYPED]
        return path if path and kind_of(path) in kinds else None

    def save(self, path: Path, kind: FileKind) -> list[str]:
        """Save the work to a file, and return any warnings.

        A file that lost something does not count as the saved work.
        """
        warnings = files.save_file(path, self.content(), kind)
        if self.history.has_hand_moves and kind is not SAVED:
            warnings.append(f"Only a {SAVED.suffix} file keeps moves that were made by hand.")
        if not warnings:
            self.document.mark_saved(path.name, path)
        self.file_used.emit(path)
        return warnings

    def content(self) -> SavedFile:
        """What a saved file would hold: the text, the options and, if it fits them, the solve."""
        playback, options, kept = self.playback, self.options, None
        if answer := playback.whole:
            # Moves are checked under the file's options, and may not be legal under other ones.
            options = with_rule(answer.options, options.rule) if answer.by_hand else options
            if answer.by_hand or answer.options == options:
                kept = SavedSolve(playback.text, answer.record(), playback.index, playback.part)
        return SavedFile(self.document.text, options, kept)

    @property
    def lasting_options(self) -> Options:
        """The options for a problem that brings none. A chosen method or an own rule stays."""
        options, choices = self._set_aside or self.settings.lp_options, self.options.table_choices
        method, rule = options.method, options.rule
        stays = method != Options().method or isinstance(rule, OwnRule)
        return Options(method=method, rule=rule, **choices) if stays else Options(**choices)

    def _resume(self, content: SavedFile, solution: Solution | None) -> None:
        """Show the solve that came with the text, or else solve it."""
        if solution and (kept := content.solve):
            self.history.opened(SolveSnapshot(solution, kept.text, kept.step, kept.part))
        else:
            self.solve()

    def _show(
        self,
        parsed: ParsedText,
        options: Options,
        name: str,
        path: Path | None,
        note: str | None = None,
        is_chosen: bool = False,
    ) -> None:
        """Put another problem on show. A table gets its own method, unless one `is_chosen`."""
        self._table_kind = parsed.table_kind
        self.settings.set(
            _suited(options, parsed, self.lasting_options, self._table_kind * is_chosen)
        )
        for kind in ("open", "check", "solve"):
            self.jobs.drop(kind)
        self.history.clear()
        self._set_aside = None
        self.playback.load(None)
        self.document.replace(parsed, name, path, note)


def _suited(options: Options, parsed: ParsedText, lasting: Options, kind: str) -> Options:
    """Options that suit this text, from those that were for that `kind` of table, or an LP."""
    if parsed.form is None:
        return options
    problem = parsed.form.problem
    if parsed.table_kind in ("", kind) and method_of(options).solves(problem):
        return options
    return changed_options(options, method=problem.table.method) if problem.table else lasting


def _with_floats_loaded(solution: Solution) -> Solution:
    """Return the solution, after loading floating point if it will be shown in that.

    Floating point is slow to load, and a large exact solve has not needed it yet.
    """
    if solution.lp and float_view(solution.lp.trace):
        with floating_point():
            pass
    return solution
