"""A line on the terminal that tells how far a long job has come. The next one replaces it."""
import os

from . import files

BAR_WIDTH = 30


def show(text: str) -> None:
    if os.isatty(2):
        files.write_all(2, f"\r\033[K{text}".encode())


def show_bar(done: int, count: int, things: str) -> None:
    show(f"[{'#' * (BAR_WIDTH * done // count):{BAR_WIDTH}}] {done} of {count} {things}")


def hide() -> None:
    show("")
