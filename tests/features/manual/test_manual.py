import pytest
from PySide6.QtCore import QPoint, Qt, QUrl
from PySide6.QtWidgets import QPushButton

from gjviz.features.manual import pages
from gjviz.features.manual.pane.window import ManualWindow
from gjviz.features.views import VIEWS


def opened(app):
    app.press(Qt.Key_F1)
    return app.window.findChild(ManualWindow)


def heading_on_top(manual):
    return manual.page.cursorForPosition(QPoint(40, 24)).block().text()


def test_every_pane_has_a_section_that_exists():
    places = {place for each in pages.sections() for place in (each.place, each.page)}
    assert set(pages.PLACES.values()) <= places
    assert {view.tab for view in VIEWS.values() if view.tab} <= pages.PLACES.keys()


def test_f1_opens_the_section_of_the_pane_in_use(app):
    app.widget("compactView").setFocus()
    manual = opened(app)
    assert manual.isVisible() and heading_on_top(manual) == "The compact matrix"
    manual.close()
    app.window.activateWindow()
    app.editor.setFocus()
    app.qtbot.waitUntil(app.editor.hasFocus)
    assert opened(app) is manual and manual.page.source().fileName() == "problems.md"


@pytest.mark.parametrize(
    ("command", "title"), [("matrixLab", "Matrix lab"), ("experiments", "Experiments")]
)
def test_a_window_of_its_own_has_its_section_too(app, command, title):
    app.click(command)
    app.qtbot.waitUntil(lambda: not app.window.isActiveWindow())
    app.action("manual").trigger()
    assert app.window.findChild(ManualWindow).page.source().fragment() == pages.anchor(title)


def test_search_lists_sections_and_enter_opens_the_best_with_its_words_marked(app):
    manual = opened(app)
    app.qtbot.keyClicks(manual.query, "what IF")
    app.qtbot.keyClick(manual.query, Qt.Key_Return)
    assert manual.isVisible() and manual.page.source().fragment() == "what-if"
    marked = {each.cursor.selectedText().lower() for each in manual.page.extraSelections()}
    assert marked == {"what", "if"}
    app.qtbot.keyClicks(manual.query, " zzz(")
    assert not manual.found.count() and manual.nothing.isVisible()


def test_links_and_back_stay_in_the_manual_and_every_picture_fits(app):
    manual = opened(app)
    manual.page.go_to("guides/homework.md")
    manual.page.anchorClicked.emit(QUrl("../reference/analysis.md#geometry"))
    assert heading_on_top(manual) == "Geometry"
    app.qtbot.mouseClick(manual.findChild(QPushButton), Qt.LeftButton)
    assert manual.page.source().fileName() == "homework.md"
    assert manual.found.currentItem().text() == "Do a simplex exercise"
    for name in pages.page_names():
        manual.page.go_to(name)
        assert manual.page.horizontalScrollBar().maximum() == 0, name


def test_the_first_page_may_have_a_picture(app):
    manual = ManualWindow(app.window.appearance, app.window)
    manual.open_at("What if")
    assert manual.page.document().find("\ufffc").charFormat().toImageFormat().width() > 300
