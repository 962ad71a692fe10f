"""A lesson as PowerPoint slides, on the standard layouts, with real tables."""

import copy
import io
import math
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from html import escape
from typing import Any

from pptx import Presentation
from pptx.enum.shapes import PP_PLACEHOLDER
from pptx.enum.text import PP_ALIGN
from pptx.oxml import parse_xml
from pptx.oxml.ns import nsdecls, qn
from pptx.util import Pt

from gjviz.cancellation import cancellable
from gjviz.display.text.statement import unbroken
from gjviz.export import png
from gjviz.export.lesson.fitting import PICTURE_SHARE, legible
from gjviz.export.lesson.lesson import Lesson
from gjviz.export.lesson.pictures import drawn
from gjviz.export.lesson.topic import Topic
from gjviz.export.office.tables import (
    SIDES,
    Box,
    Line,
    OfficeTable,
    Run,
    grid_table,
    legal,
    statement_table,
)
from gjviz.export.request import Rendered

_SLIDE = 960, 540
"""Lengths here are in points."""
_LEFT, _WIDTH, _TOP, _BOTTOM, _GAP = 30, 900, 76, 508, 8
_TITLE, _TEXT, _LEGEND, _LARGEST = 32, 24, 14, 28
_READABLE = 16
"""Tables share one size of type, unless one that could have this size would get less."""
_TEXT_ALONE, _LEAST_TEXT, _MOST_LINES = 28, 12, 3
_COVER_LAYOUT, _CONTENT_LAYOUT = 0, 1
_ALIGNMENTS = {"l": "l", "c": "ctr", "r": "r"}
_PLAIN_TABLE = "{2D5ABB26-0587-4C30-8999-92F81FD0307C}"
"""PowerPoint's table style "No Style, No Grid"."""
_NAMESPACE = nsdecls("a")


def render_lessons(lessons: Sequence[Lesson]) -> Rendered:
    (lesson,) = lessons
    _Deck(lesson).file.save(stream := io.BytesIO())
    return Rendered(stream.getvalue())


class _Deck:
    """The file of a lesson's slides."""

    def __init__(self, lesson: Lesson) -> None:
        self._lesson, self._request, self.file = lesson, lesson.request, _wide_presentation()
        properties = self.file.core_properties
        properties.title = legal(self._request.title)[:255]
        properties.author = properties.last_modified_by = properties.comments = ""
        shown = [topic for topic in lesson.topics if topic.grid or topic.picture]
        lines = {
            size: max((_lines([" ".join(t.paragraphs)], size) for t in shown), default=0)
            for size in (_TEXT, 22, 20, 18)
        }
        self._size = next(
            (size for size, count in lines.items() if count <= _MOST_LINES), min(lines)
        )
        self._top = _TOP + min(200, 1.2 * self._size * lines[self._size] + 2 * _GAP)
        topics, self._type = legible(lesson.topics, self._common_type)
        self._pictures = drawn(lesson, topics)
        if self._request.title:
            cover = self.file.slides.add_slide(self.file.slide_layouts[_COVER_LAYOUT])
            cover.shapes.title.text = legal(self._request.title)
            cover.shapes.title.text_frame.paragraphs[0].alignment = PP_ALIGN.CENTER
            _fill_or_remove(cover.placeholders[1], [self._request.label])
        for topic in cancellable(topics):
            self._add(topic)

    def _table(self, topic: Topic) -> OfficeTable:
        assert topic.grid
        make = partial(grid_table, topic.grid, self._request.notation, self._request.theme)
        room = _WIDTH * (1 - PICTURE_SHARE * bool(topic.picture)), _BOTTOM - self._top
        if (size := _fitting(table := make(), *room)) >= _READABLE:
            return table
        return stacked if _fitting(stacked := make(stacked=True), *room) > 1.1 * size else table

    def _common_type(self, topics: Sequence[Topic]) -> tuple[float, float]:
        """The size at which every table fits, in points and in pixels."""
        shown = [topic for topic in topics if topic.grid]
        width = _WIDTH * (1 - PICTURE_SHARE * all(topic.picture for topic in shown))
        sizes = (_fitting(self._table(topic), width, _BOTTOM - self._top) for topic in shown)
        size = min(sizes, default=_LARGEST)
        return size, size / 0.75

    def _add(self, topic: Topic) -> None:
        layout = self.file.slide_layouts[_CONTENT_LAYOUT]
        slide = self.file.slides.add_slide(layout)
        slide.shapes.title.text = legal(topic.heading)
        _add_footer(slide, layout, self._lesson.footer)
        body, text = slide.placeholders[1], " ".join(topic.paragraphs)
        if not (topic.grid or topic.statement or topic.picture):
            sizes = range(_TEXT_ALONE, _LEAST_TEXT, -2)
            fitting = (s for s in sizes if 1.5 * s * _lines(topic.paragraphs, s) <= _BOTTOM - _TOP)
            _fill_or_remove(body, topic.paragraphs, next(fitting, _LEAST_TEXT))
            return
        top = self._top
        if topic.statement:
            top = _TOP + 1.2 * self._size * _lines([text], self._size) + 2 * _GAP
        _place(body, _LEFT, _TOP, _WIDTH, top - _TOP)
        _fill_or_remove(body, [text], self._size)
        width, height = _WIDTH * (1 - PICTURE_SHARE * bool(topic.picture)), _BOTTOM - top
        if topic.statement:
            table = statement_table(topic.statement, self._request.theme)
            size = _fitting(table, width, height, is_statement=True)
            _add_table(slide, table, topic.heading, (top, width, height), size, size)
        if topic.grid:
            table = self._table(topic)
            size = min(max(self._type, _READABLE), _fitting(table, width, height))
            _add_table(slide, table, topic.heading, (top, width, height), size, _LEGEND)
        if topic.picture:
            self._add_picture(slide, topic, _LEFT + width * bool(topic.grid), top)

    def _add_picture(self, slide: Any, topic: Topic, left: float, top: float) -> None:
        assert topic.picture
        data = png.render([self._pictures[topic.picture]], replace(self._request, scale=1.5))
        picture = slide.shapes.add_picture(io.BytesIO(data), 0, 0)
        across, down = _LEFT + _WIDTH - left, _BOTTOM - top
        scale = min(1.3, across / picture.width.pt, down / picture.height.pt)
        width, height = scale * picture.width.pt, scale * picture.height.pt
        _place(picture, left + (across - width) / 2, top + 0.4 * (down - height), width, height)
        _describe(picture, topic.description)


