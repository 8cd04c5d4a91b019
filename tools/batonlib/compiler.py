"""Compiles and links a user's own files: as a program, or into a kernel as its test."""
import os
import re
from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple, Optional

from . import build, cache, files, flags, paths, tools
from .status import Failure
from .symbols import elf

VOID_MAIN = re.compile(r"warning: return type of .main. is not")
# Left to guess, binutils loads every compiler's plug-in, which takes longer than the work.
OBJECT_FORMAT = "--target=elf64-x86-64"


class Request(NamedTuple):
    sources: Sequence[str]
    include_folders: Sequence[str]
    definitions: Sequence[str]
    flags: Sequence[str] = ()
    found_folders: Sequence[str] = ()  # of headers, which must not hide the library's

    def identity(self) -> object:
        """Paths reach __FILE__ as they were typed, so a relative one counts with its start."""
        places = [*self.sources, *self.include_folders, *self.found_folders]
        return self if all(map(os.path.isabs, places)) else (os.getcwd(), self)


class Program(NamedTuple):
    source: str    # the one that has its `main`
    symbols: str   # the linked file
    stripped: str


class Job:
    """One pass of the compiler and the linker, into a folder of the cache."""

    def __init__(self, request: Request, folder: str,
                 rewrite: Optional[Callable[[str], str]] = None) -> None:
        self.rewrite = rewrite  # changes each file's assembly code before it is assembled
        self.request = request
        self.folder = folder
        self.mirror = os.path.join(folder, "source")
        self.toolchain = build.Toolchain()
        self.inputs: list[str] = []
        self.void_mains: set[str] = set()

    def compile(self, *flags_names: str) -> list[str]:
        from .encodings import mirror_if_needed
        sources, folders, definitions, _, found = self.request
        own = [word for name in flags_names for word in self.toolchain.words(name)]
        own += [f"-D{text}" for text in definitions]
        self.inputs = mirror_if_needed(sources, [*folders, *found], self.mirror)
        if self.inputs:
            own += [f"-fmacro-prefix-map={self.mirror}{place}="
                    for place in ("", os.path.join(os.getcwd(), ""))]
            # The last of these serve a header whose name comes from a macro.
            beside = [os.path.dirname(path) or "." for path in sources]
            folders = [*map(self.mirrored, folders), *folders, *([] if found else beside)]
            found = [*map(self.mirrored, found), *found]
            sources = [self.mirrored(path) for path in sources]
        own += [word for folder in folders for word in ("-I", folder)]
        own += [word for folder in found for word in (search_flag(folder), folder)]
        return [self.compile_one(path, os.path.join(self.folder, f"{number}.o"), own)
                for number, path in enumerate(sources)]

    def mirrored(self, path: str) -> str:
        return self.mirror + os.path.abspath(path)

    def compile_one(self, source: str, output: str, own: list[str]) -> str:
        def command(given: Sequence[str]) -> list[str]:
            return [*self.toolchain.words("compiler"), *flags.for_compiler(own, given),
                    "-x", "c", os.path.join(".", source) if source[0] in "-@" else source]

        # A warning tells of `void main`. The user's own flags could hide it, or make it an error.
        given, rule = self.request.flags, output + ".d"
        has_warnings = bool(flags.matching(given, flags.WARNINGS))
        product = (["-S", "-fverbose-asm", "-o", output + ".s"] if self.rewrite
                   else ["-c", "-o", output])
        said = self.step([*command(given if has_warnings else [*given, "-Wmain"]), "-MD",
                          "-MT", "object", "-MF", rule, *product], "compile")
        if self.rewrite:
            code = self.rewrite(files.read(output + ".s").decode("latin-1"))
            files.replace(output + ".s", code.encode("latin-1"))
            self.step([*self.toolchain.words("compiler"), "-gdwarf-4", "-c", output + ".s",
                       "-o", output], "compile")
        if has_warnings:
            _, said = tools.attempt([*command([*flags.matching(given, flags.MEANING), "-Wmain"]),
                                     "-fsyntax-only"])
        if VOID_MAIN.search(said):
            self.void_mains.add(output)
        self.inputs += prerequisites(os.fsdecode(files.read(rule)))
        return output

    def link(self, flags_name: str, inputs: list[str], name: str) -> str:
        output = os.path.join(self.folder, name)
        self.step([self.toolchain.binutil("ld"), *self.toolchain.words(flags_name), *inputs,
                   "-o", output + ".new"], "link")
        os.replace(output + ".new", output)
        return output

    def link_programs(self, objects: list[str], more: Sequence[str] = ()) -> None:
        """Makes a program of each object that has a `main`, for `programs_in` to find."""
        mains = [path for path in objects if len(objects) == 1 or self.defines_main(path)]
        helpers = os.path.join(self.folder, "helpers.a")
        if len(mains) > 1:
            # From an archive, each program takes only the files that it uses.
            files.replace(helpers, b"!<arch>\n")
            tools.must([self.toolchain.binutil("ar"), "qs", helpers,
                        *(path for path in objects if path not in mains)])
        libraries = [paths.built("libbaton.a"), *self.toolchain.words("libgcc")]
        if any(elf.puts_code_on_stack(files.read(path)) for path in objects):
            more = [*more, "--defsym=__baton_stack_holds_code=1"]
        for main in mains or objects[:1]:
            inputs = [*([main, helpers] if len(mains) > 1 else objects), *more,
                      "--start-group", *libraries, "--end-group"]
            if main in self.void_mains:
                inputs.append("--defsym=__baton_main_is_void=1")
            number = objects.index(main)
            linked = self.link("program-link", inputs, f"program{number}")
            self.convert(["--strip-all"], linked, f"stripped{number}")
        files.replace(os.path.join(self.folder, "mains"),
                      " ".join(str(objects.index(main)) for main in mains).encode())

    def defines_main(self, path: str) -> bool:
        names = tools.must([self.toolchain.binutil("nm"), OBJECT_FORMAT, "-P", path])
        return bool(re.search(r"^main T ", names, re.MULTILINE))

    def convert(self, words: list[str], source: str, name: str) -> None:
        output = os.path.join(self.folder, name)
        tools.must([self.toolchain.binutil("objcopy"), *words, source, output + ".new"])
        os.replace(output + ".new", output)

    def step(self, command: list[str], verb: str) -> str:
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
        if said:
            files.tell(said)
        return said


