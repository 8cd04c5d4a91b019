"""A course's compiler flags: which are passed on, which change nothing, and which are refused."""
import re
from collections.abc import Sequence

from .status import Failure

OPTIMIZATION = r"-O([0-9sgz]|fast)?"
WARNINGS = r"-w|-W(?![alp],).*|--?pedantic(-errors)?|-fmax-errors=\d+"
MEANING = (r"--?std=.+|--?ansi|-U.+|-pthread|-f(no-)?("
           r"common|builtin(-\w+)?|strict-(aliasing|overflow)|wrapv|(un)?signed-char|gnu89-inline|"
           r"inline(-functions)?|unroll-loops|(tree-)?vectorize|fast-math|math-errno|asm|"
           r"ms-extensions|delete-null-pointer-checks|optimize-sibling-calls|"
           r"(function|data)-sections)")
# Baton always does these, or a static program with no other libraries cannot tell.
NO_EFFECT = (r"-g(gdb|dwarf(-\d)?|lldb)?\d?|-l(pthreads?|rt|m|c|atomic|dl)|-L.+|-m64|-pipe|-static|"
             r"-(no-)?pie|-rdynamic|-M(M?D|P)|-f(no-)?(pic|PIC|pie|PIE)|-fno-omit-frame-pointer|"
             r"-fno-stack-protector|-f(no-)?(diagnostics-[\w=-]+|color-diagnostics)|"
             r"-fmessage-length=\d+|-fpermissive")
# What every compiler understands, be it old or made for bare machines.
SPELLINGS = {"-pthread": "-D_REENTRANT", "-std=c23": "-std=c2x", "-std=gnu23": "-std=gnu2x"}
REFUSED = {
    r"-o.*|-c|-S|-E|-shared": "Baton builds the program and runs it, and leaves no file behind",
    r"-l.*": "Baton has no such library. Its own has C, POSIX threads and mathematics",
    r"-W[alp],.*|-X.*|-T.*|-nostd.*": "Baton gives the linker and the assembler their options",
    r"-fsanitize.*": "Baton has no sanitizers for programs. `baton check` finds data races",
    r"-fomit-frame-pointer|-flto.*|-s|-g.*":
        "reports need each function's frame and Baton's own debugging information",
    r"-fopenmp.*": "Baton has no OpenMP",
    r"-m.*": "programs are built for the plain x86-64 processor that Baton runs on",
}
HELP = ("Also taken: a course's -O, -std=, -ansi, -pedantic, -W..., -w, -g, -U, -pthread, "
        "-lpthread,\n-lrt, -lm, and common -f flags.")


def take(words: Sequence[str]) -> tuple[list[str], list[str]]:
    """Splits a command line into the compiler's flags, but for -I and -D, and the other words."""
    flags: list[str] = []
    others: list[str] = []
    rest = iter(words)
    for word in rest:
        if word in ("-U", "-l", "-L", "-D"):
            word += next(rest, "")
        if word.startswith("-D"):  # The compiler is given each -U last.
            flags = [flag for flag in flags if flag != "-U" + word[2:].partition("=")[0]]
        is_flag = re.match(r"-(?![ID]|h$)[A-Za-z]|--(std=|ansi$|pedantic)", word)
        (flags if is_flag else others).append(word)
    for flag in flags:
        check(flag)
    return flags, others


def check(flag: str) -> None:
    if not re.fullmatch("|".join((OPTIMIZATION, WARNINGS, MEANING, NO_EFFECT)), flag):
        reason = next((text for pattern, text in REFUSED.items() if re.fullmatch(pattern, flag)),
                      "it is not one of Baton's options, nor a compiler flag that Baton takes")
        raise Failure(f"leave out {flag}: {reason}.")


def matching(flags: Sequence[str], *patterns: str) -> list[str]:
    return [flag for flag in flags if re.fullmatch("|".join(patterns), flag)]


def for_compiler(own: Sequence[str], given: Sequence[str]) -> list[str]:
    """Baton's flags, and then the user's. One who asks for errors gets them for old habits too."""
    if matching(given, "-Werror", "--?pedantic-errors"):
        own = [flag for flag in own if not re.match("-Wno-error=|-fpermissive", flag)]
    if "-fsanitize=thread" in own:  # A built-in memcpy would go past the checker's own.
        given = [flag for flag in given if flag != "-fbuiltin"]
    return [*own, *(SPELLINGS.get(flag, flag)
                    for flag in matching(given, OPTIMIZATION, WARNINGS, MEANING))]
