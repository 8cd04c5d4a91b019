"""baton list: the bundled programs, described by their own sources."""
import argparse
import glob
import os
import re

from .. import files, paths

OPENING_COMMENT = re.compile(r"\s*(?:/\*(.*?)\*/|((?://[^\n]*\n)+))", re.DOTALL)
STRING = r'"(?:[^"\\]|\\.)*"'
VARIANT = re.compile(rf'\{{\s*"([^"]+)",\s*(RIGHT|WRONG),\s*((?:{STRING}\s*)+),')

LEGEND = """\
Run one with `baton run NAME`, or `baton run NAME -- VARIANT`. The first variant is the default.
One marked ! is wrong on purpose."""


def describe(parser: argparse.ArgumentParser) -> None:
    parser.epilog = LEGEND


def summary(text: str) -> str:
    """The first sentence of the opening comment."""
    comment = OPENING_COMMENT.match(text)
    body = (comment[1] or comment[2] or "") if comment else ""
    words = re.sub(r"^\s*(\*|//)", "", body, flags=re.MULTILINE).split()
    return re.split(r"(?<=[^.][.?!]) ", " ".join(words))[0]


def programs_in(folder: str) -> dict[str, str]:
    """Each program's name, and the text of its main file."""
    found = {}
    for name in sorted(os.listdir(folder)) if os.path.isdir(folder) else []:
        path = os.path.join(folder, name)
        sources = [path] if name.endswith(".c") else glob.glob(glob.escape(path) + "/*.c")
        if sources and name not in ("problems", "support"):
            main_file = min(sources, key=lambda source: (not source.endswith("/main.c"), source))
            found[name.removesuffix(".c")] = files.read(main_file).decode(errors="replace")
    return found


def print_programs(title: str, programs: dict[str, str]) -> None:
    print(title)
    width = max(map(len, programs), default=0)
    for name, text in programs.items():
        print(f"  {name:{width}}  {summary(text)}".rstrip())
        for variant, verdict, strings in VARIANT.findall(text):
            words = "".join(piece[1:-1] for piece in re.findall(STRING, strings))
            print(f"    {'!' if verdict == 'WRONG' else ' '} {variant:24}",
                  re.sub(r"\\(.)", r"\1", words))
    print()


def main(_options: argparse.Namespace) -> int:
    print_programs("Problems", programs_in(paths.source("user/problems")))
    print_programs("Other programs", programs_in(paths.source("user")))
    print(LEGEND)
    return 0
