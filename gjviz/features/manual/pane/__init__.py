"""The Manual window."""
