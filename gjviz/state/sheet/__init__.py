"""A problem as a table, kept in step with its text."""
