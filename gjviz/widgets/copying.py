"""Putting a table's cells on the clipboard."""

from PySide6.QtCore import QMimeData
from PySide6.QtGui import QImage
from PySide6.QtWidgets import QApplication, QMessageBox

from gjviz.display.grids.excerpts import GridExcerpt
from gjviz.export import clippings
from gjviz.export.exporter import render_grids
from gjviz.export.request import ExportRequest
from gjviz.problem.errors import InputError
from gjviz.widgets.basic import message_box
from gjviz.widgets.grid.view import GridView

CELLS = "application/x-gjviz-cells"
"""Marks cells that were copied from a step, which look like a cost table and are none."""
_MOST_PICTURED = 1000
"""The most cells of an image, which the window waits for."""


def copy_cells(view: GridView, suffix: str = "") -> None:
    """Copy the selected cells, or else all of them with their names, to the clipboard.

    `suffix` names the format. With none, they are copied as a table.
    """
    if (grid := view.cells.grid) is None:
        return
    notation, data = view.cells.notation, QMimeData()
    grid = GridExcerpt(grid, *selected) if (selected := view.selected()) else grid
    try:
        if suffix == ".png" and (cells := grid.height * grid.width) > _MOST_PICTURED:
            raise InputError(
                f"an image can have up to {_MOST_PICTURED:,} cells, and this has {cells:,}. "
                "Select fewer, or use File → Export for a larger picture"
            )
        text = clippings.plain(grid, named=not selected)  # which also checks the size
        if not suffix:
            data.setText(text)
            data.setHtml(clippings.html(grid, notation, named=not selected))
        elif suffix == ".py":
            data.setText(clippings.numpy(grid, notation))
        else:
            made = render_grids([grid], ExportRequest(notation=notation), suffix)
            if suffix == ".png":
                data.setImageData(QImage.fromData(made))
            else:
                data.setText(made.decode("utf-8"))
    except InputError as error:
        message_box(view.window(), QMessageBox.Icon.Warning, f"Not copied: {error}").open()
    else:
        data.setData(CELLS, b"")
        QApplication.clipboard().setMimeData(data)
