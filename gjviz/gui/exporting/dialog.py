"""The choices of an export, with a preview of its first step."""

from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent, QStandardItemModel
from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QDialog,
    QDialogButtonBox,
    QDoubleSpinBox,
    QFormLayout,
    QHBoxLayout,
    QLabel,
    QLineEdit,
    QPushButton,
    QSpinBox,
    QVBoxLayout,
    QWidget,
)

from gjviz.display.numbers.numerals import MOST_DIGITS, Notation
from gjviz.export.exporter import PICTURES, TABLES, WHOLE, WORKED
from gjviz.export.lesson.lesson import has_usual_ranges, why_no_ranges
from gjviz.export.preview import ExportPreview, preview
from gjviz.export.request import FORMATS, ExportRequest
from gjviz.export.selection import read_span, span_text
from gjviz.export.variants import MOST_VARIANTS
from gjviz.features.geometry.view import GeometryView
from gjviz.features.overview.view import OverviewView
from gjviz.features.views import VIEWS, export_request, exportable_views, why_not_shown
from gjviz.gui.exporting.kinds import (
    KINDS,
    PICTURE,
    SLIDE_DECK,
    WORKED_SOLUTION,
    WORKSHEET,
    ExportKind,
    kind_for,
)
from gjviz.gui.exporting.preview import PreviewPane
from gjviz.methods.table import belongs_to, method_of
from gjviz.problem.errors import InputError
from gjviz.solution.solution import Solution
from gjviz.solution.stage import StageStep
from gjviz.state.session import Session
from gjviz.views.paper import FULL
from gjviz.views.view import TableauView, View
from gjviz.widgets.basic import PlainLabel, row

_STEPS = {"this": "This one", "range": "A range", "pairs": "Pair ends only", "all": "All"}
_PART = "part"
_STALE = "These steps are from before your edit. Solve again to export the new problem."
_CORNER = range(20), range(15)
_Button = QDialogButtonBox.StandardButton


