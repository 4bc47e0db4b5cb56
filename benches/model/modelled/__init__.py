"""Builds the programs, traces them, checks their answers and models their cycles."""
