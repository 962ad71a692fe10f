"""The matrix lab."""
