"""The Tree tab is there only while branch and bound is, and comes up when that begins."""

from gjviz.gui.pages import Pages
from gjviz.state.explorer import Explorer
from gjviz.state.session import Session


def offer_tree(pages: Pages, session: Session) -> None:
    """The tree is the last of the pages."""
    explorer, tab = Explorer(session), pages.tabs.count() - 1

    def update() -> None:
        wanted = explorer.search is not None
        if wanted != pages.tabs.isTabVisible(tab):
            if not wanted and pages.tabs.currentIndex() == tab:
                pages.tabs.setCurrentIndex(0)
            pages.tabs.setTabVisible(tab, wanted)
            pages.tabs.updateGeometry()
            pages.commands[tab].setEnabled(wanted)
            if wanted:
                pages.tabs.setCurrentIndex(tab)

    session.playback.answered.connect(update)
    session.jobs.changed.connect(update)
    update()
