"""Excel Solver models: formulas and defined names. docs/reference/files.md has the rules."""
