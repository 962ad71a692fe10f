"""Pivoting by hand."""
