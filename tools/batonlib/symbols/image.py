"""What the debugging information of one program, or of the kernel, says about its addresses."""
import os
import re
from collections.abc import Iterable
from functools import cached_property, lru_cache
from typing import NamedTuple

from .. import files, paths, tools
from ..report import Snapshot
from . import dwarf
from .names import Name, Namer, Place
from .variables import Memory, Variable, frame_variables, static_variables

ADDRESSES_AT_ONCE = 2000
KERNEL_BASE = 0xffffffff80000000


class Location(NamedTuple):
    function: str
    path: str
    line: int


@lru_cache(maxsize=None)
def is_under(path: str, folder: str) -> bool:
    return os.path.realpath(path).startswith(paths.source(folder, ""))


class Image:
    def __init__(self, path: str, addr2line: str, is_kernel: bool) -> None:
        self.path = path
        self.addr2line = addr2line
        self.is_kernel = is_kernel
        # For each address its function, and then those that it was inlined into.
        self.locations: dict[int, list[Location]] = {}
        self.statics: dict[dwarf.Unit, list[Variable]] = {}

    def is_support(self, path: str) -> bool:
        """Whether the source file is one that the code under study merely calls."""
        folders = ("lib", "kernel" if self.is_kernel else "user/problems/support")
        return any(is_under(path, folder) for folder in folders)

    def locate(self, addresses: Iterable[int]) -> None:
        wanted = sorted(set(addresses) - self.locations.keys())
        self.locations.update({address: [] for address in wanted})
        for start in range(0, len(wanted), ADDRESSES_AT_ONCE):
            _, said = tools.attempt([self.addr2line, "-a", "-f", "-i", "-e", self.path,
                                     *map(hex, wanted[start:start + ADDRESSES_AT_ONCE])])
            for address, lines in re.findall(r"^(0x\w+)\n((?:(?!0x).+\n)*)", said + "\n", re.M):
                self.locations[int(address, 16)] = [
                    Location(function.split(".")[0], path, int(line or 0))
                    for function, path, line in re.findall(r"^(\S+)\n(.*):(\d*)", lines, re.M)
                    if function != "??"]

    @cached_property
    def units(self) -> list[dwarf.Unit]:
        return list(dwarf.units(files.read(self.path), self.is_kernel))

    def names(self, places: Iterable[Place], snapshot: Snapshot) -> dict[Place, Name]:
        """The library's variables, and the kernel's, name only what the code's own do not."""
        memory = Memory(snapshot.memory)
        names: dict[Place, Name] = {}
        for library in (False, True):
            # Reading all of the kernel is slow, and its variables lie in the top 2 GiB.
            lowest = KERNEL_BASE if library and self.is_kernel else 0
            unnamed = [place for place in places if place not in names and place[0] >= lowest]
            if unnamed:
                units = [unit for unit in self.units if self.is_support(unit.path) == library]
                # The library's locals and pointers would only say `mutex` or `object`.
                namer = Namer(self.variables(units, [] if library else snapshot.frames, memory),
                              Memory([]) if library else memory, snapshot)
                names.update(namer.names(unnamed))
        return names

    def variables(self, units: list[dwarf.Unit], frames: list[tuple[int, int]],
                  memory: Memory) -> Iterable[Variable]:
        for unit in units:
            if unit not in self.statics:
                self.statics[unit] = list(static_variables(unit.children))
            yield from self.statics[unit]
            for code, pointer in frames:
                if unit.top.covers(code):
                    yield from frame_variables(unit, code, pointer, memory)
