"""Turns the addresses in a report into functions, lines and variables."""
