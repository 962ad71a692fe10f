"""The simplex tableau and the dictionaries."""
