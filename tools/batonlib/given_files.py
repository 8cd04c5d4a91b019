"""--file PATH: the files and folders of the host that a program is given a copy of."""
import argparse
import os
import stat
from collections.abc import Iterator
from typing import Optional

from . import archive
from .status import Failure

START_FOLDER = "/home/student"
COUNT_LIMIT = 1000
SIZE_LIMIT_MIB = 64

# By path in the guest, which is absolute: a file's bytes, or None for a folder.
Tree = dict[str, Optional[bytes]]


def describe(parser: "argparse._ActionsContainer") -> None:
    parser.add_argument("--file", dest="files", metavar="PATH", action="append", default=[],
                        help="give the program a copy of this file or folder; may be repeated")


def in_guest(path: str) -> str:
    return "/" + os.path.normpath(os.path.join(START_FOLDER, path)).lstrip("/")


def as_named(place: str) -> str:
    """A path in the guest, as a program in the start folder would write it."""
    return place.removeprefix(START_FOLDER + "/")


def folders_above(place: str) -> Iterator[str]:
    while place != "/":
        place = os.path.dirname(place)
        yield place


class Reader:
    """Reads no more than the limits allow, however large a folder is."""

    def __init__(self, limit_mib: int, results: list[str]) -> None:
        self.limit_mib = limit_mib
        self.bytes_left, self.count_left = limit_mib << 20, COUNT_LIMIT
        self.results = {os.path.realpath(path) for path in results}

    def read(self, path: str, above: tuple[str, ...] = ()) -> Tree:
        """Each key is what to add to the path. `above` holds the folders on the way here."""
        self.count_left -= 1
        if self.count_left < 0:
            raise Failure(f"--file {path}: more than {COUNT_LIMIT:,} files and folders are given")
        try:
            mode = os.stat(path).st_mode
            if stat.S_ISDIR(mode):
                return self.read_folder(path, above)
            if not stat.S_ISREG(mode):
                raise Failure(f"--file {path}: it is a device, a pipe or a socket, and only files "
                              f"and folders can be copied")
            with open(path, "rb") as file:
                content = file.read(self.bytes_left + 1)
        except OSError as error:
            dangles = isinstance(error, FileNotFoundError) and os.path.islink(path)
            reason = "it is a symbolic link to nothing" if dangles else error.strerror
            raise Failure(f"--file {path}: {reason}") from error
        self.bytes_left -= len(content)
        if self.bytes_left < 0:
            raise Failure(f"--file {path}: the files given are larger than {self.limit_mib} MiB "
                          f"together, which is all that this machine has room for")
        return {"": content}

    def read_folder(self, path: str, above: tuple[str, ...]) -> Tree:
        real = os.path.realpath(path)
        if real in above:
            raise Failure(f"--file {path}: a symbolic link leads back to a folder that holds it")
        tree: Tree = {"": None}
        for name in sorted(os.listdir(path)):
            if name != ".git" and os.path.join(real, name) not in self.results:
                inner = self.read(os.path.join(path, name), (*above, real))
                tree.update({f"/{name}{rest}": content for rest, content in inner.items()})
        return tree

    def take_room_for(self, tree: Tree) -> bool:
        size = sum(len(content or b"") for content in tree.values())
        fits = size <= self.bytes_left and len(tree) <= self.count_left
        if fits:
            self.bytes_left -= size
            self.count_left -= len(tree)
        return fits


def placed(path: str, tree: Tree) -> Tree:
    return {in_guest(f"{path}/.{rest}"): content for rest, content in tree.items()}


def short_names(path: str) -> set[str]:
    """What else a program may call it: its base name, and its path from the current folder."""
    names = {os.path.basename(os.path.normpath(path)), os.path.relpath(path)}
    return {name for name in names if name.split("/")[0] not in ("", ".", "..")}


def collect(options: argparse.Namespace, memory_mib: int) -> Tree:
    """What this command itself writes is left out of a folder, so that it can be run again."""
    if not options.files:
        return {}
    results = [getattr(options, name, None) for name in ("out", "json", "trace")]
    reader = Reader(min(SIZE_LIMIT_MIB, memory_mib // 4), list(filter(None, results)))
    if "" in options.files:
        raise Failure("--file needs the name of a file or folder")
    trees = {path: reader.read(path) for path in dict.fromkeys(options.files)}

    given: Tree = {}
    taken: Tree = dict.fromkeys(folders_above(START_FOLDER + "/."))
    for path, tree in trees.items():
        for place, content in placed(path, tree).items():
            for each, wanted in {**dict.fromkeys(folders_above(place)), place: content}.items():
                if taken.setdefault(each, wanted) != wanted:
                    raise Failure(f"--file {path}: something else is already at {each} in Baton")
            given[place] = content

    claims: dict[str, list[Tree]] = {}
    for path, tree in trees.items():
        for name in sorted(short_names(path)):
            claims.setdefault(name, []).append(tree)
    for name, (tree, *rivals) in claims.items():
        place = in_guest(name)
        is_free = place not in taken and all(taken.get(up) is None for up in folders_above(place))
        if is_free and all(rival == tree for rival in rivals) and reader.take_room_for(tree):
            given.update(placed(name, tree))
            taken.update({**dict.fromkeys(folders_above(place)), **given})
    return given


def members(given: Tree) -> bytes:
    """For the boot archive. A folder comes before what it holds."""
    return b"".join(
        archive.member("file", (b"d" if content is None else b"f") + os.fsencode(as_named(place))
                       + b"\0" + (content or b"")) for place, content in sorted(given.items()))
