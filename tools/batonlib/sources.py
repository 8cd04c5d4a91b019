"""Finds the C files that a command line names, by themselves or by their folder."""
import os
import re
from collections.abc import Sequence
from typing import NamedTuple

from . import files
from .status import Failure

NOT_THE_PROGRAM = ("build", "test", "tests", "CMakeFiles")
COUNT_LIMIT = 500
COMMENT = re.compile(rb"//[^\r\n]*|/\*.*?\*/", re.DOTALL)


class Sources(NamedTuple):
    paths: list[str]
    header_folders: list[str]  # those found in a folder of sources


def is_source(word: str) -> bool:
    return word.lower().endswith(".c")


def check(paths: Sequence[str]) -> None:
    for path in paths:
        if path.lower().endswith(".h"):
            raise Failure(f"leave out '{path}': a header is found by its #include")
        if not is_source(path):
            raise Failure(f"'{path}' is not a .c file. A program's arguments go after `--`"
                          f"{', and each file that it reads after --file' * os.path.isfile(path)}.")
        if not os.path.isfile(path):
            raise Failure(f"{path}: {'not a file' if os.path.exists(path) else 'no such file'}")


def find(words: Sequence[str]) -> Sources:
    """A file that is named comes before those that are found, and is not found again."""
    named = [word for word in words if not os.path.isdir(word)]
    check(named)
    found = Sources(named, [])
    for folder in filter(os.path.isdir, words):
        inside = in_folder(folder)
        known = {os.path.realpath(path) for path in found.paths}
        found.paths.extend(path for path in inside.paths if os.path.realpath(path) not in known)
        found.header_folders.extend(inside.header_folders)
    return found


def in_folder(top: str) -> Sources:
    from .encodings import included_by, readable

    def fail(error: OSError) -> None:
        raise Failure(f"cannot read {error.filename}: {error.strerror}")

    paths: list[str] = []
    header_folders = {top: None}
    for folder, inner, names in os.walk(top, onerror=fail):
        inner[:] = sorted(name for name in inner if name[0] != "." and name not in NOT_THE_PROGRAM)
        paths += [os.path.join(folder, name).removeprefix("./") for name in sorted(names)
                  if name[0] != "." and is_source(name)]
        if len(paths) > COUNT_LIMIT:
            raise Failure(f"{top} holds more than {COUNT_LIMIT} .c files. Name the folder of one "
                          f"program.")
        # The folders above count too, for #include "queue/queue.h".
        while any(name.lower().endswith(".h") for name in names) and len(folder) > len(top):
            header_folders[folder] = None
            folder = os.path.dirname(folder)
    if not paths:
        raise Failure(f"there is no .c file in {top}. Baton builds programs from C source.")
    check(paths)
    folders = sorted(header_folders, key=lambda folder: (folder.count("/"), folder))
    # A .c file that another includes is no source by itself.
    texts = {path: COMMENT.sub(b"", readable(files.read(path))) for path in paths}
    included = {os.path.realpath(other) for path in paths
                for other in included_by(path, texts[path], folders) if is_source(other)}
    return Sources([path for path in paths if os.path.realpath(path) not in included] or paths,
                   folders)
