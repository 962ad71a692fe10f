"""Keeps the grid in step with the text, which is the only place where the problem is kept."""

from collections.abc import Sequence
from dataclasses import replace

from gjviz.formats import typed
from gjviz.problem.errors import InputError
from gjviz.problem.model import Problem
from gjviz.problem.standard import StandardForm
from gjviz.state.document import Document, Reading
from gjviz.state.jobs import Jobs
from gjviz.state.sheet.rewording import reword
from gjviz.state.signal import Signal

REWORD = "reword"
_FRESH = Problem.from_arrays([[0, 0], [0, 0]], [0, 0], [0, 0])


class SheetLink:
    changed = Signal[()]()
    reworded = Signal[str]()
    """The editor should now take this text."""
    settled = Signal[()]()
    """The text has caught up with the grid."""
    failed = Signal[str]()

    def __init__(self, document: Document, jobs: Jobs) -> None:
        self._document, self._jobs = document, jobs
        self._base = ""
        self.pending: Problem | None = None
        """An edit that the grid already shows, while its text is being written."""
        document.changed.connect(self._check_pending)
        document.read.connect(self.changed.emit)
        jobs.changed.connect(self._check_pending)

    @property
    def reading(self) -> Reading | None:
        """None while the text waits to be read."""
        reading = self._document.reading
        return reading if reading.text == self._document.text else None

    @property
    def problem(self) -> Problem | None:
        """None while the text is unread or has a mistake. An empty text gives a fresh grid."""
        reading = self.reading
        if self.pending or reading is None:
            return self.pending
        if reading.form:
            return reading.form.problem
        empty = all(token.tag in ("newline", "comment") for token in typed.tokens(reading.text))
        return _FRESH if empty else None

    def editable(self) -> Problem:
        if problem := self.problem:
            return problem
        if self.reading:
            raise InputError("The text has a mistake. Mend it first, in the Text tab")
        raise InputError("The text is still being read. Try again in a moment")

    def change_to(self, problem: Problem, warnings: Sequence[str] = ()) -> None:
        """`warnings` are those of a table that the problem was read from."""
        if problem == self.editable():
            return
        reading = self._document.reading
        old = reading.form.problem if reading.form else None

        def work(_: object) -> Reading | InputError:
            try:
                text, read = reword(reading.text, old, problem)
                read = replace(read, warnings=(*warnings, *read.warnings))
                return Reading(text, form=StandardForm(read))
            except InputError as error:
                return error

        self._base, self.pending = reading.text, problem
        self._jobs.start(REWORD, "Rewriting the text…", work, self._finish)
        if self.pending:
            self.changed.emit()

    def flush(self) -> None:
        """Wait until the text has caught up."""
        self._jobs.wait_for(REWORD)

    def drop(self) -> None:
        """Take back what has not reached the text yet."""
        self._jobs.drop(REWORD)
        self.pending = None
        self.changed.emit()

    def _finish(self, outcome: Reading | InputError) -> None:
        if isinstance(outcome, InputError):
            self._fail(outcome.cause)
            return
        self.pending = None
        self.reworded.emit(outcome.text)
        self._document.set_reading(outcome)
        self.settled.emit()

    def _check_pending(self) -> None:
        if self.pending and self._document.text != self._base:
            self._fail("the text changed first")
        elif self.pending and REWORD not in self._jobs.current:
            self._fail("it was cancelled")

    def _fail(self, cause: str) -> None:
        self.drop()
        self.failed.emit(f"The last edit in the grid was not made: {cause}")
