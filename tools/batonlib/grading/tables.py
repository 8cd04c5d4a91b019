"""Reads and writes CSV as spreadsheets do, and keeps a name from being taken for a formula."""
import csv
import io
import re
from collections.abc import Iterable, Sequence

from .. import encodings

FORMULA = re.compile(r"(?![-+]?[\d.,]*$)(\s*[-=+@]|[\t\r])")
DELIMITERS = ",;\t|:"


def write(rows: Iterable[Sequence[str]], encoding: str = "utf-8") -> bytes:
    return write_as_is((["'" * bool(FORMULA.match(cell)) + cell for cell in row] for row in rows),
                       encoding)


def write_as_is(rows: Iterable[Sequence[str]], encoding: str) -> bytes:
    text = io.StringIO()
    csv.writer(text).writerows(rows)
    return text.getvalue().encode(encoding)


def readings(content: bytes) -> list[list[list[str]]]:
    """The rows under each delimiter in turn. Only the caller can tell which makes sense."""
    text = encodings.text_of(content).replace("\0", "").rstrip("\x1a")
    return [list(csv.reader(io.StringIO(text, newline=""), delimiter=delimiter,
                            skipinitialspace=True)) for delimiter in DELIMITERS]
