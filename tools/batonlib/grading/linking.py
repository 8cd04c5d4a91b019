"""Turns a submission into objects, and those into a program or a kernel for each test."""
import os
import re
from contextlib import suppress
from typing import Optional

from .. import build, diagnostics, files, paths
from ..checking import format1, token
from ..checking.kernel import VARIANT
from ..checking.program import RENAMES
from ..compiler import OBJECT_FORMAT
from ..status import Failure
from ..target import OwnProgram, Target
from . import limits, trusted, untrusted
from .lab import Lab
from .names import Border
from .results import Rejected
from .submission import STAND_IN

# Beyond this the guest could not load it, which would look like a fault of Baton's.
SIZE_LIMIT_MIB = 4
PROGRAM = "test"


class Build:
    def __init__(self, lab: Lab, folder: str, deadline: float, is_optimized: bool = False) -> None:
        self.lab, self.folder, self.deadline = lab, folder, deadline
        self.is_optimized = is_optimized
        self.notes: list[str] = []
        self.toolchain = build.Toolchain()
        self.objects: dict[str, str] = {}

    def tool(self, name: str, *words: str) -> str:
        succeeded, said = limits.run([self.toolchain.binutil(name), *words], self.folder,
                                     self.deadline)
        if not succeeded:
            raise Rejected(self.explain(said))
        return said

    def explain(self, said: str) -> str:
        missing = sorted({name for _, name in diagnostics.UNDEFINED.findall(said)})
        if missing:
            return (f"It does not link: nothing defines {', '.join(missing[:20])}. A function "
                    f"that others call must keep its name, and must not be static or inline.")
        said = diagnostics.LINKER_PREFIX.sub("", said).replace(self.folder + "/", "")
        return f"It does not link:\n{untrusted.excerpt(said)}"

    def compile_one(self, compiler: untrusted.Compiler, name: str) -> str:
        """In a lab of several files, a slip in one leaves the points that the others can earn."""
        try:
            return compiler.compile(name)
        except untrusted.Uncompilable as slip:
            self.notes.append(f"{slip}\n{STAND_IN}")
            if name in self.lab.files and len(self.notes) < len(self.lab.files):
                with suppress(Rejected, Failure):
                    files.replace(os.path.join(self.folder, name), self.lab.unsolved(name))
                    return compiler.compile(name)
            raise Rejected("\n".join(self.notes).replace(f"\n{STAND_IN}", "")) from None

    def compile(self, sources: dict[str, bytes], own_headers: dict[str, bytes],
                border: Border) -> None:
        headers = {os.path.basename(path): files.read(path) for path in self.lab.headers()}
        # Where letter case does not matter, a student's #include "Buffer.h" works.
        folded = {name.lower(): content for name, content in headers.items()}
        headers.update(own_headers)
        included = re.findall(r'include\s*"([\w.-]+)"',
                              b"".join([*sources.values(), *own_headers.values()]).decode())
        headers.update({name: folded[name.lower()] for name in included if name.lower() in folded})
        for name, content in {**headers, **sources}.items():
            files.replace(os.path.join(self.folder, name), content)
        compiler = untrusted.Compiler(trusted.flags_name(self.lab), self.folder, self.deadline)
        compiler.flags += ["-O2"] * self.is_optimized
        self.objects = {name: self.compile_one(compiler, name) for name in sources}
        sizes = re.findall(r"(?m)^\s*(?:\d+\s+){3}(\d+)",
                           self.tool("size", OBJECT_FORMAT, *self.objects.values()))
        if sum(map(int, sizes)) > SIZE_LIMIT_MIB << 20:
            raise Rejected(f"Its code and variables take more than {SIZE_LIMIT_MIB} MiB.")
        renames = [] if self.lab.is_kernel else [f"--redefine-syms={RENAMES}"]
        for name, exported in border.exports(self.objects).items():
            # With no name to keep, objcopy would keep them all.
            kept = [f"--keep-global-symbol={symbol}" for symbol in ("-", *exported.values())]
            kept += [f"--redefine-sym={old}={new}" for old, new in exported.items() if old != new]
            self.tool("objcopy", *kept, *renames, self.objects[name])

    def link(self, test_objects: list[str], replay: Optional[token.Token]) -> Target:
        linked, image = (os.path.join(self.folder, name) for name in ("linked.elf", "linked.img"))
        libraries = ["--start-group", *trusted.libraries(self.lab), "--end-group"]
        if self.lab.is_kernel:
            *kernel, boundary = trusted.kernel_objects(self.lab)
            self.tool("ld", *self.toolchain.words(f"kernel-link-{VARIANT}"), *kernel,
                      *self.objects.values(), boundary, *test_objects, *libraries,
                      "--require-defined=test_main", "-o", linked)
            self.tool("objcopy", *self.toolchain.words("image"), linked, image)
            return Target(build.Kernel(linked, image), bundled=False)
        self.tool("ld", *self.toolchain.words("program-link"), *test_objects,
                  *self.objects.values(), *format1.link_words(replay), *libraries, "-o", linked)
        self.tool("objcopy", "--strip-all", linked, image)
        return Target(build.Kernel(paths.built("default", "kernel.elf"),
                                   paths.built("default", "kernel.img")),
                      False, PROGRAM, (OwnProgram(PROGRAM, linked, files.read(image)),))
