"""Exporting, printing and copying."""
