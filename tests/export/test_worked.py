import pytest

from gjviz.export.exporter import render
from gjviz.problem.errors import InputError
from tests.export.reading import pdf_pages
from tests.export.solves import EXAMPLE, box, solved

pytestmark = pytest.mark.usefixtures("qapp")


@pytest.mark.parametrize(("suffix", "mark"), [(".tex", b"\\documentclass"), (".md", b"## Problem")])
def test_the_suffix_gives_the_format(suffix, mark):
    assert mark in render(*solved(EXAMPLE, worked=True), suffix).content[:100]


def test_a_pdf_goes_from_the_problem_to_the_answer_on_numbered_pages():
    pages = pdf_pages(render(*solved(EXAMPLE, worked=True), ".pdf").content)
    assert len(pages) > 1 and pages[0].startswith("Problem maximise")
    assert all(page.endswith(f"{n} of {len(pages)}") for n, page in enumerate(pages, 1))
    assert "Optimal: 7, proved" in " ".join(pages[1:])


@pytest.mark.parametrize(("size", "advice"), [(20, "the simplex view"), (55, "the map")])
def test_too_large_a_solve_is_refused_with_advice(size, advice):
    with pytest.raises(InputError, match=f"too large for a worked solution.*{advice}"):
        render(*solved(box(size), worked=True), ".pdf")


def test_the_simplex_view_fits_where_the_full_one_does_not():
    assert (
        b"Optimal: 20, proved"
        in render(*solved(box(20), view="simplex", worked=True), ".md").content
    )
