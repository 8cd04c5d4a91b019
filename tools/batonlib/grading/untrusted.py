"""Compiles a student's file in three stages, and inspects each before the next may start.

The preprocessor and the assembler can both read any file on the host. So nothing that the first
says is shown until the files that it opened are known, and the second gets no directive that reads.
"""
import os
import re

from .. import build, compiler, files, paths
from . import limits
from .results import Rejected

LINES_SHOWN, LINE_WIDTH = 40, 300
OPENED = re.compile(r"^\.+ (.*)\n", re.MULTILINE)
GUARD_ADVICE = re.compile(r"^Multiple include guards may be useful for:\n(?:\S*\.h\n)*", re.M)
LINE_MARKER = re.compile(r'^[ \t]*(?:#|%:)\s*(?:line\s*)?\d+\s*"((?:[^"\\\n]|\\.)*)"', re.MULTILINE)
NO_FILE = ("<built-in>", "<command-line>", "<command line>")
# The macro directives are here because they can spell the other two.
READING_DIRECTIVE = re.compile(r"\.(incbin|include|macro|irpc?|irepc?|rept?|altmacro|mri)\b", re.I)
PLAIN_STRING = re.compile(r'^\t\.(?:string|asci[iz])\t"(?:[^"\\\n;]|\\[^\n;])*"$', re.MULTILINE)
HOOKS_OFF = re.compile(r"no_sanitize\w*|disable_sanitizer_instrumentation")
SYSTEM_CALL = re.compile(r"(?:^|[;:])[ \t]*(syscall|sysenter)[ \t]*(?:$|[;#])", re.I | re.M)


def excerpt(said: str) -> str:
    lines = [line[:LINE_WIDTH] for line in said.replace(paths.ROOT + "/", "").splitlines()]
    return "\n".join(lines[:LINES_SHOWN] + ["..."] * (len(lines) > LINES_SHOWN))


class Uncompilable(Rejected):
    """A slip in one file, and no breach of a rule."""


class Compiler:
    """Works in a scratch folder that holds only the student's files and the lab's headers."""

    def __init__(self, flags_name: str, folder: str, deadline: float) -> None:
        toolchain = build.Toolchain()
        self.folder, self.deadline = os.path.realpath(folder), deadline
        self.command = toolchain.words("compiler")
        self.flags = [flag for flag in toolchain.words(flags_name) if flag != "-Werror"]
        self.flags += ["-fno-common", "-I.", "-Wall", f"-fmacro-prefix-map={paths.ROOT}/="]
        system = build.system_header_folders(self.flags)
        self.header_folders = tuple(os.path.join(os.path.realpath(place), "") for place in (
            *system, paths.source("kernel"), paths.source("lib")))
        self.without_quotes = "-fno-diagnostics-show-caret"
        if "-mllvm" in self.flags:
            # Clang's own assembler would act on inline assembly before it could be inspected.
            self.flags += ["-fno-integrated-as", "-Qunused-arguments", "-Wno-parentheses-equality"]
            self.without_quotes = "-fno-caret-diagnostics"

    def compile(self, name: str) -> str:
        self.preprocess(name)
        self.must(name, [*self.flags, "-S", "-x", "cpp-output", f"{name}.i", "-o", f"{name}.s"])
        self.inspect_assembly(name)
        self.must(name, ["-c", f"{name}.s", "-o", f"{name}.o"])
        return os.path.join(self.folder, f"{name}.o")

    def must(self, name: str, words: list[str]) -> None:
        succeeded, said = limits.run([*self.command, *words], self.folder, self.deadline)
        if not succeeded:
            raise Uncompilable(f"{name} does not compile:\n{excerpt(said)}")

    def product(self, name: str) -> str:
        return os.fsdecode(files.read_if_there(os.path.join(self.folder, name)))

    def may_read(self, path: str) -> bool:
        real = os.path.realpath(os.path.join(self.folder, path))
        return ((real + "/").startswith(self.folder + "/")
                or real.startswith(self.header_folders) and real.endswith(".h"))

    def preprocess(self, name: str) -> None:
        # In its place in the kernel, the file would find the headers beside it.
        beside = ["-iquote", paths.source(os.path.dirname(name))] * name.startswith("kernel/")
        succeeded, said = limits.run(
            [*self.command, *self.flags, *beside, self.without_quotes, "-E", "-H", "-MD",
             "-MT", "o", "-MF", f"{name}.d", name, "-o", f"{name}.i"], self.folder, self.deadline)
        text = self.product(f"{name}.i")
        # A marker from #line counts too, as the compiler quotes the file that it names.
        marked = [os.fsdecode(os.fsencode(path).decode("unicode_escape").encode("latin-1"))
                  if re.fullmatch(r"(?:[^\\]|\\[1-3][0-7]{2})*", path) else "/"
                  for path in set(LINE_MARKER.findall(text)) if path not in NO_FILE]
        read = {*OPENED.findall(said), *marked, *compiler.rule_words(self.product(f"{name}.d"))}
        if not all(map(self.may_read, read)):
            raise Rejected(f"{name} includes a file that it may not. A submission can use only "
                           f"Baton's headers, the lab's and its own.")
        if not succeeded:
            said = GUARD_ADVICE.sub("", OPENED.sub("", said))
            raise Uncompilable(f"{name} does not compile:\n{excerpt(said)}")
        if attribute := HOOKS_OFF.search(text):
            raise Rejected(f"{name} uses `{attribute[0]}`, which hides code from the checker.")

    def inspect_assembly(self, name: str) -> None:
        text = PLAIN_STRING.sub("", self.product(f"{name}.s"))
        for version in (text, re.sub(r"/\*.*?\*/", "", text, flags=re.DOTALL)):
            if found := READING_DIRECTIVE.search(version) or SYSTEM_CALL.search(version):
                raise Rejected(f"{name} uses `{found[0].strip()}` in assembly, which a submission "
                               f"may not.")
