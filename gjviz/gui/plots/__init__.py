"""Plots against the number of pairs."""
