"""The step on show, and moving among the steps."""
