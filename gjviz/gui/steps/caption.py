"""What this step did and why, and what follows."""

from gjviz.display.answer import summary
from gjviz.display.narration import remark
from gjviz.gui.widgets import Pane, Text, column
from gjviz.state.playback import P0
from gjviz.state.session import Session


class Caption(Pane):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session, self._with_answer = session, False
        self.sentence, self.following = Text(), Text(tone="quiet")
        self.sentence.setObjectName("stepSentence")
        self.stack.addLayout(column(self.sentence, self.following))
        self.stack.addStretch()
        session.playback.moved.connect(self._refresh)
        session.playback.refined.connect(self._refresh)

    def tell_answer(self, wanted: bool) -> None:
        """At the last step, for when the Answer pane is out of sight."""
        self._with_answer = wanted
        self._refresh()

    def _refresh(self) -> None:
        playback, note = self._session.playback, self._session.document.note
        if playback.solution is None or playback.scene is None:
            self.sentence.say("")
            self.following.say("")
            return
        trace, index = playback.solution.trace, playback.index
        self.sentence.say(playback.scene.sentence())
        status = playback.solution.result.status
        lines, by_hand = [remark(trace, index, status, playback.unfinished)], playback.scene.by_hand
        if index < playback.last and not by_hand:
            lines.append(f"Next: {playback.scene.sentence(made=False)}")
        answer = playback.answer if self._with_answer and not playback.unfinished else None
        if answer and index == playback.last:
            problem = answer.trace.form.problem
            lines.append(".   ".join(summary(problem, answer.result, playback.notation, 5)))
        if note and not answer and (index <= P0 or index == playback.last) and not by_hand:
            lines.append(f"Watch for: {note}")
        self.following.say("\n".join(filter(None, lines)))
