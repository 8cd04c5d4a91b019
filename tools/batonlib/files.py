"""File operations that stay right while several commands run at once."""
import fcntl
import os
import select
from collections.abc import Iterator
from contextlib import contextmanager


def read(path: str) -> bytes:
    with open(path, "rb") as file:
        return file.read()


def read_if_there(path: str) -> bytes:
    try:
        return read(path)
    except OSError:
        return b""


def replace(path: str, content: bytes) -> None:
    """Readers see the old content or the new, never a part."""
    os.makedirs(os.path.dirname(path), exist_ok=True)
    draft = f"{path}.{os.urandom(4).hex()}"  # Machines that share a folder may share a pid.
    with open(draft, "wb") as file:
        file.write(content)
    os.replace(draft, path)


@contextmanager
def locked(folder: str) -> Iterator[None]:
    os.makedirs(folder, exist_ok=True)
    with open(os.path.join(folder, "lock"), "w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        yield


def write_all(descriptor: int, data: bytes) -> None:
    while data:
        try:
            data = data[os.write(descriptor, data):]
        except BlockingIOError:
            select.select([], [descriptor], [])


def tell(text: str) -> None:
    """Prints on standard error. A reader that has left does not change the result."""
    try:
        write_all(2, text.encode(errors="surrogateescape") + b"\n")
    except OSError:
        pass


def under(folder: str) -> list[str]:
    """The files at any depth, as relative paths, without hidden ones and Python's caches."""
    found = []
    for place, folders, names in os.walk(folder):
        folders[:] = [name for name in folders if name[0] != "." and name != "__pycache__"]
        found += [os.path.relpath(os.path.join(place, name), folder) for name in names
                  if name[0] != "."]
    return sorted(found)
