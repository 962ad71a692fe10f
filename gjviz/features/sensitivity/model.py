"""The sensitivity report of the answer, worked out in the background when asked for.

A large problem's ranges come first in floating point. Those in view are then made exact.
"""

import time
from dataclasses import replace

from gjviz.display.text.ranges import labelled_report
from gjviz.solution.solution import Solution
from gjviz.solver.analysis.other_optima import OtherOptima
from gjviz.solver.analysis.sensitivity import (
    AllowedRange,
    Ranging,
    Sensitivity,
    analyse,
    why_no_sensitivity,
)
from gjviz.solver.lp.run import LpSolve
from gjviz.state.session import Session
from gjviz.state.signal import Signal

_JOB, _REFINING, _SEEKING = "sensitivity", "refine ranges", "other optimum"
_EXACT_AT_ONCE = 200
"""The rows and variables up to which the whole report is exact from the first."""
_BATCH_SECONDS = 0.25
_IN_VIEW = {False: "The ranges in view are ≈ so far…", True: "The ranges in view are exact."}
_WORKING = "Working out the ranges…"


class SensitivityModel:
    """The model that works out the answer's sensitivity report in the background."""

    changed = Signal[()]()
    """Sent when there is another report or message, or another notation."""
    refined = Signal[()]()
    """Sent when more is known of the same report."""

    def __init__(self, session: Session) -> None:
        self._session = session
        self.solution: Solution | None = None
        self.report: Sensitivity | None = None
        self.cancelled = False
        self._why_none = ""
        self._ranging: Ranging | None = None
        self._in_view: list[int] = []
        self._has_sought = False
        session.playback.answered.connect(self._follow)
        self._follow()

    @property
    def due(self) -> bool:
        """Whether there is a report to work out, and nobody has started or cancelled it."""
        return not (self._why_none or self.report or self._running or self.cancelled)

    @property
    def _running(self) -> bool:
        return _JOB in self._session.jobs.current

    @property
    def message(self) -> str:
        """Why there is no report."""
        return self._why_none or ("The ranges were not finished." if self.cancelled else _WORKING)

    def start(self) -> None:
        if self.solution and (lp := self.solution.lp) and not self._why_none:
            self.cancelled = False
            self._session.jobs.start(
                _JOB,
                _WORKING,
                lambda _: first_report(lp),
                self._done,
                cancelled=self._stopped,
            )
            if self._running:
                self.changed.emit()

    @property
    def accuracy(self) -> str:
        """Whether the ranges in view are exact yet, or nothing if that goes without saying."""
        if not (self.report and self.report.proved and self.report.estimated):
            return ""
        return _IN_VIEW[self.report.estimated.isdisjoint(self._in_view)]

    def look_at(self, quantities: list[int]) -> None:
        """Note whose ranges are in view, and go on making those exact."""
        self._in_view, jobs = quantities, self._session.jobs
        report, ranging = self.report, self._ranging
        if not (report and ranging and report.proved) or _REFINING in jobs.current:
            return
        if wanted := [z for z in dict.fromkeys(quantities) if z in report.estimated]:
            jobs.start(_REFINING, "", lambda _: _batch(ranging, wanted), self._refine, slow=True)
        elif report.optima.unique is None and not self._has_sought:
            self._has_sought, label = True, "Looking for another optimum…"
            jobs.start(_SEEKING, label, lambda _: ranging.other_optima(), self._found, slow=True)

    def postpone(self) -> None:
        """Drop unfinished work, which is then due again."""
        self._has_sought &= _SEEKING not in self._session.jobs.current
        for job in (_JOB, _SEEKING):
            self._session.jobs.drop(job)

    def _follow(self) -> None:
        solution = self._session.playback.answer
        if solution is None or solution is not self.solution:
            self.postpone()
            self._session.jobs.drop(_REFINING)
            self.solution, self.report, self.cancelled = solution, None, False
            self._why_none = why_no_sensitivity(solution.result) if solution else "Not solved yet."
            if self._session.playback.unfinished:
                self._why_none = (
                    "Sensitivity needs an optimum, and your pivots have not reached it."
                )
        self.changed.emit()

    def _done(self, first: tuple[Sensitivity, Ranging | None]) -> None:
        (self.report, self._ranging), self._has_sought = first, False
        self.changed.emit()

    def _refine(self, ranges: dict[int, AllowedRange]) -> None:
        self.report = self.report and self.report.refined(ranges)
        self.refined.emit()

    def _found(self, optima: OtherOptima) -> None:
        self.report = self.report and replace(self.report, optima=optima)
        self.refined.emit()

    def _stopped(self) -> None:
        self.cancelled = True
        self.changed.emit()


def first_report(lp: LpSolve) -> tuple[Sensitivity, Ranging | None]:
    """The report to show at once, and what can make it exact if it is not."""
    problem = lp.problem
    if len(problem.rows) + len(problem.variables) <= _EXACT_AT_ONCE:
        return labelled_report(analyse(lp), problem), None
    ranging = Ranging(lp)
    ranging.estimate()
    return labelled_report(ranging.report(), problem), ranging


def _batch(ranging: Ranging, wanted: list[int]) -> dict[int, AllowedRange]:
    found, deadline = {}, time.monotonic() + _BATCH_SECONDS
    for z in wanted:
        found[z] = ranging.refine(z)
        if time.monotonic() > deadline:
            break
    return found
