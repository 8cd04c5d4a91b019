"""Has make bring the kernel and the programs up to date, and asks it only if a source changed."""
import os
import stat
import zlib
from collections.abc import Iterator
from typing import NamedTuple

from . import files, paths, tools
from .status import Failure

SOURCES = ("Makefile", "linker.ld", "mk", "boot", "kernel", "lib", "user", "tests/kernel/support")
FORMAT1_LIBRARY = "libformat1.a"
SETTINGS = ("CC", "CROSS_COMPILE", "WERROR")


class Kernel(NamedTuple):
    symbols: str
    image: str


def stamps(path: str) -> Iterator[str]:
    """A line for each file at or under the path, which changes when the file does."""
    try:
        status = os.stat(path)
        if stat.S_ISDIR(status.st_mode):
            for name in sorted(os.listdir(path)):
                if not name.startswith("."):
                    yield from stamps(f"{path}/{name}")
        else:
            yield f"{path} {status.st_mtime_ns} {status.st_size}\n"
    except FileNotFoundError:
        yield f"{path} is missing\n"


def update(*targets: str) -> None:
    """The targets are files in the build folder."""
    sources = [line for name in SOURCES for line in stamps(paths.source(name))]
    sources += [f"{name}={os.environ.get(name)}\n" for name in SETTINGS]

    def state() -> bytes:
        outputs = [line for name in (*targets, "toolchain") for line in stamps(paths.built(name))]
        return os.fsencode("".join(sources + outputs))

    name = "+".join(targets).replace("/", "-")
    record = paths.built("current", f"{name[:100]}-{zlib.crc32(name.encode()):08x}")
    if files.read_if_there(record) == state():
        return
    with files.locked(paths.built()):
        if files.read_if_there(record) != state():
            make(targets)
            files.replace(record, state())


def make(targets: tuple[str, ...]) -> None:
    if os.isatty(2) and not all(os.path.exists(paths.built(name)) for name in targets):
        files.tell("baton: building, which takes a while the first time")
    succeeded, said = tools.attempt(["make", "-s", "V=1", f"BUILD={paths.BUILD}",
                                     f"-j{os.cpu_count() or 1}",
                                     *(f"{paths.BUILD}/{name}" for name in targets)], paths.ROOT)
    if not succeeded:
        tools.need("make", "compiler")
    if said:
        files.tell(said)
    if not succeeded:
        raise Failure("the build failed")


def system(variant: str) -> Kernel:
    """Builds the kernel, the library and the bundled programs."""
    update(f"{variant}/kernel.img", "libbaton.a", FORMAT1_LIBRARY, "programs.tar")
    return Kernel(paths.built(variant, "kernel.elf"), paths.built(variant, "kernel.img"))


def kernel_objects(variant: str) -> dict[str, str]:
    """By source, in the order of linking."""
    return {name.removesuffix(".o"): paths.built(variant, name)
            for name in files.read(paths.built(variant, "kernel.list")).decode().split()}


def system_header_folders(flags: list[str]) -> list[str]:
    return [folder for flag, folder in zip(flags, flags[1:]) if flag == "-isystem"]


class Toolchain:
    """The tools and flags that make has chosen: see mk/toolchain.mk."""

    def __init__(self) -> None:
        lines = os.fsdecode(files.read(paths.built("toolchain"))).splitlines()
        self.settings = dict(line.split("=", 1) for line in lines)

    def words(self, name: str) -> list[str]:
        return [word.replace("{root}", paths.ROOT) for word in self.settings[name].split()]

    def binutil(self, name: str) -> str:
        return self.settings["binutils"] + name
