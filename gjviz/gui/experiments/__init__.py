"""The experiments window."""
