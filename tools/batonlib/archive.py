"""Writes the boot archive that tells the kernel what to run: see docs/host-protocol.md."""
import os
from collections.abc import Sequence
from typing import Optional

from . import environment
from .target import Target

BLOCK = 512


def member(name: str, content: bytes) -> bytes:
    """One ustar member, made here because importing tarfile is a tenth of a short run."""
    header = bytearray(BLOCK)
    fields = {0: os.fsencode(name), 100: b"0000755", 108: b"0000000", 116: b"0000000",
              124: b"%011o" % len(content), 136: b"%011o" % 0, 148: b" " * 8, 156: b"0",
              257: b"ustar\x0000"}
    for offset, value in fields.items():
        header[offset:offset + len(value)] = value
    header[148:155] = b"%06o\0" % sum(header)
    return bytes(header) + content + bytes(-len(content) % BLOCK)


def for_boot(target: Target, settings: dict[str, object],
             arguments: Optional[Sequence[str]], variables: Sequence[str] = ()) -> bytes:
    """With arguments, the kernel runs the target's program. With None, it starts the shell."""
    settings = {"host": 1, **settings}
    members = {"environment": environment.packed(variables)}
    if target.program and arguments is not None:
        settings["program"] = target.program
        words = [target.program, *arguments]
        members["arguments"] = b"".join(os.fsencode(word) + b"\0" for word in words)
    members.update({f"bin/{program.name}": program.content for program in target.own})
    members["settings"] = os.fsencode("".join(f"{key}={settings[key]}\n" for key in settings))
    return b"".join(member(name, content) for name, content in members.items()) + bytes(2 * BLOCK)
