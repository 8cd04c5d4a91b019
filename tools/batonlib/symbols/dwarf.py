"""Reads debugging information (DWARF, up to version 4) into a tree of entries."""
import os
from collections.abc import Iterator
from enum import IntEnum
from functools import cached_property
from typing import Optional, Union

from . import elf


class Tag(IntEnum):
    ARRAY = 0x01
    PARAMETER = 0x05
    BLOCK = 0x0b
    MEMBER = 0x0d
    POINTER = 0x0f
    STRUCT = 0x13
    TYPEDEF = 0x16
    UNION = 0x17
    INLINED = 0x1d
    SUBRANGE = 0x21
    CONST = 0x26
    FUNCTION = 0x2e
    VARIABLE = 0x34
    VOLATILE = 0x35
    RESTRICT = 0x37
    ATOMIC = 0x47


class Attribute(IntEnum):
    LOCATION = 0x02
    NAME = 0x03
    BYTE_SIZE = 0x0b
    LOW_PC = 0x11
    HIGH_PC = 0x12
    FOLDER = 0x1b
    UPPER_BOUND = 0x2f
    ORIGIN = 0x31
    COUNT = 0x37
    MEMBER_OFFSET = 0x38
    ENCODING = 0x3e
    FRAME_BASE = 0x40
    SPECIFICATION = 0x47
    TYPE = 0x49
    RANGES = 0x55
    BIT_OFFSET = 0x6b


# The forms in which a value may be stored. Those in tables map to a size in bytes.
NUMBER_FORMS = {0x01: 8, 0x05: 2, 0x06: 4, 0x07: 8, 0x0b: 1, 0x0c: 1, 0x17: 4, 0x19: 0, 0x20: 8}
REFERENCE_FORMS = {0x11: 1, 0x12: 2, 0x13: 4, 0x14: 8}
SIZED_BLOCK_FORMS = {0x03: 2, 0x04: 4, 0x0a: 1}
BLOCK_FORMS = (0x09, 0x18)
FORM_STRING, FORM_SIGNED, FORM_STRING_OFFSET, FORM_UNSIGNED = 0x08, 0x0d, 0x0e, 0x0f

NEWEST_VERSION = 4
NEW_BASE = 2**64 - 1  # in a list of ranges


class Reference(int):
    """The offset of another entry in the same unit."""


Value = Union[int, bytes]
Shape = tuple[int, bool, list[tuple[int, int]]]  # tag, has children, (attribute, form) pairs


class Reader:
    def __init__(self, data: bytes, position: int = 0) -> None:
        self.data = data
        self.position = position

    def take(self, size: int) -> bytes:
        self.position += size
        return self.data[self.position - size:self.position]

    def number(self, size: int) -> int:
        return int.from_bytes(self.take(size), "little")

    def varying(self, signed: bool = False) -> int:
        """A LEB128 number: seven bits to a byte, low bits first."""
        value = shift = 0
        while True:
            byte = self.data[self.position]
            self.position += 1
            value |= (byte & 0x7f) << shift
            shift += 7
            if byte < 0x80:
                return value - (1 << shift) if signed and byte & 0x40 else value


class Entry:
    def __init__(self, unit: "Unit", tag: int, values: dict[int, Value]) -> None:
        self.unit = unit
        self.tag = tag
        self.values = values
        self.children: list[Entry] = []

    def get(self, attribute: Attribute) -> Optional[Value]:
        """A definition or an inlined copy leaves its name and type with the declaration."""
        if attribute in self.values:
            return self.values[attribute]
        for link in (Attribute.ORIGIN, Attribute.SPECIFICATION):
            origin = self.values.get(link)
            if isinstance(origin, Reference):
                return self.unit.entries[origin].get(attribute)
        return None

    def number(self, attribute: Attribute) -> Optional[int]:
        value = self.get(attribute)
        return value if isinstance(value, int) and not isinstance(value, Reference) else None

    def text(self, attribute: Attribute) -> str:
        value = self.get(attribute)
        return os.fsdecode(value) if isinstance(value, bytes) else ""

    def follow(self, attribute: Attribute) -> Optional["Entry"]:
        value = self.get(attribute)
        return self.unit.entries[value] if isinstance(value, Reference) else None

    @cached_property
    def name(self) -> str:
        return self.text(Attribute.NAME)

    @cached_property
    def code_ranges(self) -> list[range]:
        low, size, listed = (self.values.get(attribute) for attribute in
                             (Attribute.LOW_PC, Attribute.HIGH_PC, Attribute.RANGES))
        if isinstance(listed, int):
            return [span for span, _ in self.unit.list_at(".debug_ranges", listed)]
        return [range(low, low + size)] if isinstance(low, int) and isinstance(size, int) else []

    def location(self, code: int) -> Optional[Value]:
        """The expression for where it is while the code at that address runs."""
        value = self.values.get(Attribute.LOCATION)
        if not isinstance(value, int):
            return value
        listed = self.unit.list_at(".debug_loc", value) if code else ()
        return next((expression for span, expression in listed if code in span), None)

    def covers(self, address: int) -> bool:
        return any(address in span for span in self.code_ranges)


