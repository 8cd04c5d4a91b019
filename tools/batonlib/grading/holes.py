"""Cuts a lab's solution out of the real source, between its markers."""
import re
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from .. import encodings, files
from ..status import Failure

NOT_CODE = re.compile(r"""/\*.*?\*/|//[^\n]*|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'""", re.DOTALL)
MARKER = re.compile(r"/[*/]\s*Lab ([\w.-]+): (begin|end)\b")
INCLUDE = "#include <baton/lab.h>\n"


class Hole(NamedTuple):
    start: int  # just after the opening marker
    end: int    # at the closing one


def read(path: str) -> str:
    return encodings.text_of(files.read(path)).replace("\r\n", "\n")


def code_of(text: str) -> str:
    """Blanks comments and strings, and keeps everything else in its place."""
    return NOT_CODE.sub(lambda found: " " * len(found[0]), text)


def find(text: str, lab: str, path: str) -> Iterator[Hole]:
    markers = [(marker[2], comment) for comment in NOT_CODE.finditer(text)
               if (marker := MARKER.match(comment[0])) and marker[1] == lab]
    if [word for word, _ in markers] != ["begin", "end"] * (len(markers) // 2):
        raise Failure(f"{path}: the markers `Lab {lab}: begin` and `end` are not in pairs")
    if not markers:
        raise Failure(f"{path} has no marker `/* Lab {lab}: begin. */`, so a handout would hold "
                      f"the whole solution")
    for (_, opening), (_, closing) in zip(markers[::2], markers[1::2]):
        yield Hole(opening.end(), closing.start())


def enclosing_function(code: str) -> tuple[str, list[str]]:
    """The name and the parameters of the function that is open at the end of the code, if any."""
    depth = start = head_end = 0
    for mark in re.finditer(r"[{};]", code):
        if depth == 0 and mark[0] == "{":
            head_end = mark.start()
        depth += {"{": 1, "}": -1, ";": 0}[mark[0]]
        start = mark.end() if depth == 0 else start
    head = re.search(r"(\w+)\s*\(((?:[^()]|\([^()]*\))*)\)\s*$", code[start:head_end])
    if depth == 0 or not head:
        return "", []
    parameters = re.sub(r"\(\*(\w+)\)\([^()]*\)|\[[^]]*\]", r" \1", head[2])
    return head[1], re.findall(r"\w[\s*]+(\w+)\s*(?:,|$)", parameters)


def cut(text: str, lab: str, starters: Mapping[str, str], warns_of_unused: bool, path: str) -> str:
    code = code_of(text)
    found = list(find(text, lab, path))
    for hole in reversed(found):
        function, parameters = enclosing_function(code[:hole.start])
        lines = []
        if function in starters:
            lines = starters[function].splitlines()
        elif function:
            lines = [f"(void){name};" for name in parameters * warns_of_unused]
            lines.append("lab_unfinished();")
        before = text[:hole.end].rpartition("\n")[2]
        indent = "\n" + before[:len(before) - len(before.lstrip())]
        text = text[:hole.start] + indent.join(["", *lines, ""]) + text[hole.end:]
    if INCLUDE in text or "lab_unfinished" not in text:
        return text
    includes = list(re.finditer(r"^#include.*\n", text[:found[0].start], re.MULTILINE))
    place = includes[-1].end() if includes else 0
    return text[:place] + INCLUDE + text[place:]
