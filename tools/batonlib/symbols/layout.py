"""The layout of C types: how large one is, what lies at an offset in it, and where it points."""
import math
import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple, Optional

from .dwarf import Attribute, Entry, Tag
from .variables import Frame, Memory

ALIASES = (Tag.TYPEDEF, Tag.CONST, Tag.VOLATILE, Tag.RESTRICT, Tag.ATOMIC)
# Types whose insides mean nothing to a program's author.
LIBRARY_OBJECT = re.compile(r"sem_t|mtx_t|cnd_t|once_flag|atomic_flag|pthread_\w+_t")
KERNEL_OBJECT = re.compile(r"(rw_)?spinlock|ticket_lock|rwlock|mutex|semaphore(_set)?|condvar|"
                           r"monitor|barrier|mailbox|event_flags|wait_queue")
ELEMENTS_SEARCHED = 1024  # of one array, for pointers


class Layout(NamedTuple):
    """An array if it has `lengths`, else a plain `entry`. A length of 0 is one not known."""
    entry: Optional[Entry]
    lengths: tuple[int, ...] = ()
    is_object: bool = False  # a synchronization object, or an array of them

    def element(self) -> "Layout":
        return self._replace(lengths=self.lengths[1:])

    def has_tag(self, *tags: Tag) -> bool:
        return not self.lengths and self.entry is not None and self.entry.tag in tags

    def size(self) -> int:
        if self.entry is None:
            return 0
        default = 8 if self.entry.tag == Tag.POINTER else 0
        return math.prod(self.lengths) * (self.entry.number(Attribute.BYTE_SIZE) or default)

    def members(self) -> Iterator[tuple[str, int, "Layout"]]:
        """Each with the text that selects it, and its offset."""
        if self.entry and self.has_tag(Tag.STRUCT, Tag.UNION) and (
                self.entry.unit.is_kernel or not self.is_object):
            for member in self.entry.children:
                if member.tag == Tag.MEMBER:
                    offset = (member.number(Attribute.MEMBER_OFFSET)
                              or (member.number(Attribute.BIT_OFFSET) or 0) // 8)
                    yield (member.name and "." + member.name, offset,
                           layout_of(member.follow(Attribute.TYPE)))

    def is_open_ended(self) -> bool:
        """An array of unknown length, or a struct that ends in one."""
        if self.lengths:
            return self.lengths[0] == 0
        return any(member.is_open_ended() for _, _, member in list(self.members())[-1:])


@lru_cache(maxsize=4096)
def layout_of(entry: Optional[Entry], frame: Optional[Frame] = None) -> Layout:
    lengths: list[int] = []
    is_object = False
    while entry and (entry.tag in ALIASES or entry.tag == Tag.ARRAY):
        is_object |= entry.tag == Tag.TYPEDEF and bool(LIBRARY_OBJECT.fullmatch(entry.name))
        if not is_object:
            lengths += [length_of(child, frame) for child in entry.children]
        entry = entry.follow(Attribute.TYPE)
    return Layout(entry, tuple(lengths), is_object or bool(entry and is_opaque(entry)))


def is_opaque(entry: Entry) -> bool:
    """Whether it is one of the kernel's primitives, or has only members of reserved names."""
    if entry.tag != Tag.STRUCT or not entry.children:
        return False
    if entry.unit.is_kernel:
        return bool(KERNEL_OBJECT.fullmatch(entry.name))
    return all(member.name.startswith("__") for member in entry.children)


def length_of(dimension: Entry, frame: Optional[Frame]) -> int:
    """The length of a variable-length array is an expression (GCC) or a variable (Clang)."""
    for attribute, beyond in ((Attribute.COUNT, 0), (Attribute.UPPER_BOUND, 1)):
        bound = dimension.number(attribute)
        if bound is None and frame:
            holder = dimension.follow(attribute)
            place = holder and frame.evaluate(holder.get(Attribute.LOCATION))
            bound = frame.memory.word(place) if place else frame.evaluate(dimension.get(attribute))
            bound = bound or None  # Memory that the kernel left out reads as zero.
        if bound is not None:
            return max(bound + beyond, 0) % 2**32
    return 0


class Part(NamedTuple):
    path: str
    is_exact: bool  # it has the size that was asked for, or for size 0 is a synchronization object
    layout: Layout


def path_to(layout: Layout, offset: int, size: int) -> Part:
    """Selects the smallest part that holds the bytes, as in `.chopstick[2]`."""
    if layout.lengths:
        step = layout.element().size()
        if step and offset % step + size <= step:
            part = path_to(layout.element(), offset % step, size)
            return part._replace(path=f"[{offset // step}]{part.path}")
    found = []
    for selector, start, member in layout.members() if size or not layout.is_object else []:
        if start <= offset and (offset + max(size, 1) <= start + member.size()
                                or member.is_open_ended()):
            part = path_to(member, offset - start, size)
            found.append(part._replace(path=selector + part.path))
    if found:
        return max(found, key=lambda part: part.is_exact)
    return Part("", offset == 0 and (layout.size() == size if size else layout.is_object), layout)


def pointers_in(layout: Layout, address: int, memory: Memory) -> Iterator[tuple[str, int, Layout]]:
    """Each pointer that is not null: the text that selects it, its value, what it points at."""
    if layout.is_object or not memory.knows_any(address, layout.size()):
        return
    if layout.entry and layout.has_tag(Tag.POINTER) and (value := memory.word(address)):
        yield "", value, layout_of(layout.entry.follow(Attribute.TYPE))
    parts = list(layout.members())
    if layout.lengths and layout.entry and layout.entry.tag in (Tag.POINTER, Tag.STRUCT):
        element = layout.element()
        parts = [(f"[{index}]", index * element.size(), element)
                 for index in range(min(layout.lengths[0], ELEMENTS_SEARCHED))]
    for selector, offset, part in parts:
        for rest, value, pointee in pointers_in(part, address + offset, memory):
            yield selector + rest, value, pointee
