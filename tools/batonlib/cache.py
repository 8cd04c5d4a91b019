"""Keeps what was compiled from users' files and tests, inside the build folder."""
import hashlib
import os
import time
from collections.abc import Callable, Iterable

from . import build, files, paths

UNUSED_SECONDS = 7 * 24 * 3600


def digest(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()[:24]


def fingerprint(inputs: Iterable[str], built: Iterable[str]) -> bytes:
    """Inputs count by content, since an edit may keep both the size and the time of a file."""
    lines = [line for name in ("toolchain", *built) for line in build.stamps(paths.built(name))]
    lines += [digest(files.read_if_there(path)) for path in inputs]
    return os.fsencode("".join(lines))


def entry(request: object, built: Iterable[str], produce: Callable[[str], list[str]]) -> str:
    """Returns a folder that produce(folder) has filled, now or for an earlier, equal request.

    `produce` returns the files that it read, and `built` names what it used in the build folder.
    """
    folder = paths.built("cache", digest(ascii(request).encode()))
    record = os.path.join(folder, "inputs")
    with files.locked(folder):
        known, *inputs = files.read_if_there(record).split(b"\0")
        if known != fingerprint(map(os.fsdecode, inputs), built):
            files.replace(record, b"")
            read = produce(folder)
            files.replace(record, b"\0".join([fingerprint(read, built), *map(os.fsencode, read)]))
            forget_unused()
    return folder


def inputs_of(folder: str) -> list[str]:
    """The files that an entry was made from."""
    return os.fsdecode(files.read(os.path.join(folder, "inputs"))).split("\0")[1:]


def forget_unused() -> None:
    """Taking an entry's lock rewrites it, so the lock's time is that of the last use."""
    import shutil
    for folder in os.scandir(paths.built("cache")):
        try:
            if os.path.getmtime(os.path.join(folder, "lock")) < time.time() - UNUSED_SECONDS:
                shutil.rmtree(folder)
        except OSError:
            continue
