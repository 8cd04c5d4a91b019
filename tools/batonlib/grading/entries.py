"""Lists what a folder or an archive holds. Nothing is unpacked, so no path can lead anywhere."""
import bz2
import gzip
import io
import lzma
import os
import tarfile
import tempfile
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from functools import partial
from typing import IO, Any, NamedTuple, Optional

from .results import Rejected

MIB = 1 << 20
ARCHIVE_ENDINGS = (".zip", ".tar", ".tar.gz", ".tgz", ".tar.bz2", ".tbz2", ".tar.xz", ".txz", ".gz")
COMPRESSORS: dict[bytes, Callable[[IO[bytes]], Any]] = {
    b"\x1f\x8b": gzip.open, b"BZh": bz2.open, b"\xfd7zXZ": lzma.open}
DAMAGE = (zipfile.BadZipFile, tarfile.TarError, zlib.error, lzma.LZMAError, EOFError, ValueError,
          RuntimeError, OverflowError, IndexError)
ZIP_NAME_IS_UTF8, ZIP_ENCRYPTED = 0x800, 1


class Entry(NamedTuple):
    path: str
    size: int = 0
    open: Optional[Callable[[], Any]] = None  # None for all but a plain file
    is_link: bool = False

    def read(self, limit: int) -> bytes:
        if self.size > limit:
            raise Rejected(f"{self.path} is too large: the limit is {limit // MIB} MiB.")
        assert self.open is not None
        with reading(self.path), self.open() as file:
            content: bytes = file.read(self.size)
        return content


class Allowance:
    """What all the archives of one submission may hold together."""

    def __init__(self, size: int = 200 * MIB, count: int = 20000) -> None:
        self.size, self.count = size, count
        self.limits = f"{size // MIB} MiB unpacked, and {count:,} files"

    def spend(self, path: str, size: int, count: int) -> None:
        self.size -= size
        self.count -= count
        if self.size < 0 or self.count < 0:
            raise Rejected(f"{path} is too large: the limits are {self.limits}.")


@contextmanager
def reading(path: str) -> Iterator[None]:
    """An OSError with a number is the host's fault. Decompressors raise it without one."""
    try:
        yield
    except (OSError, *DAMAGE) as error:
        if isinstance(error, OSError) and error.errno is not None:
            raise
        raise Rejected(f"{path} is damaged, or is not a zip or tar archive.") from None


def is_archive(path: str) -> bool:
    return path.lower().endswith(ARCHIVE_ENDINGS)


def is_renamed_archive(entry: Entry) -> bool:
    """An upload form that takes only .c files invites this, and some tools add no ending."""
    if os.path.splitext(entry.path)[1].lower() not in ("", ".c"):
        return False
    try:
        start = entry._replace(size=min(entry.size, 4)).read(MIB)
    except Rejected:
        return False
    return start.startswith((b"PK\3\4", b"\x1f\x8b"))


def is_litter(path: str) -> bool:
    return any(part in ("__MACOSX", ".git") or part.startswith("._") for part in path.split("/"))


def tidy(path: str) -> str:
    return "/".join(part for part in path.replace("\\", "/").split("/") if part not in ("", "."))


def of_file(path: str, name: str) -> Entry:
    return Entry(name, os.path.getsize(path), partial(open, path, "rb"))


def of_folder(top: str) -> Iterator[Entry]:
    """Links are not followed: one could lead to a solution, or to another student's work."""
    waiting = [""]
    while waiting:
        place = waiting.pop()
        for item in sorted(os.scandir(os.path.join(top, place)), key=lambda item: item.name):
            path = place + item.name
            if item.is_file(follow_symlinks=False):
                yield of_file(item.path, path)
            elif not is_litter(path):
                yield Entry(path, is_link=item.is_symlink())
                waiting += [path + "/"] * item.is_dir(follow_symlinks=False)


def of_archive(archive: Entry, allowance: Allowance, cleanup: ExitStack) -> list[Entry]:
    allowance.spend(archive.path, archive.size, 0)
    assert archive.open is not None
    with reading(archive.path):
        file = cleanup.enter_context(archive.open())
        if not isinstance(file, io.BufferedReader):
            file = spool(file, archive.path, Allowance(archive.size), cleanup)
        start = file.read(8)
        file.seek(0)
        if start.startswith(b"PK"):
            return list(of_zip(file, archive.path, allowance))
        for mark, decompress in COMPRESSORS.items():
            if start.startswith(mark):
                file = spool(decompress(file), archive.path, allowance, cleanup)
        return list(of_tar(file, archive.path, allowance))


def spool(stream: Any, path: str, allowance: Allowance, cleanup: ExitStack) -> IO[bytes]:
    """A compressed stream is slow to seek in, and may be of any length."""
    copy = cleanup.enter_context(tempfile.TemporaryFile())
    while piece := stream.read(MIB):
        allowance.spend(path, len(piece), 0)
        copy.write(piece)
    copy.seek(0)
    return copy


def of_zip(file: IO[bytes], path: str, allowance: Allowance) -> Iterator[Entry]:
    archive = zipfile.ZipFile(file)

    def open_member(member: zipfile.ZipInfo) -> IO[bytes]:
        if member.flag_bits & ZIP_ENCRYPTED:
            raise Rejected(f"{path} needs a password.")
        # Python expands the other methods without any bound.
        if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise Rejected(f"{path} is compressed in an unusual way. Make an ordinary zip file.")
        if member.header_offset < 0:
            raise zipfile.BadZipFile
        return archive.open(member)

    for member in archive.infolist():
        allowance.spend(path, 0, 1)
        name = member.filename
        if not member.flag_bits & ZIP_NAME_IS_UTF8:
            with suppress(UnicodeError):  # Then it really is in the code page of DOS.
                name = name.encode("cp437").decode()
        is_link = member.external_attr >> 28 == 0o12
        is_plain = not is_link and not name.endswith(("/", "\\"))
        yield Entry(tidy(name), member.file_size * is_plain,
                    partial(open_member, member) if is_plain else None, is_link)


def of_tar(file: IO[bytes], path: str, allowance: Allowance) -> Iterator[Entry]:
    archive = tarfile.open(fileobj=file, mode="r:")
    for member in archive:
        allowance.spend(path, 0, 1)
        yield Entry(tidy(member.name), member.size,
                    partial(archive.extractfile, member) if member.isfile() else None,
                    member.issym() or member.islnk())
