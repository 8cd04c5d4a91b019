"""Compiles and links a user's own files: as a program, or into a kernel as its test."""
import os
import re
from collections.abc import Mapping, Sequence
from typing import NamedTuple, Optional

from . import build, cache, files, paths, tools
from .status import Failure

VOID_MAIN = re.compile(r"warning: return type of .main. is not")


class Request(NamedTuple):
    sources: Sequence[str]
    include_folders: Sequence[str]
    definitions: Sequence[str]

    def identity(self) -> object:
        """Paths reach __FILE__ as they were typed, so a relative one counts with its start."""
        is_absolute = all(map(os.path.isabs, [*self.sources, *self.include_folders]))
        return self if is_absolute else (os.getcwd(), self)


class Job:
    """One pass of the compiler and the linker, into a folder of the cache."""

    def __init__(self, request: Request, folder: str) -> None:
        self.request = request
        self.folder = folder
        self.mirror = os.path.join(folder, "source")
        self.toolchain = build.Toolchain()
        self.inputs: list[str] = []
        self.main_is_void = False

    def compile(self, flags_name: str) -> list[str]:
        from .encodings import mirror_if_needed
        sources, folders, definitions = self.request
        flags = [*self.toolchain.words(flags_name), "-Wmain",
                 *(f"-D{text}" for text in definitions)]
        self.inputs = mirror_if_needed(sources, folders, self.mirror)
        if self.inputs:
            flags += [f"-fmacro-prefix-map={self.mirror}{place}="
                      for place in ("", os.path.join(os.getcwd(), ""))]
            # The last of these serve a header whose name comes from a macro.
            folders = [*map(self.mirrored, folders), *folders,
                       *(os.path.dirname(path) or "." for path in sources)]
            sources = [self.mirrored(path) for path in sources]
        flags += [word for folder in folders for word in ("-I", folder)]
        return [self.compile_one(path, os.path.join(self.folder, f"{number}.o"), flags)
                for number, path in enumerate(sources)]

    def mirrored(self, path: str) -> str:
        return self.mirror + os.path.abspath(path)

    def compile_one(self, source: str, output: str, flags: list[str]) -> str:
        rule = output + ".d"
        self.step([*self.toolchain.words("compiler"), *flags, "-MD", "-MT", "object", "-MF", rule,
                   "-x", "c", "-c", os.path.join(".", source) if source[0] in "-@" else source,
                   "-o", output], "compile")
        self.inputs += prerequisites(os.fsdecode(files.read(rule)))
        return output

    def link(self, flags_name: str, inputs: list[str], name: str) -> str:
        output = os.path.join(self.folder, name)
        self.step([self.toolchain.binutil("ld"), *self.toolchain.words(flags_name), *inputs,
                   "-o", output + ".new"], "link")
        os.replace(output + ".new", output)
        return output

    def link_program(self, objects: list[str]) -> None:
        """Makes `program`, which has its symbols, and `stripped`."""
        libraries = [paths.built("libbaton.a"), *self.toolchain.words("libgcc")]
        inputs = [*objects, "--start-group", *libraries, "--end-group"]
        if self.main_is_void:
            inputs.append("--defsym=__baton_main_is_void=1")
        self.convert(["--strip-all"], self.link("program-link", inputs, "program"), "stripped")

    def convert(self, flags: list[str], source: str, name: str) -> None:
        output = os.path.join(self.folder, name)
        tools.must([self.toolchain.binutil("objcopy"), *flags, source, output + ".new"])
        os.replace(output + ".new", output)

    def step(self, command: list[str], verb: str) -> None:
        succeeded, said = tools.attempt(command)
        said = said.replace(self.mirror + os.path.join(os.getcwd(), ""), "")
        said = said.replace(self.mirror, "")
        if not succeeded:
            from .diagnostics import explain
            tools.need("compiler")
            shown, reason = explain(said)
            if shown:
                files.tell(shown)
            raise Failure(reason or f"{', '.join(self.request.sources)} did not {verb}")
        self.main_is_void |= bool(VOID_MAIN.search(said))
        if said:
            files.tell(said)


def rule_words(rule: str) -> list[str]:
    """The files named in a make rule that the compiler wrote."""
    words = re.findall(r"(?:\\[ #]|[^ \n])+", rule.replace("\\\n", " "))[1:]
    return [re.sub(r"\\([ #])", r"\1", word).replace("$$", "$") for word in words]


def prerequisites(rule: str) -> list[str]:
    return [os.path.abspath(word) for word in rule_words(rule)]


def program(request: Request) -> tuple[str, str]:
    """Returns the program with its symbols, and without. build.system() must have run."""
    def produce(folder: str) -> list[str]:
        job = Job(request, folder)
        job.link_program(job.compile("program"))
        return [*job.inputs, paths.source("lib/user.ld")]

    folder = cache.entry(("program", request.identity()), ["libbaton.a"], produce)
    return os.path.join(folder, "program"), os.path.join(folder, "stripped")


def kernel_test(request: Request, variant: str,
                replacements: Optional[Mapping[str, str]] = None) -> build.Kernel:
    """`replacements` maps kernel sources, such as kernel/sync/mutex.c, to files to use instead.

    Only those and the test are compiled; the rest of the kernel is linked as make built it.
    """
    replaced = sorted(replacements or {})
    request = request._replace(
        sources=[*((replacements or {})[name] for name in replaced), *request.sources])

    def produce(folder: str) -> list[str]:
        job = Job(request, folder)
        kernel = build.kernel_objects(variant)
        for name in replaced:
            if name not in kernel:
                raise Failure(f"{name} is not one of the kernel's sources")
        objects = job.compile(f"kernel-{variant}")
        kernel.update(zip(replaced, objects))
        inputs = [*kernel.values(), *objects[len(replaced):], paths.built(variant, "support.a")]
        linked = job.link(f"kernel-link-{variant}", ["--require-defined=test_main", *inputs],
                          "kernel.elf")
        job.convert(job.toolchain.words("image"), linked, "kernel.img")
        return job.inputs

    parts = (f"{variant}/kernel.img", f"{variant}/support.a")
    build.update(*parts)
    folder = cache.entry((variant, replaced, request.identity()), parts, produce)
    return build.Kernel(os.path.join(folder, "kernel.elf"), os.path.join(folder, "kernel.img"))
