"""The solve on show, the step that it is at, and how its numbers are written."""

from gjviz.display.grid import Place
from gjviz.display.numerals import Notation
from gjviz.display.room import Room, room_for_trace
from gjviz.display.scene import Scene
from gjviz.problem.answer import Status
from gjviz.solver.arithmetic import AUTO, uses_floats
from gjviz.solver.hand import has_hand_moves, made_by_hand
from gjviz.solver.outcome import unsettled
from gjviz.solver.run import Solution, node_solution
from gjviz.solver.trace import Trace
from gjviz.state.refinement import Refinement
from gjviz.state.signal import Signal

P0 = 1
"""The index of the step that arrives at P0."""
_LARGE = 300


class Playback:
    answered = Signal[()]()
    """Another answer, or none, or another notation for it. `loaded` follows."""
    loaded = Signal[()]()
    """Another solution, or none. `moved` follows."""
    moved = Signal[()]()
    """Another step or notation."""
    wanting = Signal[()]()
    """The refinement has work to do."""
    refined = Signal[()]()
    """The same scene, with numbers that are now exact, or no longer."""
    pointed = Signal[()]()

    def __init__(self) -> None:
        self.answer: Solution | None = None
        """Of the whole problem."""
        self.whole: Solution | None = None
        """The answer with the steps ahead, which practice keeps out of `answer`."""
        self.node = 0
        self.solution: Solution | None = None
        """The LP whose steps are on show: the whole problem, or that node of its tree."""
        self.text = ""
        """What was solved."""
        self.scene: Scene | None = None
        self.notation = Notation.FRACTIONS
        self.by_hand = self.practising = False
        self.exact = False
        """Whether exact numbers are wanted for approximate steps."""
        self.refinement: Refinement | None = None
        self._stand_in: Trace | None = None
        self.room = Room(0, 0)
        self.pointer: Place | None = None
        """The entry of S that the mouse is on, in whichever pane."""

    @property
    def index(self) -> int:
        return self.scene.index if self.scene else 0

    @property
    def last(self) -> int:
        return len(self.solution.trace.steps) - 1 if self.solution else 0

    @property
    def large(self) -> bool:
        """Whether the trace on show is too large for its plots and answer to be waited for."""
        return self.scene is not None and self.scene.size + self.last > _LARGE

    @property
    def approximate(self) -> bool:
        """Whether the solve made this step in floating point."""
        return self.solution is not None and not self.solution.trace.is_exact(self.index)

    @property
    def unfinished(self) -> bool:
        """Whether the trace stops where it is the user's turn."""
        answer = self.answer
        if answer is None or answer.search or answer.result.status is not Status.LIMIT:
            return False
        return self.by_hand or made_by_hand(answer.trace, self.last)

    def load(self, answer: Solution | None, text: str = "", index: int = P0, node: int = 0) -> None:
        self.whole, self.text = answer, text
        self.answer = _up_to(answer, max(index, P0)) if answer and self.practising else answer
        self._announce(node, index)

    def set_mode(self, by_hand: bool, practising: bool) -> None:
        """Practice at the end of a rule's solve has nothing to ask, so it starts again."""
        index, reload = max(self.index, P0 * by_hand), practising != self.practising
        ended = self.whole and self.index == self.last and not has_hand_moves(self.whole.trace)
        self.by_hand, self.practising = by_hand, practising
        if reload:
            self.load(self.whole, self.text, P0 if practising and ended else index, self.node)
        else:
            self._set_scene(index)
            self.moved.emit()

    def _announce(self, node: int, index: int) -> None:
        self._choose(node, index)
        self.answered.emit()
        self.loaded.emit()
        self.moved.emit()

    def show_node(self, node: int, index: int = P0) -> None:
        self._choose(node, index)
        self.loaded.emit()
        self.moved.emit()

    def _choose(self, node: int, index: int) -> None:
        solution = self.answer
        if solution and solution.search:
            solution = node_solution(solution.search, solution.search.nodes[node])
        before, self.solution, self.node, self.pointer = self.solution, solution, node, None
        if solution:
            room = room_for_trace(solution.trace, self.notation)
            # From one move by hand to the next it only grows, so that the table keeps still.
            same = before and before.trace.form is solution.trace.form
            self.room = Room(*map(max, room, self.room)) if same else room
        self._stand_in = stand_in(solution.trace) if solution else None
        self._set_scene(index)

    def go_to(self, index: int) -> None:
        index = max(0, min(index, self.last))
        if self.solution and index != self.index:
            self._set_scene(index)
            self.moved.emit()

    def go_to_pair(self, pair: int) -> None:
        if self.solution and pair < len(self.solution.trace.iterations):
            self.go_to(self.solution.trace.iterations[pair].step)

    def set_notation(self, notation: Notation) -> None:
        self.notation, self.room = notation, Room(0, 0)
        self._announce(self.node, self.index)

    def redraw(self, hint: int | None = None) -> None:
        self._set_scene(self.index, hint)
        self.moved.emit()

    def set_exact(self, exact: bool) -> None:
        self.exact = exact
        if self.approximate:
            self._refine(exact)
            self.refined.emit()

    def point_at(self, entry: Place | None) -> None:
        if entry != self.pointer:
            self.pointer = entry
            self.pointed.emit()

    def _set_scene(self, index: int, hint: int | None = None) -> None:
        if self.solution is None:
            self.scene = None
        else:
            trace = self.solution.trace
            shown = (trace.is_exact(index) and self._stand_in) or trace
            by_hand = self.by_hand and not (self.answer and self.answer.search)
            self.scene = Scene(shown, index, by_hand, hint, by_hand and self.practising)
        self._refine(self.exact or not self.approximate)

    def _refine(self, wanted: bool) -> None:
        if self.refinement:
            self.refinement.end()
        self.refinement = None
        if wanted and self.scene and not self.scene.tableau.dictionary.exact:
            self.refinement = Refinement(self.scene, self.wanting.emit)


def _up_to(solution: Solution, index: int) -> Solution:
    if solution.search or index >= len(solution.trace.steps) - 1:
        return solution
    trace = solution.trace.view()
    trace.cut(index)
    return Solution(trace, unsettled(trace))


def stand_in(trace: Trace) -> Trace | None:
    """The same steps in floating point, if some are exact and too large to work out at once."""
    if trace.exact_from is None or not uses_floats(trace.form, AUTO):
        return None
    view = trace.view()
    view.exact_from = None
    return view
