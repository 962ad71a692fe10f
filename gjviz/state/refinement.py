"""Exact numbers for a step that is shown in floating point, worked out in the background."""

import time
from collections.abc import Callable
from typing import Any

from gjviz.display.rounding import APPROXIMATE
from gjviz.display.scene import Question, Scene
from gjviz.state.jobs import Jobs

_JOB = "refine"
_WORKING = f"{APPROXIMATE} so far…"
_NO_TABLEAU = f"{APPROXIMATE}: rounding led to a step that has no exact tableau"
_MOST_WANTED = 3000
"""More than a screen shows. Older questions are about cells that have scrolled away."""
_BATCH_SECONDS = 0.25


class Refinement:
    """It notes what is asked of the scene, and answers the latest questions first."""

    def __init__(self, scene: Scene, wanting: Callable[[], None]) -> None:
        """`wanting` is called, perhaps while painting, when there is work for `start`."""
        self._scene, self._wanting = scene, wanting
        self._view = scene.trace.view(exact=True)
        self._exact: Scene | None = None
        self._jobs: Jobs | None = None
        self._known: dict[Question, Any] = {}
        self._wanted: dict[Question, None] = {}
        scene.exact_answer, scene.accuracy = self._answer, _WORKING

    def end(self, accuracy: str = APPROXIMATE) -> None:
        self._scene.exact_answer, self._scene.accuracy = None, accuracy
        self._wanted = {}
        if self._jobs:
            self._jobs.drop(_JOB)

    def start(self, jobs: Jobs, refined: Callable[[], None]) -> None:
        """One batch. `refined` follows, and then `wanting` if more is left."""
        if _JOB in jobs.current or not self._wanted:
            return
        self._jobs = jobs
        self._wanted = dict.fromkeys(list(self._wanted)[-_MOST_WANTED:])
        questions = list(reversed(self._wanted))

        def done(answers: dict[Question, Any] | None) -> None:
            if answers is None:
                self.end(_NO_TABLEAU)
            else:
                self._known |= answers
                self._wanted = {each: None for each in self._wanted if each not in answers}
                self._scene.accuracy = _WORKING if self._wanted else "exact"
            refined()
            if self._wanted:
                self._wanting()

        jobs.start(_JOB, "", lambda _: self._work(questions), done, slow=True)

    def _answer(self, question: Question) -> Any:
        if question not in self._known:
            self._wanted.pop(question, None)
            self._wanted[question] = None
            self._scene.accuracy = _WORKING
            self._wanting()
        return self._known.get(question)

    def _work(self, questions: list[Question]) -> dict[Question, Any] | None:
        answers = {}
        try:
            shown = self._scene
            self._exact = self._exact or Scene(
                self._view, shown.index, shown.by_hand, shown.hint, shown.practising
            )
            deadline = time.monotonic() + _BATCH_SECONDS
            for function, arguments in questions:
                answers[function, arguments] = function(self._exact, *arguments)
                if time.monotonic() > deadline:
                    break
        except ArithmeticError:
            return None
        return answers
