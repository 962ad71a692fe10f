"""The text in the editor, what it reads as, and the file that it belongs to."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from gjviz.formats import typed
from gjviz.problem.errors import InputError
from gjviz.problem.standard import StandardForm
from gjviz.state.signal import Signal

UNTITLED = "Untitled"


@dataclass(frozen=True)
class Reading:
    """A text with either its standard form or its first mistake."""

    text: str
    form: StandardForm | None = None
    error: InputError | None = None

    @classmethod
    def of(cls, text: str, warnings: Sequence[str] = ()) -> "Reading":
        """`warnings` are those of the file that the text came from."""
        try:
            problem = typed.parse(text)
            problem = replace(problem, warnings=(*warnings, *problem.warnings))
            return cls(text, form=StandardForm(problem))
        except InputError as error:
            return cls(text, error=error)


class Document:
    replaced = Signal[()]()
    """The text was set from outside the editor."""
    changed = Signal[()]()
    read = Signal[()]()

    def __init__(self) -> None:
        self.text = ""
        self._name = ""
        self._ready_made = False
        self.path: Path | None = None
        self.note = ""
        """What to watch for in an example."""
        self.reading = Reading("")
        self._saved_text = ""
        self._touched = False

    @property
    def name(self) -> str:
        """An example that has been typed over is no longer that example."""
        return UNTITLED if self._ready_made and self.text != self._saved_text else self._name

    @property
    def modified(self) -> bool:
        return self._touched or self.text != self._saved_text

    def replace(self, reading: Reading, name: str, path: Path | None, note: str | None) -> None:
        """Only a ready-made problem has a `note`, though it may be empty."""
        self.text, self.note = reading.text, note or ""
        self.replaced.emit()
        self.mark_saved(name, path)
        self._ready_made = note is not None
        self.set_reading(reading)

    def edit(self, text: str) -> None:
        if text != self.text:
            self.text, self.note = text, ""
            self.changed.emit()

    def touch(self) -> None:
        """Something other than the text has changed that a save would keep."""
        self._touched = True
        self.changed.emit()

    def detach(self) -> None:
        """The text is another problem now, which Save must not write over the file."""
        if self.path:
            self._name, self.path = UNTITLED, None
            self.touch()

    def mark_saved(self, name: str, path: Path | None) -> None:
        self._name, self.path, self._saved_text = name, path, self.text
        self._touched = self._ready_made = False
        self.changed.emit()

    def set_reading(self, reading: Reading) -> None:
        if reading.text == self.text:
            self.reading = reading
            self.read.emit()
