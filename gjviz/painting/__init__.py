"""Drawing on a QPainter. The screen and the pictures share it, so they cannot differ."""
