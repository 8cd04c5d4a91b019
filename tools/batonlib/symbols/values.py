"""Puts a value that a step read or wrote into its variable's type. The kernel knows only bits."""
import re
import struct

from .dwarf import Attribute
from .layout import Part

VALUE = r"(?:0x[0-9a-f]+|0|-?[1-9]\d*)"
FLOAT, UNSIGNED, UNSIGNED_CHAR = 4, 7, 8  # DWARF's encodings
FLOAT_FORMATS = {4: "<f", 8: "<d"}


def retyped(words: str, part: Part) -> str:
    """For ` = 3` or ` from 3 to 4`. Bytes that are not just the named thing are not its value."""
    entry, size = part.layout.entry, part.layout.size()
    if entry is None or not part.is_exact or part.layout.lengths:
        return ""
    encoding = entry.number(Attribute.ENCODING)

    def typed(found: "re.Match[str]") -> str:
        bits = int(found[0], 0) % 256**size
        if encoding == FLOAT and size in FLOAT_FORMATS:
            return f"{struct.unpack(FLOAT_FORMATS[size], bits.to_bytes(size, 'little'))[0]:g}"
        is_unsigned = encoding in (UNSIGNED, UNSIGNED_CHAR)
        return str(bits) if is_unsigned and found[0].startswith("-") else found[0]

    return re.sub(VALUE, typed, words)
