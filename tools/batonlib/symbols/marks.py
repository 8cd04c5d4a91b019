"""Replaces the marks in a report: see docs/host-protocol.md."""
import os
import re
import struct
from collections import defaultdict
from collections.abc import Callable
from typing import NamedTuple, Optional

from ..build import Toolchain
from ..report import Report
from .arrays import array_at
from .image import Image, Location
from .names import Name, Place
from .values import VALUE, retyped

ADDRESS = r" 0x[0-9a-fA-F]{1,16}"
MARK = re.compile(rf"\{{(?:(?:code|function) \d{{1,9}}{ADDRESS}|site \d{{1,9}}(?:{ADDRESS})+|"
                  rf"(?:data|array) \d{{1,9}}{ADDRESS} \d{{1,19}})\}}")
ACCESS = re.compile(rf"(\{{data [1-9]\d{{0,8}}{ADDRESS} [1-8]\}})"
                    rf"( = {VALUE}| from {VALUE} to {VALUE})")
PROGRAM_BACKTRACE = re.compile(r"(?:\n(?:say )?    in \{code [1-9].*)+")
KERNEL_PID = 0
WORD_SIZE = 8
DAMAGED = (OSError, LookupError, ValueError, RecursionError, struct.error)


class Mark(NamedTuple):
    kind: str
    pid: int
    addresses: list[int]
    size: int

    @staticmethod
    def parse(text: str) -> "Mark":
        kind, pid, *words = text[1:-1].split()
        size = int(words.pop()) if kind in ("data", "array") else 0
        return Mark(kind, int(pid), [int(word, 16) for word in words], size)


class Marks:
    """Keeps what it has read of each file, for later reports."""

    def __init__(self, kernel: str, symbols_of: Callable[[str], str]) -> None:
        self.addr2line = Toolchain().binutil("addr2line")
        self.kernel = Image(kernel, self.addr2line, is_kernel=True)
        self.symbols_of = symbols_of
        self.programs: dict[str, Image] = {}

    def image(self, pid: int, report: Report) -> Optional[Image]:
        name = report.images.get(pid)
        if pid == KERNEL_PID or name is None:
            return self.kernel if pid == KERNEL_PID else None
        return self.program(name)

    def program(self, name: str) -> Image:
        if name not in self.programs:
            self.programs[name] = Image(self.symbols_of(name), self.addr2line, is_kernel=False)
        return self.programs[name]

    def replace(self, text: str, report: Report) -> str:
        marks = {found: Mark.parse(found) for found in MARK.findall(text)}
        code: dict[Image, list[int]] = defaultdict(list)
        data: dict[int, list[Place]] = defaultdict(list)
        for mark in marks.values():
            if mark.kind == "data":
                data[mark.pid].append((mark.addresses[0], mark.size))
            elif image := self.image(mark.pid, report):
                code[image] += mark.addresses
        for image, addresses in code.items():
            image.locate(addresses)
        names = self.names(data, report)

        def replacement(found: "re.Match[str]") -> str:
            mark = marks[found[0]]
            if mark.kind == "data":
                address = mark.addresses[0]
                name = names[mark.pid].get((address, mark.size))
                return name.text if name else f"{'memory at ' * (mark.size > 0)}{address:#x}"
            return describe_code(mark, self.image(mark.pid, report))

        def with_typed_values(found: "re.Match[str]") -> str:
            mark = marks[found[1]]
            name = names[mark.pid].get((mark.addresses[0], mark.size))
            return found[1] + (retyped(found[2], name.part) if name else found[2])

        def is_own(line: str) -> bool:
            found = MARK.search(line)
            image = self.image(marks[found[0]].pid, report) if found else None
            places = image.locations[marks[found[0]].addresses[0]] if found and image else []
            if not image or not places:
                return True
            return bool(places[-1].line) and not image.is_support(places[-1].path)

        def trim(found: "re.Match[str]") -> str:
            return "".join(trim_backtrace(re.findall(r"\n.*", found[0]), is_own,
                                          lambda line: MARK.sub(replacement, line)))

        text = ACCESS.sub(with_typed_values, text)
        return MARK.sub(replacement, PROGRAM_BACKTRACE.sub(trim, text))

    def place(self, text: str, report: Report) -> Optional[Location]:
        """Where a mark of code points, once `replace` has seen it."""
        if not MARK.fullmatch(text):
            return None
        mark = Mark.parse(text)
        return next(iter(locations_of(mark, self.image(mark.pid, report))), None)

    def names(self, data: dict[int, list[Place]], report: Report) -> dict[int, dict[Place, Name]]:
        names: dict[int, dict[Place, Name]] = {pid: {} for pid in data}
        for pid in data:
            if image := self.image(pid, report):
                # Processes of one program share a layout, and each may show part of an array.
                places = {place for other in data if self.image(other, report) is image
                          for place in data[other]}
                try:
                    names[pid] = image.names(places, report.snapshot(pid))
                except DAMAGED:
                    continue
        tell_apart(data, names, report)
        return names


def tell_apart(data: dict[int, list[Place]], names: dict[int, dict[Place, Name]],
               report: Report) -> None:
    """Numbers the things that got one name, as when each thread has its own pointer `me`.

    Processes may map one shared thing at different addresses, so between them only the heap counts.
    """
    bearers: dict[tuple[str, int, int], dict[int, list[int]]] = defaultdict(dict)
    for pid, places in data.items():
        for address, size in places:
            if size <= WORD_SIZE and (name := names[pid].get((address, size))):
                on_heap = any(address in block for block in report.snapshot(pid).blocks)
                bearer = bearers[name.text, size, 0 if on_heap else pid]
                bearer.setdefault(address, []).append(pid)
    for (text, size, _), pids_by_address in bearers.items():
        for number, address in enumerate(sorted(pids_by_address), 1):
            for pid in pids_by_address[address] if len(pids_by_address) > 1 else []:
                names[pid][address, size] = Name(f"{text}#{number}", names[pid][address, size].part)


def locations_of(mark: Mark, image: Optional[Image]) -> list[Location]:
    """The image must have located the mark's addresses."""
    locations = image.locations[mark.addresses[0]] if image else []
    if image and mark.kind == "site":
        callers = [place for address in mark.addresses for place in image.locations[address]]
        own = [place for place in callers if place.line and not image.is_support(place.path)]
        locations = (own or locations)[:1]
    elif image and not image.is_kernel:
        locations = [place for place in locations if not image.is_support(place.path)] or locations
    return locations


def trim_backtrace(lines: list[str], is_own: Callable[[str], bool],
                   resolve: Callable[[str], str]) -> list[str]:
    """Leaves out the library's frames, unless there are no others."""
    own = [line for line in lines if is_own(line)]
    if not own:  # After main has returned, there is nothing to show.
        return [] if any(resolve(line).endswith(" in _Exit") for line in lines) else lines
    return own


def describe_code(mark: Mark, image: Optional[Image]) -> str:
    locations = locations_of(mark, image)
    if not locations:
        return f"{mark.addresses[0]:#x}"
    if mark.kind == "array":
        return array_at(locations[0], column=mark.size)
    if mark.kind == "function":
        return locations[-1].function
    return ", inlined in ".join(map(describe_location, locations))


def describe_location(place: Location) -> str:
    if not place.line:
        return place.function
    return f"{place.function} ({os.path.basename(place.path)}:{place.line})"
