"""Fits a report to standard error: its width, and colour if it is a terminal."""
import os
import re
import textwrap

ROWS, WIDTH, LEAST_WIDTH = 45, 100, 40
LEAST_CLAUSE = 24  # a line is not broken before this column

# By how a line starts, the terminal's code for its colour.
COLOURS = {r"Deadlock|Livelock|Data race|(Thread|Process) \d": "1;31", "warning: ": "1;33",
           "Cause: ": "33", "Remedy: ": "36", "No failure": "1;32"}


def width() -> int:
    asked = os.environ.get("COLUMNS", "")
    columns = (int(asked) if asked.isdecimal()
               else os.get_terminal_size(2).columns if os.isatty(2) else 0)
    return max(columns or WIDTH, LEAST_WIDTH)


def has_colour() -> bool:
    return os.isatty(2) and not os.environ.get("NO_COLOR") and os.environ.get("TERM") != "dumb"


def wrap(line: str, columns: int) -> list[str]:
    """Breaks between clauses if two rows will do. A command stays whole, to be copied."""
    if len(line) <= columns or " --replay" in line:
        return [line]
    indent = " " * (len(line) - len(line.lstrip()) + 4)
    for gap in re.finditer(r"(?<=[:.,;]) ", line[:columns + 1]):
        if gap.start() >= LEAST_CLAUSE and len(indent + line[gap.end():]) <= columns:
            return [line[:gap.start()], indent + line[gap.end():]]
    return textwrap.wrap(line, columns, subsequent_indent=indent, break_on_hyphens=False)


def rows_taken(lines: list[str], columns: int) -> int:
    return sum(len(wrap(line, columns)) for line in lines)


def dress(text: str, wraps_all: bool = True) -> str:
    """Without `wraps_all`, only causes and remedies are wrapped."""
    columns, rows = width(), []
    colours = COLOURS if has_colour() else {}
    for line in text.split("\n"):
        code = next((code for start, code in colours.items() if re.match(start, line)), "")
        wraps = wraps_all or line.startswith(("Cause: ", "Remedy: "))
        rows += [f"\033[{code}m{row}\033[m" if code else row
                 for row in (wrap(line, columns) if wraps else [line])]
    return "\n".join(rows)
