"""Further names for the user's programs, by which one can start another with `exec`."""
import os
import re
from collections.abc import Iterator, Sequence

from . import files
from .status import Failure
from .target import NAME_LIMIT, Target, program_name

NAME = re.compile(rf"[\w.+-]{{1,{NAME_LIMIT}}}", re.ASCII)
MAKEFILES = ("GNUmakefile", "Makefile", "makefile")
VARIABLE = re.compile(r"\$[({](\w+)[)}]|\$([@^<])")
EXPANSIONS, LINE_LIMIT = 4, 2000


def added_to(target: Target, words: Sequence[str], given: Sequence[str]) -> Target:
    """A file's own name goes first, then those of --name, and then those of a makefile."""
    own = {program.name: program for program in target.own}
    named = dict(own)
    for text in given:
        path, _, source = text.partition("=")
        name = os.path.basename(path)
        if not NAME.fullmatch(name) or not source.lower().endswith(".c"):
            raise Failure(f"--name {text}: write NAME=FILE.c, as in --name cons=consumer.c")
        if not (program := own.get(program_name(source))):
            raise Failure(f"--name {text}: none of your programs is made from that file. "
                          f"They are: {', '.join(sorted(own)) or 'none'}.")
        if named.setdefault(name, program) is not program:
            raise Failure(f"--name {text}: another program is called {name}")

    built: dict[str, set[str]] = {}
    for folder in {word if os.path.isdir(word) else os.path.dirname(word) for word in words}:
        for path, inputs in outputs_in(folder):
            stems = {program_name(word) for word in inputs if word.endswith((".c", ".o"))}
            built.setdefault(os.path.basename(path), set()).update(stems & set(own))
    for name, stems in sorted(built.items()):
        if len(stems) == 1 and NAME.fullmatch(name):
            named.setdefault(name, own[stems.pop()])
    return target._replace(own=[program._replace(name=name) for name, program in named.items()])


def outputs_in(folder: str) -> Iterator[tuple[str, list[str]]]:
    """Each program that the folder's build files make, with the words that say from what."""
    def text_of(name: str) -> str:
        path = os.path.join(folder, name)
        is_readable = os.path.isfile(path) and os.access(path, os.R_OK)
        return re.sub("#.*", "", files.read(path).decode("latin-1")) if is_readable else ""

    for name, inputs in re.findall(r"add_executable\s*\(\s*(\S+)([^)]*)",
                                   text_of("CMakeLists.txt")):
        yield name, inputs.split()
    for words in commands(next(filter(None, map(text_of, MAKEFILES)), "")):
        if "-o" in words[:-1] and "-c" not in words:
            at = words.index("-o")
            yield words[at + 1], words[:at] + words[at + 2:]


def commands(makefile: str) -> Iterator[list[str]]:
    """Only plain variables are understood, since to run make would be to run the user's code."""
    values: dict[str, str] = {}

    def expand(text: str) -> str:
        for _ in range(EXPANSIONS):
            text = VARIABLE.sub(lambda use: values.get(use[1] or use[2], "?"), text)[:LINE_LIMIT]
        return text

    for line in re.sub(r"\\\r?\n", " ", makefile).splitlines():
        if line.startswith("\t"):
            yield from (command.split() for command in re.split("&&|;", expand(line)))
        elif setting := re.match(r" *(\w+)\s*[:?]?=(.*)", line):
            values[setting[1]] = setting[2].strip()[:LINE_LIMIT]
        elif ":" in line:
            output, _, inputs = expand(line).partition(":")
            values.update({"@": output.strip(), "^": inputs, "<": "".join(inputs.split()[:1])})