class ExportDialog(QDialog):
    """The dialog for choosing what to export, with a preview."""

    def __init__(
        self, session: Session, view: View, selection: tuple[range, range] | None, parent: QWidget
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle("Export")
        self._open = True
        playback = session.playback
        assert playback.answer
        self._jobs, self._index, self._answer = session.jobs, playback.index, playback.answer
        self._conventions = playback.conventions
        self._part, title = playback.part, playback.stages[0].part_title
        shown = ExportRequest(steps=[StageStep(playback.stages[0], 0)]).with_digits().steps[0].stage
        self._approximate = shown.lp is not None and not shown.trace.is_exact(0)
        method = method_of(self._answer.options)
        views = {
            name: each for name, each in exportable_views().items() if belongs_to(each, method)
        }
        self.view = _choice({name: each.title for name, each in views.items()})
        self.steps, self.format = (
            _choice(_STEPS | ({_PART: f"All of {title.lower()} alone"} if title else {})),
            _choice(FORMATS),
        )
        for name, each in views.items():
            _allow(self.view, name, not why_not_shown(each, self._answer))
        _choose(self.view, view.name if view.name in views else method.view)
        in_pairs = not session.method.is_a_books or view is FULL
        self.span = QLineEdit("P0-last" if in_pairs else "I0-last")
        if not in_pairs:
            self.steps.removeItem(self.steps.findData("pairs"))
        self.rows, self.columns = (QLineEdit(span_text(span)) for span in selection or _CORNER)
        self.scale = QDoubleSpinBox(minimum=0.25, maximum=8, singleStep=0.25, value=1, suffix="×")
        self.decimals = QCheckBox("&Decimals")
        self.exact = QCheckBox("E&xact numbers, however slow")
        self.print_safe = QCheckBox("&Black and white")
        self.plain = QCheckBox("&Plain: no title, legend or marks but the pivot")
        self.geometry_beside = QCheckBox("&Geometry beside each tableau")
        self.digits = QSpinBox(minimum=0, maximum=MOST_DIGITS, suffix=" digits")
        self.digits.setSpecialValueText("usual digits")
        self.digits.setAccessibleName("Significant digits")
        self.digits.setValue(playback.notation.digits or 0)
        self.variants = QSpinBox(minimum=0, maximum=MOST_VARIANTS)
        self.variants.setSpecialValueText("none")
        self.seed = QSpinBox(minimum=0, maximum=999_999, value=1, prefix="seed ")
        self.seed.setAccessibleName("Seed")
        self.title = QLineEdit()
        self.hints = QCheckBox("Say what enters and leaves")
        self.one_file = QCheckBox("All variants in one file")
        self.ranges = QCheckBox("End with the ranges")
        self.ranges.setChecked(has_usual_ranges(self._answer))
        self._kind, self._forced = PICTURE, False
        self.standalone = QCheckBox("Whole &LaTeX document")
        self.selected = QCheckBox("Some cells &only")
        self.decimals.setChecked(playback.notation.decimals)
        self.exact.setChecked(playback.exact)
        self.purposes = {kind.title: QPushButton(kind.title, autoDefault=False) for kind in KINDS}
        self.preview = PreviewPane()
        self.buttons = QDialogButtonBox(_Button.Save | _Button.Cancel, self)
        unread = session.document.parsed.text != session.document.text
        self.warning = PlainLabel(_STALE * (session.stale or unread), "notice")
        self._lay_out()
        for kind, button in zip(KINDS, self.purposes.values(), strict=True):
            button.setCheckable(True)
            button.setProperty("purpose", True)
            button.clicked.connect(partial(self._suit_kind, kind))
        for spin in (self.digits, self.variants):
            spin.valueChanged.connect(self._refresh)
        self.preview.offer_taken.connect(self._take_offer)
        self.format.currentIndexChanged.connect(self._suit_format)
        for box in (self.view, self.steps):
            box.currentIndexChanged.connect(self._refresh)
        for field in (self.span, self.rows, self.columns):
            field.textChanged.connect(self._refresh)
        self.buttons.accepted.connect(self.accept)
        self.buttons.rejected.connect(self.reject)
        self.format.setFocus()
        self._refresh()

    def choices(self) -> tuple[Solution, ExportRequest, str]:
        """The solution, request and suffix that the dialog's fields give.

        Raises InputError for a range that cannot be read.
        """
        view, steps = self._chosen_view(), self.steps.currentData()
        steps = steps if self.steps.isEnabled() else "this"
        named = {"this": str(self._index), "range": self.span.text(), _PART: "all"}.get(
            steps, steps
        )
        part = {_PART: self._part, "all": None, "pairs": None}.get(steps, self._part or None)
        selection = None
        if _is_on(self.selected):
            selection = read_span(self.rows.text()), read_span(self.columns.text())
        request = export_request(
            self._answer,
            named,
            view.name,
            part,
            notation=Notation(self.decimals.isChecked(), self.digits.value() or None),
            conventions=self._conventions,
            print_safe=self.print_safe.isChecked(),
            scale=self.scale.value() if self.scale.isEnabled() else 1,
            exact=_is_on(self.exact),
            standalone=_is_on(self.standalone),
            slides=self._kind is SLIDE_DECK,
            worked=self._kind in (WORKED_SOLUTION, WORKSHEET),
            worksheet=self._kind is WORKSHEET,
            plain=_is_on(self.plain),
            beside=VIEWS[GeometryView.name] if _is_on(self.geometry_beside) else None,
            force=self._forced,
            title=self.title.text().strip() if self.title.isEnabled() else "",
            hints=_is_on(self.hints),
            ranges=_is_on(self.ranges),
            selection=selection,
        )
        return self._answer, request, self.format.currentData()

    def variant_count(self) -> int:
        return self.variants.value() * self.variants.isEnabled()

    def wants_one_file(self) -> bool:
        return _is_on(self.one_file)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Save on Enter, unless it is pressed on one of the buttons at the top."""
        focused, enter = self.focusWidget(), event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter)
        if enter and isinstance(focused, QPushButton) and focused in self.purposes.values():
            focused.click()
        else:
            super().keyPressEvent(event)

    def done(self, result: int) -> None:
        """Close the dialog and stop its previews.

        A key that is still on its way must not start a preview for a dialog that is gone.
        """
        self._open = False
        self._jobs.drop("preview")
        super().done(result)

    def _chosen_view(self) -> View:
        return VIEWS[self.view.currentData()]

    def _lay_out(self) -> None:
        form, middle, layout = QFormLayout(), QHBoxLayout(), QVBoxLayout(self)
        top = row(PlainLabel("Make", "title", wrap=False), *self.purposes.values(), margin=0)
        top.setContentsMargins(0, 0, 0, 6)
        top.setStretch(0, 0)
        top.addStretch()
        layout.addLayout(top)
        layout.addLayout(middle)
        middle.addLayout(form)
        for text, widget in (
            ("T&itle", self.title),
            ("&Format", self.format),
            ("&View", self.view),
            ("S&teps", self.steps),
            ("&Range", self.span),
            ("Sc&ale", self.scale),
        ):
            form.addRow(text, widget)
        variants = row(self.variants, self.seed, margin=0)
        variants.setContentsMargins(0, 0, 0, 0)
        form.addRow(label := QLabel("Varia&nts"), variants)
        label.setBuddy(self.variants)
        self._form = form
        self._of_a_kind = (
            self.one_file,
            self.hints,
            self.ranges,
            self.geometry_beside,
            self.standalone,
        )
        for box in self._of_a_kind:
            form.addRow(box)
        form.addRow(self.decimals, self.digits)
        boxes = self.exact, self.print_safe, self.plain
        for box in (*boxes, self.selected):
            form.addRow(box)
        for box in (self.decimals, *boxes, *self._of_a_kind, self.selected):
            box.toggled.connect(self._refresh)
        form.addRow("Row&s", self.rows)
        form.addRow("&Columns", self.columns)
        middle.addWidget(self.preview)
        layout.addLayout(row(self.warning, self.buttons, margin=0))

    def _suit_kind(self, kind: ExportKind, *_: object) -> None:
        if kind in (WORKED_SOLUTION, WORKSHEET) and not isinstance(
            self._chosen_view(), TableauView
        ):
            _choose(self.view, method_of(self._answer.options).view)
        self._kind = kind
        _choose(self.format, kind.formats[0])
        _choose(self.steps, kind.steps)
        self._refresh()
        self.format.setFocus()  # so that Enter now saves

    def _suit_format(self) -> None:
        self._kind = kind_for(self.format.currentData(), self._kind)
        if self.format.currentData() in WHOLE:
            _choose(self.steps, "all")
        self._refresh()

    def _take_offer(self, offer: str) -> None:
        if offer == "cells":
            self.selected.setChecked(True)
            self.rows.setFocus()
        elif offer == "anyway":
            self._forced = True
            self._refresh()
        elif offer == "map":
            _choose(self.view, OverviewView.name)
        else:
            self._suit_kind(PICTURE)
            _choose(self.format, ".csv")

    def _enable(self) -> None:
        view = self._chosen_view()
        is_grid = isinstance(view, TableauView)
        _allow(self.format, ".docx", is_grid)
        if not is_grid and self.format.currentData() == ".docx":
            _choose(self.format, ".pdf")
        if not is_grid and self._kind in (WORKED_SOLUTION, WORKSHEET):
            self._kind = kind_for(self.format.currentData(), PICTURE)
        for suffix in TABLES:
            _allow(
                self.format, suffix, view.has_table or (suffix, self._kind) == (".tex", SLIDE_DECK)
            )
        if not view.has_table and self.format.currentData() in TABLES and self._kind is PICTURE:
            _choose(self.format, ".png")
        kind, suffix, steps = self._kind, self.format.currentData(), self.steps.currentData()
        for title, button in self.purposes.items():
            button.setChecked(title == kind.title)
        paged = kind is SLIDE_DECK or (kind in (WORKED_SOLUTION, WORKSHEET) and suffix in WORKED)
        self.steps.setEnabled(view.has_steps and (is_grid or paged or suffix not in TABLES))
        self.span.setEnabled(steps == "range" and self.steps.isEnabled())
        self.scale.setEnabled(suffix in (*PICTURES, ".gif") and not paged)
        self.variants.setEnabled(kind is WORKSHEET and steps == "all")
        self.seed.setEnabled(bool(self.variant_count()))
        self.decimals.setEnabled(view.follows_notation or suffix in TABLES)
        self.digits.setEnabled(_is_on(self.decimals))
        self.print_safe.setEnabled(suffix not in (".csv", ".md"))
        self.exact.setEnabled(is_grid and self._approximate)
        self.plain.setEnabled(is_grid)
        self.geometry_beside.setEnabled(is_grid and kind is SLIDE_DECK and bool(self._answer.lp))
        self.standalone.setEnabled(suffix == ".tex" and not paged)
        self.title.setEnabled(paged or suffix == ".html")
        self.hints.setEnabled(kind is WORKSHEET)
        self.one_file.setEnabled(paged and bool(self.variant_count()))
        has_ranges = kind is WORKED_SOLUTION or suffix == ".html"
        self.ranges.setEnabled(
            has_ranges and kind is not WORKSHEET and not why_no_ranges(self._answer)
        )
        for box in self._of_a_kind:  # each belongs to one kind, and is out of the way of the others
            self._form.setRowVisible(box, box.isEnabled())
        self.selected.setEnabled(is_grid)
        for field in (self.rows, self.columns):
            field.setEnabled(_is_on(self.selected))

    def _refresh(self) -> None:
        if not self._open:
            return
        self._enable()
        try:
            choices = self.choices()
        except InputError as error:
            self._jobs.drop("preview")
            self._show(error)
            return
        # Saving need not wait for the preview.
        self.buttons.button(_Button.Save).setEnabled(True)
        self._jobs.start("preview", "", lambda _: preview(*choices), self._show, failed=self._show)
        if "preview" in self._jobs.current:
            self.preview.note.say("Making the preview…")

    def _show(self, outcome: ExportPreview | InputError) -> None:
        self.buttons.button(_Button.Save).setEnabled(isinstance(outcome, ExportPreview))
        self.preview.show_outcome(outcome)


def _choose(box: QComboBox, key: str) -> None:
    box.setCurrentIndex(box.findData(key))


def _allow(box: QComboBox, key: str, allowed: bool) -> None:
    model = box.model()
    assert isinstance(model, QStandardItemModel)
    model.item(box.findData(key)).setEnabled(allowed)


def _is_on(box: QCheckBox) -> bool:
    return box.isEnabled() and box.isChecked()


def _choice(names: dict[str, str]) -> QComboBox:
    box = QComboBox()
    for key, name in names.items():
        box.addItem(name, key)
    return box