def search_flag(folder: str) -> str:
    """A student's "semaphore.h" must not be taken for <semaphore.h>."""
    hides = any(name.endswith(".h") and os.path.exists(os.path.join(folder, name))
                for name in os.listdir(paths.source("lib/include")))
    return "-iquote" if hides else "-I"


def rule_words(rule: str) -> list[str]:
    """The files named in a make rule that the compiler wrote."""
    words = re.findall(r"(?:\\[ #]|[^ \n])+", rule.replace("\\\n", " "))[1:]
    return [re.sub(r"\\([ #])", r"\1", word).replace("$$", "$") for word in words]


def prerequisites(rule: str) -> list[str]:
    return [os.path.abspath(word) for word in rule_words(rule)]


def programs_in(folder: str, request: Request) -> list[Program]:
    return [Program(request.sources[number], os.path.join(folder, f"program{number}"),
                    os.path.join(folder, f"stripped{number}"))
            for number in map(int, files.read(os.path.join(folder, "mains")).split())]


def programs(request: Request) -> list[Program]:
    """build.system() must have run."""
    def produce(folder: str) -> list[str]:
        job = Job(request, folder)
        job.link_programs(job.compile("program"))
        return [*job.inputs, paths.source("lib/user.ld")]

    return programs_in(cache.entry(("programs", request.identity()), ["libbaton.a"], produce),
                       request)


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
