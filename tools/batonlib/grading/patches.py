"""Reads a known solution's file, which may be kept as a unified diff against another solution's."""
import os
import re

from .. import files
from ..status import Failure
from . import holes

ENDING = ".patch"


def content(path: str, solutions: str) -> bytes:
    if not path.endswith(ENDING):
        return files.read(path)
    named = re.search(r"^--- ([^\t\n]+)", holes.read(path).partition("\n@@")[0], re.MULTILINE)
    if not named or not os.path.isfile(base := os.path.join(solutions, named[1])):
        raise Failure(f"{path} must be a unified diff whose `---` line names a file in {solutions}")
    return applied(path, base).encode()


def applied(patch: str, base: str) -> str:
    """A hunk is found by its lines and not by their numbers, so it must fit in just one place."""
    _, *hunks = re.split(r"^@@.*\n", holes.read(patch), flags=re.MULTILINE)
    if not hunks:
        raise Failure(f"{patch} must be a unified diff, but has no `@@` line")
    text = holes.read(base)
    for number, hunk in enumerate(hunks, 1):
        old, new = ("".join(line[1:] + "\n" for line in hunk.splitlines() if line[:1] != other)
                    for other in "+-")
        if text.count(old) != 1:
            raise Failure(f"{patch}: hunk {number} fits {text.count(old)} places in {base}")
        text = text.replace(old, new)
    return text
