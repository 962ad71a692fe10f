"""The answer, its proof and its sensitivity."""
