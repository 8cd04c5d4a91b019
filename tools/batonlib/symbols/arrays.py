"""Finds in the source the array that an index belongs to."""
import re

from .. import files
from .image import Location

NAME = r"[A-Za-z_]\w*"
# Matches up to a bracket that opens an index, as in `table->rows[i].cells` before `[j]`.
ARRAY = re.compile(rf"{NAME}(?:\[[^][]*\]|(?:\.|->){NAME})*(?=\s*\[)")


def array_at(place: Location, column: int) -> str:
    """GCC gives the column of the bracket, and Clang that of the name."""
    try:
        line = files.read(place.path).decode("latin-1").split("\n")[place.line - 1]
    except (OSError, IndexError):
        return "an array"
    if line[column - 1:column] == "[":
        found = re.search(ARRAY.pattern + r"(?=\s*\[$)", line[:column])
    else:
        found = ARRAY.match(line, column - 1)
    return found[0] if found else "an array"
