"""The answer, under the user's own names, and its proof."""

from html import escape

from PySide6.QtWidgets import QFrame, QTextBrowser

from gjviz.display.answer import Section, count, headline, proof_words, sections
from gjviz.display.numerals import Notation, approximate
from gjviz.display.rounding import marked
from gjviz.gui.appearance import Appearance
from gjviz.gui.widgets import Pane, Text, row
from gjviz.solver.run import Solution
from gjviz.state.session import Session


class AnswerPanel(Pane):
    def __init__(self, session: Session, appearance: Appearance) -> None:
        super().__init__()
        self._session, self._appearance = session, appearance
        self.headline, self.pairs = Text(), Text(tone="quiet", wrap=False)
        self.headline.setObjectName("answerHeadline")
        self.body = QTextBrowser()
        self.body.setAccessibleName("Answer")
        self.body.setFrameShape(QFrame.Shape.NoFrame)
        self.body.document().setDocumentMargin(0)
        self.body.setViewportMargins(10, 0, 6, 0)
        self.stack.addLayout(row(self.headline, self.pairs))
        self.stack.addWidget(self.body, 1)
        session.playback.answered.connect(self._refresh)
        session.playback.moved.connect(self._show_headline)
        session.document.read.connect(self._show_headline)
        appearance.changed.connect(self._refresh)

    def _show_headline(self) -> None:
        playback = self._session.playback
        if playback.answer is None:
            self.headline.say("Not solved yet", "quiet")
            self.pairs.say("")
            return
        result = playback.answer.result
        text = headline(playback.answer.trace.form.problem, result, playback.notation)
        if playback.unfinished:
            text = "Your turn"
        if self._session.stale:
            self.headline.say(f"Before your edit: {text}", "quiet")
        else:
            self.headline.say(text, "good" if result.proved else "notice")
        self.pairs.say(count(result.nodes, "node") if result.nodes else count(result.pairs, "pair"))

    def _refresh(self) -> None:
        self._show_headline()
        self.body.clear()
        playback, jobs = self._session.playback, self._session.jobs
        solution, notation = playback.answer, playback.notation
        quiet = self._appearance.theme.rule
        if solution:
            jobs.start(
                "answer",
                "",
                lambda _: _html(solution, notation, quiet),
                self.body.setHtml,
                playback.large,
            )
        else:
            jobs.drop("answer")


def _html(solution: Solution, notation: Notation, quiet: str) -> str:
    """Warnings come first, since the values can run to thousands of lines."""

    def paragraph(text: str) -> str:
        return f"<p style='color:{quiet}; margin:6px 0'>{escape(text)}</p>"

    result, problem = solution.result, solution.trace.form.problem
    tables = [_table(section, notation, quiet) for section in sections(result)]
    return (
        "".join(paragraph(f"⚠ {w}") for w in result.warnings if w not in problem.warnings)
        + "<table width='100%' cellspacing='0'><tr>"
        + "".join(
            f"<td width='{100 // len(tables)}%' style='padding-right:4px'>{table}</td>"
            for table in tables
        )
        + "</tr></table>"
        + paragraph(proof_words(problem, result))
    )


def _table(section: Section, notation: Notation, quiet: str) -> str:
    """Lines of text, not table rows: Qt lays a thousand of those out far faster."""
    exact = notation is Notation.FRACTIONS
    lines = (
        f"{escape(name)} = <b>{marked(value, room=13) if exact else approximate(value, 6)}</b>"
        for name, value in section.values.items()
    )
    return f"<span style='color:{quiet}'>{section.title}</span><br>" + "<br>".join(lines)