def _wide_presentation() -> Any:
    """The standard template at 16:9. Sizes are set in its master, so that a theme replaces them."""
    file: Any = Presentation()
    master, stretch = file.slide_master, Pt(_SLIDE[0]) / file.slide_width
    for part in (master, *file.slide_layouts):
        for shape in (each for each in part.placeholders if each.element.spPr.xfrm is not None):
            shape.left, shape.width = round(stretch * shape.left), round(stretch * shape.width)
    file.slide_width, file.slide_height = map(Pt, _SLIDE)
    places = {
        PP_PLACEHOLDER.TITLE: (_LEFT, 14, _WIDTH, _TOP - 16),
        PP_PLACEHOLDER.BODY: (_LEFT, _TOP, _WIDTH, _BOTTOM - _TOP),
    }
    for shape in master.placeholders:
        left, width = shape.left.pt, shape.width.pt
        _place(shape, *places.get(shape.placeholder_format.type, (left, _BOTTOM + 2, width, 26)))
    title, body = (
        master.element.xpath(f".//p:{kind}Style/a:lvl1pPr")[0] for kind in ("title", "body")
    )
    title.set("algn", "l")
    title.find(qn("a:defRPr")).attrib.update({"sz": f"{_TITLE}00", "b": "1"})
    title.find(f".//{qn('a:schemeClr')}").set("val", "tx2")
    body.find(qn("a:defRPr")).set("sz", f"{_TEXT}00")
    return file


def _add_footer(slide: Any, layout: Any, text: str) -> None:
    """Give the slide its number and any footer, which it does not get from its layout unasked."""
    wanted = {PP_PLACEHOLDER.SLIDE_NUMBER, *[PP_PLACEHOLDER.FOOTER] * bool(text)}
    for shape in (each for each in layout.placeholders if each.placeholder_format.type in wanted):
        number = 1 + max(each.shape_id for each in slide.shapes)
        slide.shapes[0].element.getparent().append(element := copy.deepcopy(shape.element))
        element.xpath(".//p:cNvPr")[0].set("id", str(number))
        if shape.placeholder_format.type is PP_PLACEHOLDER.FOOTER:
            slide.shapes[-1].text = legal(text)


def _fill_or_remove(placeholder: Any, paragraphs: Sequence[str], size: int = _TEXT) -> None:
    if not any(paragraphs):
        placeholder.element.getparent().remove(placeholder.element)
        return
    placeholder.text = "\n".join(legal(unbroken(text)) for text in paragraphs)
    for paragraph in placeholder.text_frame.paragraphs:
        if paragraphs[1:]:
            paragraph.space_before = Pt(0.6 * size)
        properties = paragraph._p.get_or_add_pPr()
        properties.attrib.update({"marL": "0", "indent": "0"})
        properties.append(parse_xml(f"<a:buNone {_NAMESPACE}/>"))
        for run in paragraph.runs if size != _TEXT else ():
            run.font.size = Pt(size)


def _lines(paragraphs: Sequence[str], size: float) -> int:
    """About how many lines the paragraphs take."""
    return sum(math.ceil(Run(text).width * size / _WIDTH) for text in paragraphs)


