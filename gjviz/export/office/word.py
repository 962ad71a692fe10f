"""Lessons as a Word document, in the standard styles, with real tables."""

import io
import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from html import escape
from typing import Any

from docx import Document
from docx.enum.section import WD_ORIENT
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_TAB_ALIGNMENT
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls
from docx.shared import Mm, Pt

from gjviz.cancellation import cancellable
from gjviz.display.grids.table_setting import page_plan
from gjviz.display.text.statement import unbroken
from gjviz.export import png
from gjviz.export.lesson.lesson import Lesson
from gjviz.export.lesson.pictures import drawn
from gjviz.export.lesson.topic import Topic
from gjviz.export.office.tables import (
    Box,
    Line,
    OfficeTable,
    Run,
    grid_table,
    legal,
    statement_table,
)
from gjviz.export.picture import Figure
from gjviz.export.request import Rendered, TooLargeError

_A4, _MARGIN = (210, 297), 15
"""In millimetres. Other lengths here are in points."""
_TEXT, _LEGEND, _ROOM_TO_WORK = 11, 9, 220
_MAX_CELLS, _MOST_COLUMNS = 40_000, 63
_ALIGNMENTS = {"l": "left", "c": "center", "r": "right"}
_NAMESPACE = nsdecls("w")


def render_lessons(lessons: Sequence[Lesson]) -> Rendered:
    _Document(lessons).file.save(stream := io.BytesIO())
    return Rendered(stream.getvalue())


class _Document:
    """The file of some lessons, each from a new page. Its tableaux have one size of type."""

    def __init__(self, lessons: Sequence[Lesson]) -> None:
        self._request = request = lessons[0].request
        grids = [topic.grid for lesson in lessons for topic in lesson.topics if topic.grid]
        if (cells := sum(grid.height * grid.width for grid in grids)) > _MAX_CELLS:
            cause = f"{cells:,} cells, and the limit is {_MAX_CELLS:,}"
            raise TooLargeError(f"too large for Word ({cause}): export fewer steps, or a PDF")
        plan = page_plan(grids, request.notation, plainly=True)
        tables = [
            [
                grid_table(part, request.notation, request.theme, plan.setting.stacked)
                for part in each
            ]
            for each in plan.parts
        ]
        self.file: Any = Document()
        self._set_up(plan.landscape)
        self._type = min((self._fitting(part) for each in tables for part in each), default=_TEXT)
        coming = iter(tables)
        for number, lesson in enumerate(lessons):
            self._add_footer(self.file.add_section() if number else self.file.sections[0], lesson)
            self._add_lesson(lesson, coming)

    def _set_up(self, is_turned: bool) -> None:
        properties, section = self.file.core_properties, self.file.sections[0]
        properties.title = legal(self._request.title)[:255]
        properties.author = properties.comments = ""
        section.orientation = WD_ORIENT.LANDSCAPE if is_turned else WD_ORIENT.PORTRAIT
        section.page_width, section.page_height = map(Mm, _A4[::-1] if is_turned else _A4)
        section.left_margin = section.right_margin = section.top_margin = Mm(_MARGIN)
        section.bottom_margin, section.footer_distance = Mm(_MARGIN + 3), Mm(_MARGIN / 2)
        self._width = section.page_width.pt - 2 * section.left_margin.pt
        self._height = section.page_height.pt - 3 * section.top_margin.pt
        styles = self.file.styles
        styles["Normal"].paragraph_format.space_after = Pt(6)
        styles["Heading 1"].paragraph_format.space_before = Pt(14)
        cells = styles.add_style("Table Text", WD_STYLE_TYPE.PARAGRAPH)
        cells.base_style = styles["Normal"]
        cells.paragraph_format.space_after, cells.paragraph_format.line_spacing = 0, 1
        cells.paragraph_format.keep_with_next = True
        self._cell_style = cells.style_id
        stops = styles["Footer"].paragraph_format.tab_stops
        stops.clear_all()
        stops.add_tab_stop(Pt(self._width), WD_TAB_ALIGNMENT.RIGHT)

    def _add_footer(self, section: Any, lesson: Lesson) -> None:
        section.footer.is_linked_to_previous = False
        paragraph = section.footer.paragraphs[0]
        paragraph.text = f"{legal(lesson.footer)}\t"
        number = f'<w:fldSimple {_NAMESPACE} w:instr="PAGE"><w:r><w:t>1</w:t></w:r></w:fldSimple>'
        paragraph._p.append(parse_xml(number))
        if not section._sectPr.xpath("w:pgNumType"):
            start = parse_xml(f'<w:pgNumType {_NAMESPACE} w:start="1"/>')
            section._sectPr.xpath("w:pgMar")[0].addnext(start)

    def _add_lesson(self, lesson: Lesson, tables: Iterator[list[OfficeTable]]) -> None:
        pictures = drawn(lesson, lesson.topics)
        if lesson.request.title:
            self.file.add_heading(legal(lesson.request.title), 0)
        for heading, topic in cancellable(lesson.headed_topics()):
            for level, text in enumerate((heading, topic.title), 1):
                if text:
                    self.file.add_heading(legal(text), level)
            self._add_words(topic.before, leads=bool(topic.grid or topic.statement))
            if topic.statement:
                table = statement_table(topic.statement, self._request.theme)
                if len(table.widths) > _MOST_COLUMNS:
                    raise TooLargeError(
                        f"too wide for Word, whose tables have up to {_MOST_COLUMNS} columns"
                    )
                self._add_table(table, self._fitting(table), _TEXT)
            for part in next(tables) if topic.grid else ():
                self._add_table(part, self._type, _LEGEND)
            if topic.grid:
                self._add_words(topic.after)
            if topic.picture:
                self._add_picture(pictures[topic.picture], topic)
            if not topic.grid:
                self._add_words(topic.after)
            if topic.has_room:
                self.file.paragraphs[-1].paragraph_format.space_after = Pt(_ROOM_TO_WORK)

    def _add_words(self, texts: Sequence[str], leads: bool = False) -> None:
        for text in texts:
            paragraph = self.file.add_paragraph(legal(unbroken(text)))
            paragraph.paragraph_format.keep_with_next = leads or None

    def _add_picture(self, figure: Figure, topic: Topic) -> None:
        data = png.render([figure], replace(self._request, scale=1))
        picture = self.file.add_picture(io.BytesIO(data))
        scale = min(0.75, self._width / picture.width.pt, self._height / picture.height.pt)
        picture.width, picture.height = round(scale * picture.width), round(scale * picture.height)
        picture._inline.docPr.set("descr", legal(topic.description))

    def _fitting(self, table: OfficeTable) -> float:
        """The largest type, in half points, at which a table fits between the margins."""
        return max(1, math.floor(2 * min(_TEXT, self._width / max(1, sum(table.widths)))) / 2)

    def _add_table(self, table: OfficeTable, size: float, under: float) -> None:
        if table.rows:
            widths = [size * ems for ems in table.widths]
            if table.has_header:
                widths = [w + min(size, (self._width - sum(widths)) / len(widths)) for w in widths]
            self._set_table(self.file.add_table(0, len(widths)), table, widths, size)
        for line in table.under or [Line([])]:  # two tables with nothing between would join
            content = _paragraph(line, under if line.runs else 2, '<w:spacing w:before="60"/>')
            self.file.add_paragraph()._p.extend(parse_xml(f"<w:p {_NAMESPACE}>{content}</w:p>"))

    def _set_table(self, target: Any, table: OfficeTable, widths: list[float], size: float) -> None:
        target.autofit = False
        margin = f'w:w="{round(20 * size * table.padding)}" w:type="dxa"'
        margins = f"<w:tblCellMar {_NAMESPACE}><w:left {margin}/><w:right {margin}/></w:tblCellMar>"
        target._tbl.tblPr.xpath("w:tblLayout")[0].addnext(parse_xml(margins))
        for column, width in zip(target.columns, widths, strict=True):
            column.width = Pt(width)
        # Rows are written as XML, since python-docx takes ten times as long to set each property.
        style = f'<w:pStyle w:val="{self._cell_style}"/>'
        for number, (boxes, height) in enumerate(zip(table.rows, table.heights, strict=True)):
            properties = f'<w:trHeight w:val="{Pt(size * height).twips}"/>'
            properties += "<w:tblHeader/>" * (table.has_header and not number)
            cells = "".join(
                _cell(box, width, size, style) for box, width in zip(boxes, widths, strict=True)
            )
            row = f"<w:tr {_NAMESPACE}><w:trPr>{properties}</w:trPr>{cells}</w:tr>"
            target._tbl.append(parse_xml(row))


