"""Holds a transcript against what a test expects, and shows a student the lines in question."""
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import zip_longest
from typing import NamedTuple, Optional

from ... import encodings
from .case import ERRORS, OUTPUT, Case, Expected
from .transcripts import Transcript

LINES_SHOWN, LINES_AFTER, LINE_WIDTH = 30, 3, 200
TITLES = {OUTPUT: "the output", ERRORS: "standard error"}


class Objection(NamedTuple):
    sentence: str
    path: str = ""  # of the text that it is about
    line: int = 0   # counted from 1
    verdict: str = "output"


def title(path: str) -> str:
    return TITLES.get(path, path)


def capital_title(path: str) -> str:
    return TITLES[path].capitalize() if path in TITLES else f"The file {path}"


def lines_of(content: bytes) -> list[str]:
    """Spaces at the end of a line, and empty lines at the end, are not seen, so do not count."""
    text = content.decode("utf-8-sig" if encodings.is_mostly_utf8(content) else "cp1252", "replace")
    return [line.rstrip() for line in text.rstrip().split("\n")] if text.strip() else []


def quoted(line: str) -> str:
    return f'"{line[:LINE_WIDTH]}"' + "..." * (len(line) > LINE_WIDTH)


def faults_in(lines: list[str], expected: Expected, is_whole: bool) -> Iterator[tuple[int, str]]:
    """Each is a line's number, or 0 for the whole text, and what is to be said of it."""
    if expected.exactly is not None:
        for number, (line, wanted) in enumerate(zip_longest(lines, lines_of(expected.exactly)), 1):
            if line is not None and wanted is not None and line != wanted:
                yield number, f"is {quoted(line)}, and should be {quoted(wanted)}."
            elif is_whole and wanted is None:
                yield number, "is one too many."
            elif is_whole and line is None:
                yield 0, f"ends too soon. Line {number} should be {quoted(wanted)}."
    if expected.in_any_order is not None:
        left = Counter(lines_of(expected.in_any_order))
        for number, line in enumerate(lines, 1):
            if left[line] == 0:
                yield number, (f"comes once too often: {quoted(line)}." if line in left
                               else f"is not expected: {quoted(line)}.")
            left[line] -= 1
        yield from ((0, f"lacks a line {quoted(line)}.") for line in +left if is_whole)
    for number, line in enumerate(lines, 1):
        if expected.each_line and not any(re.fullmatch(form, line) for form in expected.each_line):
            yield number, f"has none of the forms that a line may have: {quoted(line)}."
        yield from ((number, f"matches `{pattern}`, which no line may.")
                    for pattern in expected.lacks if re.search(pattern, line))
    yield from ((0, lacking(pattern)) for pattern in expected.has
                if is_whole and not any(re.search(pattern, line) for line in lines))


def lacking(pattern: str) -> str:
    return "is empty." if pattern == r"\S" else f"has no line that matches `{pattern}`."


def wanted_status(statuses: frozenset[int]) -> str:
    return "not be 0" if len(statuses) == 255 and 0 not in statuses else (
        "be " + " or ".join(map(str, sorted(statuses))))


def objection_to(transcript: Transcript, case: Case) -> Optional[Objection]:
    if transcript.has_ended and transcript.status not in case.statuses:
        return Objection(f"The program ends with status {transcript.status}, which should "
                         f"{wanted_status(case.statuses)}.", verdict="status")
    if transcript.leaves_orphans and not case.allows_orphans:
        return Objection("The first process ends while another still runs. It should wait for "
                         "them all.", verdict="orphans")
    for path, expected in case.texts.items():
        size, start = transcript.texts[path]
        if transcript.has_ended and size < 0:
            return Objection(f"The program leaves no file {path}.")
        if transcript.has_ended and size > len(start):
            return Objection(f"{capital_title(path)} is longer than {len(start) >> 10} KiB, which "
                             f"is all that a test can judge.", path, 1)
        for line, words in faults_in(lines_of(transcript.content(path)), expected,
                                     transcript.has_ended):
            subject = f"Line {line} of {title(path)}" if line else capital_title(path)
            return Objection(f"{subject} {words}", path, line)
    return None


def objection_to_all(transcripts: Sequence[Transcript], case: Case) -> Optional[Objection]:
    """What a schedule that was cut has yet to do, some other must have done."""
    if (threads := max(transcript.threads for transcript in transcripts)) < case.threads:
        return Objection(f"The program must have at least {case.threads} threads or processes, "
                         f"counting its first. It has {threads}.", verdict="threads")
    for path, expected in case.texts.items():
        for pattern in expected.has:
            if not any(re.search(pattern, line) for transcript in transcripts
                       for line in lines_of(transcript.content(path))):
                return Objection(f"{capital_title(path)} {lacking(pattern)} That is so in every "
                                 f"schedule, up to its cut.", path)
    return None


def listing(transcript: Transcript, path: str, marked: int, limit: int) -> str:
    """The lines that lead up to the marked one, or else to the end."""
    lines = lines_of(transcript.content(path))
    if not lines:
        return ""
    end = min(len(lines), max(marked + LINES_AFTER, limit) if marked else len(lines))
    start = max(end - limit, 0)
    rows = [f"{'>' if number == marked else ' '}{number:4}  {lines[number - 1][:LINE_WIDTH]}"
            for number in range(start + 1, end + 1)]
    is_all = end == len(lines) and transcript.texts[path].size == len(transcript.texts[path].start)
    return "\n".join([f"{capital_title(path)}:", *["       ..."] * (start > 0), *rows,
                      *["       ..."] * (not is_all)])