class Unit:
    """One source file's entries. All but the first are read only when they are wanted."""

    def __init__(self, sections: dict[str, bytes], data: bytes, is_kernel: bool) -> None:
        self.sections = sections
        self.is_kernel = is_kernel
        self.reader = Reader(data, 6)
        self.shapes = read_shapes(Reader(sections[".debug_abbrev"], self.reader.number(4)))
        self.reader.take(1)  # the size of an address
        self.entries: dict[int, Entry] = {}
        self.top, self.has_children = self.read_entry(self.reader.varying())
        self.path = os.path.join(self.top.text(Attribute.FOLDER), self.top.name)

    @cached_property
    def children(self) -> list[Entry]:
        parents = [self.top] if self.has_children else []
        while parents and self.reader.position < len(self.reader.data):
            offset = self.reader.position
            code = self.reader.varying()
            if code == 0:
                parents.pop()
                continue
            entry, has_children = self.read_entry(code)
            self.entries[offset] = entry
            parents[-1].children.append(entry)
            if has_children:
                parents.append(entry)
        return self.top.children

    def read_entry(self, code: int) -> tuple[Entry, bool]:
        tag, has_children, fields = self.shapes[code]
        return Entry(self, tag, {key: self.read_value(form) for key, form in fields}), has_children

    def read_value(self, form: int) -> Value:
        reader = self.reader
        if form in NUMBER_FORMS:
            return reader.number(NUMBER_FORMS[form])
        if form in REFERENCE_FORMS:
            return Reference(reader.number(REFERENCE_FORMS[form]))
        if form == FORM_STRING_OFFSET:
            return elf.string_at(self.sections[".debug_str"], reader.number(4))
        if form == FORM_STRING:
            return reader.take(len(elf.string_at(reader.data, reader.position)) + 1)[:-1]
        if form in BLOCK_FORMS:
            return reader.take(reader.varying())
        if form in (FORM_SIGNED, FORM_UNSIGNED):
            return reader.varying(form == FORM_SIGNED)
        return reader.take(reader.number(SIZED_BLOCK_FORMS[form]))

    def list_at(self, section: str, offset: int) -> Iterator[tuple[range, bytes]]:
        """Ranges of code. In a list of locations, each comes with an expression."""
        reader = Reader(self.sections[section], offset)
        base = self.top.number(Attribute.LOW_PC) or 0
        while (pair := (reader.number(8), reader.number(8))) != (0, 0):
            if pair[0] == NEW_BASE:
                base = pair[1]
            else:
                expression = reader.take(reader.number(2)) if section == ".debug_loc" else b""
                yield range(base + pair[0], base + pair[1]), expression


def read_shapes(reader: Reader) -> dict[int, Shape]:
    shapes = {}
    while code := reader.varying():
        tag, has_children = reader.varying(), bool(reader.number(1))
        fields = list(iter(lambda: (reader.varying(), reader.varying()), (0, 0)))
        shapes[code] = (tag, has_children, fields)
    return shapes


def units(content: bytes, is_kernel: bool) -> Iterator[Unit]:
    sections = elf.sections(content)
    reader = Reader(sections.get(".debug_info", b""))
    while reader.position < len(reader.data):
        start = reader.position
        body = Reader(reader.take(reader.number(4)))
        if body.number(2) <= NEWEST_VERSION:
            yield Unit(sections, reader.data[start:reader.position], is_kernel)