def _cell(box: Box, width: float, size: float, style: str) -> str:
    """A cell as XML. Here and below, properties come in the order that the schema wants."""
    borders = "".join(
        f'<w:{side} w:val="{"dashed" if border.is_dashed else "single"}" '
        f'w:sz="{round(6 * border.points)}" w:color="{border.colour}"/>'
        for side in ("top", "left", "bottom", "right")
        if (border := box.borders.get(side))
    )
    properties = (
        f'<w:tcW w:type="dxa" w:w="{Pt(width).twips}"/>',
        f"<w:tcBorders>{borders}</w:tcBorders>" * bool(borders),
        f'<w:shd w:val="clear" w:fill="{box.fill}"/>' * bool(box.fill),
        '<w:vAlign w:val="center"/>',
    )
    lines = "".join(f"<w:p>{_paragraph(line, size, style)}</w:p>" for line in box.lines)
    return f"<w:tc><w:tcPr>{''.join(properties)}</w:tcPr>{lines}</w:tc>"


def _paragraph(line: Line, size: float, properties: str) -> str:
    """The content of a paragraph as XML, with these properties besides its alignment."""
    runs = "".join(_run(run, size) for run in line.runs if run.text)
    properties += f'<w:jc w:val="{_ALIGNMENTS[line.alignment]}"/>'
    if not runs:  # or an empty cell would be as high as the usual type
        properties += f'<w:rPr><w:sz w:val="{round(2 * size)}"/></w:rPr>'
    return f"<w:pPr>{properties}</w:pPr>{runs}"


def _run(run: Run, size: float) -> str:
    points = size * run.scale
    font = (
        "<w:b/>" * run.bold,
        "<w:i/>" * run.italic,
        f'<w:color w:val="{run.colour.upper()}"/>' * bool(run.colour),
        f'<w:sz w:val="{max(2, round(2 * points))}"/>' * (points != _TEXT),
        '<w:u w:val="single"/>' * run.underlined,
        '<w:vertAlign w:val="subscript"/>' * run.lowered,
    )
    text = f'<w:t xml:space="preserve">{escape(legal(run.text), quote=False)}</w:t>'
    return f"<w:r><w:rPr>{''.join(font)}</w:rPr>{text}</w:r>"
