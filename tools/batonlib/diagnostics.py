"""Says in plain words when a build failed for want of a function or a header."""
import os
import re

from . import files, paths

MISSING_HEADER = re.compile(r"fatal error: '?([^\s':]+)'?(?:: No such file| file not found)"
                            r".*\n.*#\s*include\s*<")
UNDEFINED = re.compile(r"(?:([^\s/:][^/:\n]*:\d+):.*)?undefined reference to [`'‘](\w+)")
LINKER_PREFIX = re.compile(r"^\S*ld: (?:.*\.o: in function .*\n(?:\S*ld: )?)?", re.MULTILINE)
SEE_LIBRARY = f"{paths.source('docs/library.md')} lists what the library has."

# What to do about the headers and functions that are most often missed.
ADVICE = {
    r"windows\.h|conio\.h|process\.h": "That is a Windows header. Baton's programs use POSIX.",
    r"iostream|cstdio|cstdlib|bits/stdc\+\+\.h":
        "That is C++. Baton's programs are in C.",
}


def explain(said: str) -> tuple[str, str]:
    """Returns what to show of a tool's messages, and the reason for the failure if it is known."""
    if header := MISSING_HEADER.search(said):
        return said, (f"Baton's C library has no header <{header[1]}>. If it is your own, name its "
                      f"folder with -I; if nothing uses it, remove the line.\n"
                      f"{advice([header[1]])}{SEE_LIBRARY}")
    if "required symbol `test_main'" in said:
        return "", "a kernel test must define `void test_main(void)`"
    uses = {name: place for place, name in reversed(UNDEFINED.findall(said))}
    if "main" in uses:
        return "", "the program has no function `main`"
    if uses:
        reasons = [lacking(name, place) for name, place in reversed(uses.items())]
        return "", "\nbaton: ".join(reasons) + f"\n{advice(list(uses))}{SEE_LIBRARY}"
    return LINKER_PREFIX.sub("", said), ""


def advice(names: list[str]) -> str:
    return "".join(f"{text}\n" for pattern, text in ADVICE.items()
                   if any(re.fullmatch(pattern, name) for name in names))


def lacking(name: str, place: str) -> str:
    start = f"{place}: " if place else ""
    start += f"undefined reference to `{name}`: Baton's C library does not have it"
    return start + ("." if declared_by_library(name) else ", and the files given do not define it.")


def declared_by_library(name: str) -> bool:
    declaration = re.compile(rb"\b%s\(" % re.escape(name.encode()))
    return any(declaration.search(files.read(os.path.join(folder, header)))
               for folder, _, headers in os.walk(paths.source("lib/include")) for header in headers)
