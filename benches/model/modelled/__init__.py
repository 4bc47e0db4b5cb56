"""Builds the program, traces it, checks its answers and models its cycles."""
