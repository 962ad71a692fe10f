"""One module per file format.

A group that a pattern repeats possessively ends in a branch that always fails: (?:ab?c|(?!))*+.
Without it, early Python 3.11, which Debian 12 has, keeps the part of a repeat that did match.
An atomic group would be right too, but takes gigabytes on a long file.
"""
