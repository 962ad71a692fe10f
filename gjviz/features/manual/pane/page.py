"""One page of the manual, set from its Markdown."""

from collections.abc import Iterator
from typing import Any

from PySide6.QtCore import Qt, QUrl
from PySide6.QtGui import (
    QColor,
    QDesktopServices,
    QImage,
    QResizeEvent,
    QTextBlock,
    QTextCursor,
    QTextDocument,
    QTextFormat,
    QTextFrameFormat,
    QTextTable,
)
from PySide6.QtWidgets import QFrame, QTextBrowser, QTextEdit

from gjviz.bundled import manual_folder
from gjviz.features.manual.pages import anchor
from gjviz.widgets.appearance import Appearance

_MARGIN = 24


class ManualPage(QTextBrowser):
    """A browser that follows the manual's links, and fits its pictures to its width."""

    def __init__(self, appearance: Appearance) -> None:
        super().__init__(openLinks=False)
        self._appearance = appearance
        self.url = QUrl()
        """The page on show. While `sourceChanged` is sent, `source` is still the one before."""
        self.setObjectName("manualPage")
        self.setAccessibleName("The manual's page")
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.anchorClicked.connect(self._follow)
        self.sourceChanged.connect(self._set_out)
        appearance.changed.connect(self._style)

    def go_to(self, place: str, words: str = "") -> None:
        """Show a page, at the section after any #, with these words marked."""
        page, _, section = place.partition("#")
        url = QUrl.fromLocalFile(manual_folder() / page)
        if section:
            url.setFragment(section)
        self.setSource(url)
        self._set_out(url)  # Qt sends no signal if the page is on show already
        self.setExtraSelections([mark for word in words.split() for mark in self._marks(word)])

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if not self.url.isEmpty():  # the first page brings a scroll bar before its address
            self._fit_pictures()

    def _follow(self, link: QUrl) -> None:
        target = self.source().resolved(link)
        if target.isLocalFile() and target.path().endswith(".md"):
            self.setSource(target)
        else:
            QDesktopServices.openUrl(target)

    def _set_out(self, url: QUrl) -> None:
        """Style the page that was just loaded, and scroll to its section."""
        self.url = url
        self.setExtraSelections([])
        self._style()
        self._fit_pictures()
        layout = self.document().documentLayout()
        for block in self._blocks():
            if block.blockFormat().headingLevel() and anchor(block.text()) == url.fragment():
                layout.documentSize()  # Qt lays a long page out lazily
                self.verticalScrollBar().setValue(int(layout.blockBoundingRect(block).top()) - 8)
                break

    def _style(self) -> None:
        """Give Qt's bare Markdown some room, ruled tables and the theme's colours."""
        theme, document = self._appearance.theme, self.document()
        document.setDocumentMargin(_MARGIN)
        for block in self._blocks():
            look = block.blockFormat()
            if look.headingLevel() > 1:
                look.setTopMargin(22)
                look.setBottomMargin(6)
            elif look.hasProperty(QTextFormat.Property.BlockCodeLanguage):
                look.setBackground(QColor(theme.header))
                look.setNonBreakableLines(False)
            elif not (block.textList() or QTextCursor(block).currentTable()):
                look.setTopMargin(10)
                look.setBottomMargin(10)
            QTextCursor(block).setBlockFormat(look)
        for table in document.findChildren(QTextTable):
            rules = table.format().toTableFormat()
            rules.setBorderCollapse(True)
            rules.setBorder(1)
            rules.setBorderStyle(QTextFrameFormat.BorderStyle.BorderStyle_Solid)
            rules.setBorderBrush(QColor(theme.grid))
            rules.setCellPadding(5)
            rules.setBottomMargin(10)
            table.setFormat(rules)
        for cursor in self._fragments():
            if (link := cursor.charFormat()).isAnchor():
                link.setForeground(QColor(theme.accent))
                cursor.setCharFormat(link)

    def _fit_pictures(self) -> None:
        document, room = self.document(), self.viewport().width() - 2 * _MARGIN - 4
        for cursor in self._fragments():
            if (picture := cursor.charFormat().toImageFormat()).isValid():
                url = QUrl(picture.name())
                image = QImage(self.url.resolved(url).toLocalFile())
                if not image.isNull():
                    # Qt's own scaling of a picture is too coarse for the text in it.
                    picture.setWidth(width := min(room, image.width()))
                    pixels = round(width * self.devicePixelRatio())
                    fitted = image.scaledToWidth(pixels, Qt.TransformationMode.SmoothTransformation)
                    key = document.baseUrl().resolved(url)
                    document.addResource(QTextDocument.ResourceType.ImageResource, key, fitted)
                    cursor.setCharFormat(picture)

    def _marks(self, word: str) -> Iterator[QTextEdit.ExtraSelection]:
        cursor = QTextCursor()
        while not (cursor := self.document().find(word, cursor)).isNull():
            mark: Any = QTextEdit.ExtraSelection()
            mark.cursor = cursor
            mark.format.setBackground(QColor(self._appearance.theme.pivot_fill))
            yield mark

    def _blocks(self) -> Iterator[QTextBlock]:
        block = self.document().begin()
        while block.isValid():
            yield block
            block = block.next()

    def _fragments(self) -> list[QTextCursor]:
        """A cursor that selects each run of text of one format."""
        cursors = []
        for block in self._blocks():
            for run in block.textFormats():
                cursor = QTextCursor(block)
                cursor.setPosition(start := block.position() + run.start)
                cursor.setPosition(start + run.length, QTextCursor.MoveMode.KeepAnchor)
                cursors.append(cursor)
        return cursors
