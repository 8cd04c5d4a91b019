"""Reads the sections of a 64-bit ELF file."""
import struct

HOLDS_CODE = 4  # a flag of a section


def string_at(data: bytes, offset: int) -> bytes:
    return data[offset:data.index(0, offset)]


def headers(content: bytes) -> dict[str, tuple[int, int, int]]:
    """The flags, offset and size of each section."""
    table, entry_size, count, names_index = struct.unpack_from("<Q10xHHH", content, 0x28)
    rows = [struct.unpack_from("<I4xQ8xQQ", content, table + index * entry_size)
            for index in range(count)]
    names = rows[names_index][2]
    return {string_at(content, names + name).decode("latin-1"): (flags, offset, size)
            for name, flags, offset, size in rows}


def sections(content: bytes) -> dict[str, bytes]:
    return {name: content[offset:offset + size]
            for name, (_, offset, size) in headers(content).items()}


def puts_code_on_stack(content: bytes) -> bool:
    """GCC does so for a pointer to a nested function, and marks the object file."""
    return bool(headers(content).get(".note.GNU-stack", (0, 0, 0))[0] & HOLDS_CODE)
