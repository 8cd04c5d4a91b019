"""Lets the compiler read sources however they were saved. The user's files are never changed."""
import codecs
import os
import re
from collections.abc import Sequence

from . import files

WIDE_MARKS = ((codecs.BOM_UTF32_LE, "utf-32"), (codecs.BOM_UTF32_BE, "utf-32"),
              (codecs.BOM_UTF16_LE, "utf-16"), (codecs.BOM_UTF16_BE, "utf-16"))
DOUBLE_BYTE = re.compile(rb"[\x81-\xfe][\x40-\xfe]")
COMMENT_ENDING_IN_HALF_A_CHARACTER = re.compile(rb"(//.*[\x81-\xfe])\\(?=[ \t\r]*$)", re.MULTILINE)
LOCAL_INCLUDE = re.compile(rb'(?<![^\r\n])[ \t]*#[ \t]*include[ \t]*["<]([^">\r\n\0]+)[">]')
# Code copied from slides or web pages comes with no-break and ideographic spaces.
QUOTED_OR_ODD_SPACE = re.compile(
    rb"""(/\*.*?\*/|//[^\r\n]*|"(?:[^"\\\r\n]|\\\r\n|\\.)*"|'(?:[^'\\\r\n]|\\.)*')"""
    rb"|\xc2\xa0|\xe3\x80\x80", re.DOTALL)
END_OF_DOS_FILE = b"\x1a"


def decodes(data: bytes, encoding: str) -> bool:
    try:
        data.decode(encoding)
    except UnicodeDecodeError:
        return False
    return True


def wide_encoding(data: bytes) -> str:
    for mark, encoding in WIDE_MARKS:
        if data.startswith(mark):
            return encoding
    if data[1::2].count(0) > len(data) // 4:
        return "utf-16-le"
    return "utf-16-be" if data[::2].count(0) > len(data) // 4 else ""


def is_gbk(data: bytes) -> bool:
    """Latin-1 often decodes as GBK too, but its accented letters mostly stand alone."""
    pairs = DOUBLE_BYTE.findall(data)
    return decodes(data, "gb18030") and 2 * sum(pair[1] > 0x7f for pair in pairs) >= len(pairs)


def readable(data: bytes) -> bytes:
    """The same program, in bytes that a compiler reads rightly. Narrow strings keep their bytes."""
    encoding = wide_encoding(data)
    if encoding:
        data = data.decode(encoding, "replace").encode()
    data = data.rstrip(END_OF_DOS_FILE)
    if decodes(data, "utf-8"):
        return QUOTED_OR_ODD_SPACE.sub(lambda found: found[1] or b" ", data)
    # The second byte of a character may be a backslash, which would join lines or start an
    # escape. In octal it is the same byte in a string, and harmless in a comment.
    if is_gbk(data):
        return DOUBLE_BYTE.sub(lambda pair: pair[0].replace(b"\\", b"\\134"), data)
    return COMMENT_ENDING_IN_HALF_A_CHARACTER.sub(rb"\1\\134", data)


def included_by(path: str, text: bytes, folders: Sequence[str]) -> list[str]:
    """Each place where an #include in the file's readable text may lead."""
    return [os.path.join(folder, os.fsdecode(name))
            for name in LOCAL_INCLUDE.findall(text.removeprefix(codecs.BOM_UTF8))
            for folder in (os.path.dirname(path), *folders)]


def with_headers(sources: Sequence[str], folders: Sequence[str]) -> dict[str, bytes]:
    """The readable text of the sources, and of the user's headers that they may include."""
    texts: dict[str, bytes] = {}
    waiting = list(sources)
    while waiting:
        path = os.path.abspath(waiting.pop())
        if path not in texts and os.path.isfile(path):
            texts[path] = readable(files.read(path))
            waiting += included_by(path, texts[path], folders)
    return texts


def mirror_if_needed(sources: Sequence[str], folders: Sequence[str], mirror: str) -> list[str]:
    """If any file needs mending, copies each to mirror + its absolute path, and returns them."""
    texts = with_headers(sources, folders)
    if all(text == files.read(path) for path, text in texts.items()):
        return []
    for path, text in texts.items():
        files.replace(mirror + path, text)
    return list(texts)


def is_mostly_utf8(data: bytes) -> bool:
    """One stray byte must not turn every accented letter into two others."""
    text = data.decode(errors="surrogateescape")
    return 4 * len(re.findall("[\udc80-\udcff]", text)) <= len(re.findall("[^\0-\x7f]", text))


def text_of(data: bytes) -> str:
    """For a file that does not say how it is encoded."""
    narrow = "utf-8-sig" if is_mostly_utf8(data) else "gb18030" if is_gbk(data) else "cp1252"
    return data.decode(wide_encoding(data) or narrow, "replace")
