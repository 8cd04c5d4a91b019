"""Gives tokens and labs of format 1 the rules and the library (lib/format1) of their time."""
import re
from functools import lru_cache
from typing import Optional

from .. import build, compiler, paths, tools
from ..target import Target
from .token import Token

WRAPPER = "__wrap_"
NOTE = ("This token is from an earlier Baton, so the program gets that one's library: there are "
        "no files, and a handler runs only for a signal that a thread sends to itself.")


def public_in(path: str) -> set[str]:
    """The library's functions are weak symbols, and a program's own `signal` is not."""
    listing = tools.must([build.Toolchain().binutil("nm"), compiler.OBJECT_FORMAT, "-P", path])
    return set(re.findall(r"^(\w+) W ", listing, re.MULTILINE))


@lru_cache(maxsize=None)
def functions() -> set[str]:
    return public_in(paths.built(build.FORMAT1_LIBRARY))


def rules_apply(replay: Optional[Token]) -> bool:
    """For `baton check`. A lab has the rules of its own format."""
    return replay is not None and replay.has_format1_rules


def link_words(replay: Optional[Token]) -> list[str]:
    """What the linker must be given just before the library."""
    if replay is None or replay.format != 1:
        return []
    return [*(f"--wrap={name.removeprefix(WRAPPER)}" for name in sorted(functions())
              if name.startswith(WRAPPER)), paths.built(build.FORMAT1_LIBRARY)]


def matters_to(target: Target) -> bool:
    """Whether a program has a function that takes other steps in format 1."""
    return any(name in functions() or WRAPPER + name in functions()
               for program in target.own for name in public_in(program.symbols))


def format_for(target: Target, replay: Optional[Token]) -> int:
    """For a lab: the oldest that will do, so that an earlier release's handout can replay it."""
    return replay.format if replay else 2 if matters_to(target) else 1
