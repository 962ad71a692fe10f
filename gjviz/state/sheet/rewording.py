"""Changing a typed text as little as possible, so that it states another problem.

Each draft is a guess. None is used unless it parses to exactly the problem wanted.
"""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from itertools import zip_longest

from gjviz.formats import typed
from gjviz.problem.errors import InputError
from gjviz.problem.model import ZERO, Problem, Row, Variable
from gjviz.state.sheet.passages import Passages, Statement, common_ends


def reword(text: str, old: Problem | None, new: Problem) -> tuple[str, Problem]:
    """A text for `new` with every comment of `text`, which states `old`; and how it reads."""
    passages = Passages(text)
    comments = [text[t.start : t.end] for t in passages.tokens if t.tag == "comment"]
    if old:
        for draft in _Patch(passages, old, new).drafts():
            with suppress(InputError):
                read = typed.parse(draft)
                kept = all(comment in draft for comment in comments)
                if read == new and kept and len(read.warnings) <= len(old.warnings):
                    return draft, read
    draft = "".join(f"{comment}\n" for comment in comments) + typed.write(new)
    read = typed.parse(draft)
    if read != new:
        raise InputError("this change cannot be written as text")
    return draft, read


class _Written:
    """The statements that `typed.write` gives for a problem."""

    def __init__(self, problem: Problem) -> None:
        rows = tuple(replace(row, name=f"c{i}") for i, row in enumerate(problem.rows, 1))
        lines: list[str] = re.split(
            r"\n(?! {4})", typed.write(replace(problem, rows=rows)).rstrip("\n")
        )
        self.heading = lines.pop(0) + "\n" if lines[0].startswith("variables") else ""
        self.sense, _, self.objective = lines.pop(0).partition(" ")
        lines = [line for line in lines if line != "subject to"]
        self.declarations = lines[len(rows) :]
        self.rows: list[tuple[str | None, str]] = []
        """The name, where it must be written, and the rest."""
        for row, plain, line in zip(problem.rows, rows, lines, strict=False):
            body = line.lstrip().removeprefix(f"{plain.name}: ")
            needs_name = row.name != plain.name or body != line.lstrip()
            self.rows.append((row.name if needs_name else None, body))


def _spelt(name: str) -> str:
    return _Written(Problem(True, {0: Fraction(1)}, (Variable(name),), ())).objective


def _label(name: str) -> str:
    line = typed.write(Problem(True, {}, (), (Row(name, {}, upper=ZERO),))).splitlines()[-1]
    return line.rpartition(":")[0].lstrip() + ":"


class _Patch:
    def __init__(self, passages: Passages, old: Problem, new: Problem) -> None:
        self._passages, self._old, self._new = passages, old, new
        self._rows = [passages.row(row.span) for row in old.rows if row.span]
        self._renamed: dict[str, str] = {}
        if len(old.variables) == len(new.variables):
            pairs = list(zip(old.variables, new.variables, strict=True))
            self._renamed = {a.name: _spelt(b.name) for a, b in pairs if a.name != b.name}
            old = replace(old, variables=tuple(replace(a, name=b.name) for a, b in pairs))
        self._same_variables = old.variables == new.variables
        self._before, self._after = _Written(old), _Written(new)

    def drafts(self) -> Iterator[str]:
        """The least change comes first."""
        passages = self._passages
        objective = passages.objective(self._rows)
        if objective is None:
            return
        if self._same_variables:
            self._change(objective, by_token=True)
            edges = [e for r in self._rows if r.label for e in (r.label.start, r.label.stop)]
            edges = [0, *edges, len(passages.tokens)]
            passages.rename(self._renamed, list(map(range, edges[::2], edges[1::2])))
            yield passages.result()
        for by_token in (True, False):
            self._change(objective, by_token)
            passages.rename(self._renamed, [each.body for each in (objective, *self._rows)])
            self._declare_afresh(objective)
            yield passages.result()

    def _change(self, objective: Statement, by_token: bool) -> None:
        passages, before, after = self._passages, self._before, self._after

        def change(place: range, old: str, new: str) -> None:
            if old != new and by_token:
                passages.amend(place, old, new)
            elif old != new:
                passages.put(place, new)

        change(objective.label, before.sense, after.sense)
        change(objective.body, before.objective, after.objective)
        above = objective
        for i, k in self._pairs():
            if i is not None and k is not None:
                above = self._rows[i]
                self._relabel(i, k)
                change(above.body, before.rows[i][1], after.rows[k][1])
            elif i is not None:
                passages.cut(self._rows[i].whole)
            elif k is not None:
                name, body = after.rows[k]
                line = body if name is None else f"{_label(name)} {body}"
                passages.add_below(above, self._margin() + line)

    def _pairs(self) -> Iterator[tuple[int | None, int | None]]:
        """Each old row, with the new row that it becomes."""
        old, new = range(len(self._old.rows)), range(len(self._new.rows))
        tail = 0 if old == new else common_ends(self._before.rows, self._after.rows)[1]
        yield from zip_longest(old[: len(old) - tail], new[: len(new) - tail])
        yield from zip(old[len(old) - tail :], new[len(new) - tail :], strict=True)

    def _relabel(self, i: int, k: int) -> None:
        row, name = self._rows[i], self._after.rows[k][0]
        renamed = self._old.rows[i].name != self._new.rows[k].name
        remark = range(row.body.stop, row.whole.stop)
        unchanged = (i, self._before.rows[i]) == (k, self._after.rows[k])
        if not renamed and (unchanged or remark):
            return
        if any(self._passages.tokens[at].tag == "name" for at in remark) and not row.label:
            self._passages.cut(remark)
        if name is None:
            if renamed or self._before.rows[i][0]:
                self._passages.cut(row.label)
        elif renamed or not row.label:
            self._passages.put(row.label, _label(name) + ("" if row.label else " "))

    def _declare_afresh(self, objective: Statement) -> None:
        """Replace whatever is said of order, signs, bounds and types."""
        statements = sorted([objective, *self._rows], key=lambda each: each.whole.start)
        self._passages.cut_all_but(statements)
        self._passages.add_above(statements[0], self._after.heading)
        for line in self._after.declarations:
            self._passages.add_below(statements[-1], re.sub("^  ", self._margin(), line))

    def _margin(self) -> str:
        return self._passages.margin(self._rows[-1]) if self._rows else "  "
