"""Runs outside tools. tools/parts knows what to install when one is missing."""
import os
import subprocess
from collections.abc import Sequence
from typing import Optional

from . import paths
from .status import Failure


def attempt(command: Sequence[str], folder: Optional[str] = None) -> tuple[bool, str]:
    """Returns whether the command succeeded, and all that it printed."""
    # A make that started this command must not lend its options to one that this starts.
    environment = {name: value for name, value in os.environ.items()
                   if name not in ("MAKEFLAGS", "MFLAGS", "MAKELEVEL", "LC_ALL", "LANGUAGE")}
    environment["LC_MESSAGES"] = "C"
    try:
        done = subprocess.run(command, cwd=folder, env=environment, stdin=subprocess.DEVNULL,
                              stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    except FileNotFoundError:
        return False, f"{command[0]} was not found"
    return done.returncode == 0, os.fsdecode(done.stdout).rstrip("\n")


def must(command: Sequence[str]) -> str:
    succeeded, said = attempt(command)
    if not succeeded:
        raise Failure(said.removeprefix("baton: "))
    return said


def need(*parts: str) -> None:
    must([paths.source("tools/parts"), "need", *parts])


def path_of(part: str) -> str:
    return must([paths.source("tools/parts"), "path", part])
