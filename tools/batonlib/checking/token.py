"""Replay tokens: a schedule, and a fingerprint of what it is a schedule of.

Format 1 is `b1-`, then in base 64 for URLs: a byte of flags, four bytes of fingerprint, for a
kernel's schedule four more for the build, the schedule's numbers, and two bytes of checksum. A
number takes seven bits a byte, low bits first.

Format 2 is laid out alike. It counts the steps of today's library where format 1 counts those of
lib/format1, and it is judged by today's rules unless a flag asks for those of format 1. Its
schedule lists each spurious wake-up and the like (kernel/check/engine/plan.h), so a replay needs
none of the options that allowed them.
"""
import base64
import hashlib
import re
import zlib
from collections.abc import Iterable
from typing import NamedTuple

from ..status import Failure

FORMAT = 2  # the latest
COUNTS_RACES, COMPRESSED, HAS_BUILD, FORMAT1_RULES, IS_CUT = 1, 2, 4, 8, 16
UNPACKED_LIMIT = 16 << 20


class Token(NamedTuple):
    fingerprint: bytes  # of what the user gave
    counts_races: bool
    schedule: list[int]
    build: bytes = b""  # a kernel's schedule depends on the addresses of all its code
    format: int = 1
    has_format1_rules: bool = True  # only format 2 can say otherwise
    is_cut: bool = False  # the program has not ended where the schedule does


def fingerprint(parts: Iterable[bytes]) -> bytes:
    return hashlib.sha256(b"".join(hashlib.sha256(part).digest() for part in parts)).digest()[:4]


def checksum(body: bytes) -> bytes:
    return hashlib.sha256(body).digest()[:2]


def write(token: Token) -> str:
    numbers = bytearray()
    for number in token.schedule:
        while number >= 0x80:
            numbers.append(number & 0x7f | 0x80)
            number >>= 7
        numbers.append(number)
    flags = COUNTS_RACES * token.counts_races | HAS_BUILD * bool(token.build)
    if token.format > 1:
        flags |= FORMAT1_RULES * token.has_format1_rules | IS_CUT * token.is_cut
    packed = zlib.compress(numbers, 9)
    if len(packed) < len(numbers):
        flags, numbers = flags | COMPRESSED, bytearray(packed)
    body = bytes([flags]) + token.fingerprint + token.build + numbers
    digits = base64.urlsafe_b64encode(body + checksum(body)).decode().rstrip("=")
    return f"b{token.format}-{digits}"


def read(text: str) -> Token:
    parts = re.fullmatch(r"b(\d{1,6})-([\w-]*)", "".join(text.split()), re.ASCII)
    if not parts:
        raise Failure(f"'{text[:40]}' is not a replay token. One looks like b2-AYk2xQ...")
    if not 1 <= int(parts[1]) <= FORMAT:
        raise Failure(f"this token has format {parts[1]}, from a later Baton; this one reads "
                      f"formats 1 to {FORMAT}")
    try:
        data = base64.urlsafe_b64decode(parts[2] + "==")
        if len(data) < 7 or checksum(data[:-2]) != data[-2:]:
            raise ValueError
        start = 9 if data[0] & HAS_BUILD else 5
        numbers = data[start:-2]
        if data[0] & COMPRESSED:
            numbers = zlib.decompressobj().decompress(numbers, UNPACKED_LIMIT)
    except (ValueError, zlib.error):
        raise Failure("the replay token is damaged or cut short; copy all of it") from None
    schedule = [sum((byte & 0x7f) << 7 * place for place, byte in enumerate(digits))
                for digits in re.findall(rb"[\x80-\xff]{0,9}[\x00-\x7f]", numbers)]
    return Token(data[1:5], bool(data[0] & COUNTS_RACES), schedule, data[5:start], int(parts[1]),
                 int(parts[1]) == 1 or bool(data[0] & FORMAT1_RULES), bool(data[0] & IS_CUT))
