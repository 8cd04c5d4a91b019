"""What a C file defines and declares, read from its text alone, so that it need not compile."""
import re
from collections.abc import Iterator
from typing import NamedTuple

from . import holes

DIRECTIVE = re.compile(r"^[ \t]*#(?:\\\n|.)*", re.MULTILINE)
DECORATION = re.compile(r"__attribute__\s*\(\((?:[^()]|\([^()]*\))*\)\)|\bextern\s+\{")
FUNCTION = re.compile(r"[^=(]*?\b(\w+)\s*\((?!\s*\*)")
NOT_THE_NAME = re.compile(r"\(\s*\*\s*(\w+)[^;=]*|\[[^][]*\]|\([^()]*\)")
VARIABLE = re.compile(r"[\s*](\w+)\s*(?:=[^,]*)?(?:,|$)")


class Outline(NamedTuple):
    """Only of the names that other files can see."""
    functions: set[str]
    variables: set[str]
    declared: set[str]

    def defined(self) -> set[str]:
        return self.functions | self.variables


def top_level(code: str) -> Iterator[tuple[str, bool]]:
    """Each declaration without what stands in its braces, and whether it has a function's body."""
    depth, words = 0, ""
    for piece in re.split(r"([{};])", code):
        if depth == 0 and (piece == ";" or piece == "{" and words.rstrip().endswith(")")):
            yield words.strip(), piece == "{"
            words = ""
        elif depth == 0 and piece not in "{}":
            words += " " + piece
        depth = max(0, depth + (piece == "{") - (piece == "}"))


def of(source: bytes) -> Outline:
    found = Outline(set(), set(), set())
    code = DIRECTIVE.sub("", holes.code_of(source.decode(errors="replace")))
    for words, has_body in top_level(DECORATION.sub("", code)):
        if re.search(r"\b(static|typedef)\b|^(struct|union|enum)\s+\w+$", words):
            continue
        if function := FUNCTION.match(words):
            (found.functions if has_body else found.declared).add(function[1])
        else:
            names = VARIABLE.findall(NOT_THE_NAME.sub(r" \1", words))
            (found.declared if re.search(r"\bextern\b", words) else found.variables).update(names)
    return found
