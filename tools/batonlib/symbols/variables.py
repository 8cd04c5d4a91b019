"""Finds where a program's variables are, given its frames and what is known of its memory."""
import bisect
from collections.abc import Iterator, Sequence
from enum import IntEnum
from typing import NamedTuple, Optional

from .dwarf import Attribute, Entry, Reader, Tag, Unit, Value

OP_ADDRESS, OP_DEREFERENCE, OP_RBP, OP_FROM_RBP = 0x03, 0x06, 0x56, 0x76
OP_FROM_FRAME_BASE, OP_CALLER_STACK = 0x91, 0x9c
SAVED_BYTES = 16  # the return address and the caller's frame pointer


class Scope(IntEnum):
    """In the order in which a reader would rather be told a name."""
    GLOBAL = 0
    MAIN = 1
    LOCAL = 2
    PARAMETER = 3
    LEFT_BEHIND = 4  # its block has ended, but another thread may still point at it


class Memory:
    def __init__(self, pieces: Sequence[tuple[int, bytes]]) -> None:
        self.starts: list[int] = []
        self.pieces: list[bytearray] = []
        for start, content in sorted(pieces):
            offset = start - self.starts[-1] if self.starts else -1
            if self.starts and offset <= len(self.pieces[-1]):
                self.pieces[-1][offset:offset + len(content)] = content
            else:
                self.starts.append(start)
                self.pieces.append(bytearray(content))

    def knows_any(self, address: int, size: int) -> bool:
        index = bisect.bisect_left(self.starts, address + size) - 1
        return index >= 0 and self.starts[index] + len(self.pieces[index]) > address

    def word(self, address: int) -> int:
        """What is not known reads as zero."""
        value = 0
        index = bisect.bisect_left(self.starts, address + 8) - 1
        while index >= 0 and self.starts[index] + len(self.pieces[index]) > address:
            offset = address - self.starts[index]
            known = self.pieces[index][max(offset, 0):offset + 8]
            value |= int.from_bytes(known, "little") << 8 * max(-offset, 0)
            index -= 1
        return value


class Frame(NamedTuple):
    memory: Memory
    pointer: int = 0
    base: Optional[int] = None
    code: int = 0

    def evaluate(self, expression: Optional[Value]) -> Optional[int]:
        """Knows the few operations that place a variable in memory. None for any other."""
        if not isinstance(expression, bytes):
            return None
        reader = Reader(expression)
        value = None
        while reader.position < len(expression):
            operation = reader.number(1)
            if operation == OP_ADDRESS:
                value = reader.number(8)
            elif operation == OP_FROM_FRAME_BASE and self.base is not None:
                value = self.base + reader.varying(signed=True)
            elif operation == OP_FROM_RBP and self.pointer:
                value = self.pointer + reader.varying(signed=True)
            elif operation == OP_DEREFERENCE and value is not None:
                value = self.memory.word(value)
            else:
                return None
        return value


class Variable(NamedTuple):
    name: str
    type: Entry
    address: int
    scope: Scope
    frame: Frame


def placed(entry: Entry, scope: Scope, frame: Frame) -> Iterator[Variable]:
    # What the linker has dropped is at address 0.
    address = frame.evaluate(entry.location(frame.code))
    kind = entry.follow(Attribute.TYPE) if address else None
    if address and kind and entry.name and not entry.name.startswith("__vla_expr"):
        yield Variable(entry.name, kind, address, scope, frame)


def static_variables(entries: Sequence[Entry]) -> Iterator[Variable]:
    """Globals, and the statics of functions."""
    no_frame = Frame(Memory([]))
    for entry in entries:
        if entry.tag == Tag.VARIABLE:
            yield from placed(entry, Scope.GLOBAL, no_frame)
        elif entry.tag in (Tag.FUNCTION, Tag.BLOCK):
            yield from static_variables(entry.children)


def frame_variables(unit: Unit, code: int, pointer: int, memory: Memory) -> Iterator[Variable]:
    for function in unit.children:
        if function.tag == Tag.FUNCTION and function.covers(code):
            bases: dict[object, int] = {bytes([OP_CALLER_STACK]): pointer + SAVED_BYTES,
                                        bytes([OP_RBP]): pointer}
            base = bases.get(function.values.get(Attribute.FRAME_BASE))
            scope = Scope.MAIN if function.name == "main" else Scope.LOCAL
            yield from live_variables(function, scope, Frame(memory, pointer, base, code))


def live_variables(block: Entry, scope: Scope, frame: Frame) -> Iterator[Variable]:
    for entry in block.children:
        if entry.tag in (Tag.VARIABLE, Tag.PARAMETER):
            yield from placed(entry, scope if entry.tag == Tag.VARIABLE else Scope.PARAMETER, frame)
        elif entry.tag in (Tag.BLOCK, Tag.INLINED) and entry.covers(frame.code):
            yield from live_variables(entry, scope, frame)
        elif entry.tag == Tag.BLOCK:
            yield from live_variables(entry, Scope.LEFT_BEHIND, frame)
