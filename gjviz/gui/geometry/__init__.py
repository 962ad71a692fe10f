"""The feasible region and the path through it."""
