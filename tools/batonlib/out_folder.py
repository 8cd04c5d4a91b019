"""--out DIR: keeps a program's files on the host, and writes nothing outside DIR.

Each step down is taken from the descriptor of the folder above, and follows no symbolic link. A
file is written under a new name and then renamed, so it never writes through a hard link either.
"""
import argparse
import itertools
import os
import stat
from collections.abc import Iterator
from contextlib import ExitStack, suppress
from typing import Optional

from . import files
from .status import Failure


def describe(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--out", metavar="DIR", help="keep the files that the program wrote there")


def names_like(name: str) -> Iterator[str]:
    return itertools.chain([name], (f"{name}.{number}" for number in itertools.count(1)))


def status_of(name: str, folder: int) -> Optional[os.stat_result]:
    try:
        return os.stat(name, dir_fd=folder, follow_symlinks=False)
    except FileNotFoundError:
        return None


class OutFolder:
    """Making one fails before a long run, not after it."""

    def __init__(self, path: str) -> None:
        self.path = path
        self.written: set[int] = set()  # by inode, since some systems ignore the case of a name
        try:
            os.makedirs(path, exist_ok=True)
        except OSError as error:
            reason = "it is not a folder" if os.path.lexists(path) else error.strerror
            raise Failure(f"--out {path}: {reason}") from error
        if not os.access(path, os.W_OK | os.X_OK):
            raise Failure(f"--out {path}: Permission denied")

    def keep(self, path: str, content: Optional[bytes]) -> str:
        """Makes a file, or with None a folder. Where a name is in the way, it takes NAME.1 or the
        like. Returns the path that it took, from DIR."""
        parts = [part for part in path.split("/") if part not in ("", ".", "..")]
        with ExitStack() as cleanup:
            folder = os.open(self.path, os.O_RDONLY | os.O_DIRECTORY)
            cleanup.callback(os.close, folder)
            for depth in range(len(parts) - (content is not None)):
                parts[depth] = self.make_folder(parts[depth], folder)
                folder = os.open(parts[depth], os.O_RDONLY | os.O_DIRECTORY | os.O_NOFOLLOW,
                                 dir_fd=folder)
                cleanup.callback(os.close, folder)
            if content is not None:
                parts[-1] = self.make_file(parts[-1], folder, content)
        return "/".join(parts)

    def make_folder(self, wanted: str, folder: int) -> str:
        for name in names_like(wanted):
            with suppress(FileExistsError):
                os.mkdir(name, dir_fd=folder)
            if (found := status_of(name, folder)) and stat.S_ISDIR(found.st_mode):
                break
        return name

    def make_file(self, name: str, folder: int, content: bytes) -> str:
        old = status_of(name, folder)
        if old and (not stat.S_ISREG(old.st_mode) or old.st_ino in self.written):
            name, old = next(each for each in names_like(name) if not status_of(each, folder)), None
        draft = f".baton-{os.urandom(6).hex()}"
        file = os.open(draft, os.O_WRONLY | os.O_CREAT | os.O_EXCL, 0o666, dir_fd=folder)
        try:
            if old:
                os.fchmod(file, old.st_mode & 0o777)
            files.write_all(file, content)
            os.rename(draft, name, src_dir_fd=folder, dst_dir_fd=folder)
            self.written.add(os.fstat(file).st_ino)
        except BaseException:
            with suppress(OSError):
                os.unlink(draft, dir_fd=folder)
            raise
        finally:
            os.close(file)
        return name
