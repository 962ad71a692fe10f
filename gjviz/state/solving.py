"""A solve as a job: it tells how far it is, and keeps its trace when it is stopped."""

import time
from collections.abc import Callable

from gjviz.display.narration import progress
from gjviz.display.series import Series
from gjviz.solver.outcome import unsettled
from gjviz.solver.run import Solution, Watch
from gjviz.solver.search import Search
from gjviz.solver.trace import Trace
from gjviz.solver.walk import Walk
from gjviz.state.interrupts import Interrupted
from gjviz.state.jobs import Job

_WORDS_EVERY = 0.1
_PLOTS_EVERY = 0.25
_PLOTS_SHARE = 0.1
"""Of the time so far. Plots cost more as they grow, so they are redrawn less often."""


def solve_in(job: Job, run: Callable[[Watch], Solution]) -> Solution:
    """`job.interim` is the Series so far, and then the Search if there is one."""
    started = time.monotonic()
    next_words, next_plots, plotted = 0.0, _PLOTS_EVERY, -1
    trace: Trace | None = None

    def watch(work: Walk | Search) -> bool:
        nonlocal trace, next_words, next_plots, plotted
        now = time.monotonic() - started
        if now >= next_words:
            job.label, next_words = progress(work), now + _WORDS_EVERY
        if isinstance(work, Search):
            job.shield()  # an interruption could leave a node half branched
            job.interim = work
            return job.cancelled
        trace = work.trace
        if now >= next_plots and trace.pairs != plotted:  # a long proof adds none
            job.interim, plotted = Series.of(trace), trace.pairs
            next_plots = now + max(_PLOTS_EVERY, _PLOTS_SHARE * now)
        return job.cancelled

    try:
        solution = run(watch)
        job.shield()
        return solution
    except Interrupted:
        if trace is None:
            raise
    trace.cut(max(each.step for each in trace.iterations if each.step < len(trace.steps)))
    return Solution(trace, unsettled(trace))
