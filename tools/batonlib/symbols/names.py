"""Names an address as the program's author would: `ledger`, `*count`, `table->chopstick[2]`."""
import bisect
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from typing import NamedTuple, Optional

from ..report import Snapshot
from .dwarf import Tag
from .layout import Layout, Part, layout_of, path_to, pointers_in
from .variables import Memory, Scope, Variable

PAGE_SIZE = 4096
REACH = 1 << 20  # how far past a pointer an array is believed to go, in bytes
POINTERS_TRIED = 256  # of those nearest below an address

Place = tuple[int, int]  # an address and a size


class Name(NamedTuple):
    text: str
    part: Part


class Pointer(NamedTuple):
    value: int
    text: str
    pointee: Layout
    scope: Scope
    depth: int


class Match(NamedTuple):
    pointer: Pointer
    element: int
    part: Part
    is_guess: bool  # it lies beyond the one object that the pointer's type promises

    def rank(self) -> tuple[int, ...]:
        pointer = self.pointer
        return (pointer.scope, self.is_guess, pointer.depth, self.element, -pointer.pointee.size())

    def text(self, is_array: bool, size: int) -> str:
        if is_array:
            return f"{bracketed(self.pointer.text)}[{self.element}]{self.part.path}"
        if self.part.path or size:
            return through(self.pointer.text, self.part.path)
        return self.pointer.text


def bracketed(pointer: str) -> str:
    return f"({pointer})" if pointer.startswith("*") else pointer


def through(pointer: str, path: str) -> str:
    """The C for a part of what a pointer points at."""
    if path:
        pointer = bracketed(pointer)
    if path.startswith("."):
        return f"{pointer}->{path[1:]}"
    return f"(*{pointer}){path}" if path else f"*{pointer}"


class Namer:
    def __init__(self, variables: Iterable[Variable], memory: Memory, snapshot: Snapshot) -> None:
        self.memory = memory
        self.blocks = {block.start: block for block in snapshot.blocks}
        self.extents = [*self.blocks.values(), *snapshot.mappings]
        self.variables = sorted(((variable, layout_of(variable.type, variable.frame))
                                 for variable in variables), key=lambda pair: pair[0].address)
        self.starts = [variable.address for variable, _ in self.variables]

    def names(self, places: Iterable[Place]) -> dict[Place, Name]:
        """Takes them together: beside `chopstick[1]`, what it points at is `chopstick[0]`."""
        names, matches = {}, {}
        for place in places:
            if name := self.direct(*place):
                names[place] = name
            elif match := self.indirect(*place):
                matches[place] = match
        arrays = {match.pointer.text for match in matches.values() if match.element}
        for place, match in matches.items():
            names[place] = Name(match.text(match.pointer.text in arrays, place[1]), match.part)
        return names

    def direct(self, address: int, size: int) -> Optional[Name]:
        index = bisect.bisect_right(self.starts, address) - 1
        if index >= 0:
            variable, layout = self.variables[index]
            offset = address - variable.address
            if offset < layout.size():
                part = path_to(layout, offset, size)
                return Name(variable.name + part.path, part)
            if variable.scope != Scope.GLOBAL and layout.is_open_ended() and offset < PAGE_SIZE:
                part = path_to(layout, offset, size)
                return Name(variable.name + part.path, part) if part.is_exact else None
        return None

    @cached_property
    def pointers(self) -> list[Pointer]:
        """Those in variables, and those in what they point at, less those that point at one."""
        near = [Pointer(value, variable.name + path, pointee, variable.scope, 1)
                for variable, layout in self.variables
                for path, value, pointee in pointers_in(layout, variable.address, self.memory)]
        near = self.useful(near)
        return self.useful(near + [far for pointer in near for far in self.beyond(pointer)])

    def beyond(self, pointer: Pointer) -> Iterator[Pointer]:
        """A block from malloc that holds pointers is taken for an array of them."""
        layout, block = pointer.pointee, self.blocks.get(pointer.value)
        is_array = block is not None and layout.has_tag(Tag.POINTER)
        if block and is_array:
            layout = layout._replace(lengths=(len(block) // layout.size(),))
        for path, value, pointee in pointers_in(layout, pointer.value, self.memory):
            text = pointer.text + path if is_array else through(pointer.text, path)
            yield Pointer(value, text, pointee, pointer.scope, 2)

    def extent_of(self, address: int) -> Optional[range]:
        """The block of the heap, or else the mapping. No array runs from one into another."""
        return next((extent for extent in self.extents if address in extent), None)

    def useful(self, pointers: Sequence[Pointer]) -> list[Pointer]:
        """In order of value, with only the best of those that say the same."""
        best: dict[tuple[int, Layout], Pointer] = {}
        for pointer in sorted(pointers, key=lambda each: (each.value, each.scope, each.depth)):
            if not self.direct(pointer.value, 0):
                best.setdefault((pointer.value, pointer.pointee), pointer)
        return list(best.values())

    @cached_property
    def pointer_values(self) -> list[int]:
        return [pointer.value for pointer in self.pointers]

    def indirect(self, address: int, size: int) -> Optional[Match]:
        matches = list(self.matches(address, size))
        return min(matches, key=Match.rank) if matches else None

    def matches(self, address: int, size: int) -> Iterator[Match]:
        end = bisect.bisect_right(self.pointer_values, address)
        below = self.pointers[max(end - POINTERS_TRIED, 0):end]
        extent = self.extent_of(address)
        for position, pointer in enumerate(below):
            offset, step = address - pointer.value, pointer.pointee.size()
            if step == 0 or offset >= max(step, REACH):
                continue
            index = 0 if pointer.pointee.is_open_ended() else offset // step
            part = path_to(pointer.pointee, offset - index * step, size)
            if offset < step:
                if part.is_exact or size or step > 1:
                    yield Match(pointer, 0, part, False)
            elif part.is_exact and self.extent_of(pointer.value) == extent and not any(
                    ends_array(pointer, other) for other in below[position + 1:]):
                yield Match(pointer, index, part, True)


def ends_array(pointer: Pointer, other: Pointer) -> bool:
    """Whether a pointer further on shows that another allocation starts there.

    A pointer does not say how many objects it points at, so this is a judgement.
    """
    offset, step = other.value - pointer.value, pointer.pointee.size()
    if offset < step:
        return False
    if other.value % PAGE_SIZE == 0 and pointer.value % PAGE_SIZE == 0:
        return True
    if other.scope <= pointer.scope and other.scope <= Scope.MAIN and other.depth == 1:
        return True
    if not pointer.pointee.is_open_ended():
        offset %= step
    size = other.pointee.size()
    return size > 0 and not path_to(pointer.pointee, offset, size).is_exact
