"""Reads the sections of a 64-bit ELF file."""
import struct


def string_at(data: bytes, offset: int) -> bytes:
    return data[offset:data.index(0, offset)]


def sections(content: bytes) -> dict[str, bytes]:
    table, entry_size, count, names_index = struct.unpack_from("<Q10xHHH", content, 0x28)
    headers = [struct.unpack_from("<I20xQQ", content, table + index * entry_size)
               for index in range(count)]
    names = headers[names_index][1]
    return {string_at(content, names + name).decode(): content[offset:offset + size]
            for name, offset, size in headers}