def _fitting(table: OfficeTable, width: float, height: float, is_statement: bool = False) -> float:
    """The largest type, in half points, at which a table and the lines under it fit this room."""
    under = len(table.under)
    widths = [sum(run.width for run in line.runs) for line in table.under if is_statement]
    if not table.rows:  # its lines may wrap
        under += sum(each > 45 for each in widths)
        widths = [min(45, each) for each in widths]
    tall = sum(table.heights) + 1.4 * under * is_statement
    height -= 2 * _LEGEND * (under and not is_statement)
    size = min(_LARGEST, width / max([1, sum(table.widths), *widths]), height / max(1, tall))
    return max(1, math.floor(2 * size) / 2)


def _add_table(
    slide: Any,
    table: OfficeTable,
    name: str,
    room: tuple[float, float, float],
    size: float,
    under: float,
) -> None:
    """Add a table in the middle of its room: a top, a width and a height.

    `under` is the type of the lines under it.
    """
    top, width, height = room
    widths, heights = ([size * ems for ems in each] for each in (table.widths, table.heights))
    below = 1.4 * under * len(table.under)
    if table.has_header:  # spread it into any room that is left
        widths = [w + min(2 * size, (width - sum(widths)) / len(widths)) for w in widths]
        spare = max(0, height - 2 * _GAP - below - sum(heights)) / len(heights)
        heights = [h + min(1.6 * size, spare) for h in heights]
    left = _LEFT + (width - sum(widths)) / 2 * bool(widths)
    top += 0.4 * max(0, height - below - sum(heights))
    if table.rows:
        frame = slide.shapes.add_table(len(heights), len(widths), Pt(left), Pt(top), 0, 0)
        _describe(frame, name)
        _set_table(frame.table, table, widths, heights, size)
    if table.under:
        place = left, top + sum(heights), _LEFT + width - left, below + _GAP
        text = slide.shapes.add_textbox(*map(Pt, place)).text_frame
        text.word_wrap, text.margin_left = True, Pt(size * table.padding)
        text._txBody.remove(text.paragraphs[0]._p)
        text._txBody.extend(
            parse_xml(f"<a:txBody {_NAMESPACE}>{_paragraphs(table.under, under)}</a:txBody>")
        )


def _set_table(
    target: Any, table: OfficeTable, widths: list[float], heights: list[float], size: float
) -> None:
    target.first_row, target.horz_banding = table.has_header, False
    target._tbl.tblPr.find(qn("a:tableStyleId")).text = _PLAIN_TABLE
    for column, width in zip(target.columns, widths, strict=True):
        column.width = Pt(width)
    for row, height, boxes in zip(target.rows, heights, table.rows, strict=True):
        row.height = Pt(height)
        # Cells are written as XML, since python-pptx takes ten times as long to set each property.
        cells = "".join(_cell(box, size, table.padding) for box in boxes)
        row._tr[:] = parse_xml(f"<a:tr {_NAMESPACE}>{cells}</a:tr>")


def _cell(box: Box, size: float, padding: float) -> str:
    """A cell as XML, with its borders and fill in the order that the schema wants."""
    properties = ""
    for side in SIDES:
        tag, border = f"a:ln{side[0].upper()}", box.borders.get(side)
        dash = '<a:prstDash val="dash"/>' * bool(border and border.is_dashed)
        paint = _solid(border.colour) + dash if border else "<a:noFill/>"
        properties += f'<{tag} w="{Pt(border.points if border else 0)}">{paint}</{tag}>'
    properties += _solid(box.fill) if box.fill else "<a:noFill/>"
    margin = Pt(size * padding)
    return (
        f"<a:tc><a:txBody><a:bodyPr/><a:lstStyle/>{_paragraphs(box.lines, size)}</a:txBody>"
        f'<a:tcPr marL="{margin}" marR="{margin}" marT="0" marB="0" anchor="ctr">{properties}'
        "</a:tcPr></a:tc>"
    )


def _paragraphs(lines: Sequence[Line], size: float) -> str:
    mark = f'<a:endParaRPr sz="{round(100 * size)}"/>'  # or an empty one has the usual height
    return "".join(
        f'<a:p><a:pPr algn="{_ALIGNMENTS[line.alignment]}"/>'
        f"{''.join(_run(run, size) for run in line.runs if run.text) or mark}</a:p>"
        for line in lines
    )


def _run(run: Run, size: float) -> str:
    font = f'sz="{Pt(max(1, size * run.scale)).centipoints}" b="{run.bold:d}"'
    font += ' i="1"' * run.italic + ' u="sng"' * run.underlined + ' baseline="-25000"' * run.lowered
    colour, text = run.colour and _solid(run.colour.upper()), escape(legal(run.text), quote=False)
    return f"<a:r><a:rPr {font}>{colour}</a:rPr><a:t>{text}</a:t></a:r>"


def _solid(colour: str) -> str:
    return f'<a:solidFill><a:srgbClr val="{colour}"/></a:solidFill>'


def _place(shape: Any, *box: float) -> None:
    shape.left, shape.top, shape.width, shape.height = map(Pt, box)


def _describe(shape: Any, text: str) -> None:
    shape.element.xpath(".//p:cNvPr")[0].set("descr", legal(text))
