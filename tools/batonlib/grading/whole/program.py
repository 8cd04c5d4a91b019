"""Builds a student's whole program as `baton check` would, under the guards of a submission."""
import os
import re
from collections.abc import Sequence

from ... import build, compiler, diagnostics, files, flags, paths, target
from ...checking import assembly
from ...checking.program import GUARDS, RENAMES
from ...target import Target
from .. import limits, names, untrusted
from ..lab import WHOLE, Lab
from ..linking import SIZE_LIMIT_MIB
from ..results import Rejected
from ..submission import Submission

# checking/assembly.py puts in calls to these.
ADDED_HOOKS = {"__baton_assembly_hook", "__baton_ignores_thread_result", "__baton_draw_for_sleep"}


class Compiler(untrusted.Compiler):
    def __init__(self, lab: Lab, folder: str, deadline: float) -> None:
        super().__init__("checked", folder, deadline)
        own = [*self.flags, *build.Toolchain().words("bounds"), "-fcommon", "-D__BATON_HAS_GUARDS",
               "-fverbose-asm", *(flag for flag in lab.flags if flag.startswith("-D"))]
        self.flags = flags.for_compiler(own, flags.matching(lab.flags, flags.MEANING))

    def inspect_assembly(self, name: str) -> None:
        """What is inspected must be what is assembled, so the hooks go in first."""
        path = os.path.join(self.folder, f"{name}.s")
        with limits.patience(f"adding hooks to {name}"):
            code = assembly.rewrite(files.read(path).decode("latin-1"))
        files.replace(path, code.encode("latin-1"))
        super().inspect_assembly(name)

    def has_void_main(self, name: str) -> bool:
        return bool(re.search(r"\bvoid\s+main\s*\(", self.product(f"{name}.i")))


class Linker(compiler.Job):
    def __init__(self, sources: Sequence[str], folder: str, deadline: float) -> None:
        super().__init__(compiler.Request(sources, [], []), folder)
        self.deadline = deadline

    def step(self, command: list[str], verb: str) -> str:
        succeeded, said = limits.run(command, self.folder, self.deadline)
        if not succeeded:
            shown, reason = diagnostics.explain(said.replace(self.folder + "/", ""))
            raise Rejected("It does not link:\n" + untrusted.excerpt(
                (shown + reason).replace("\nbaton: ", "\n")))
        return said

    def convert(self, words: list[str], source: str, name: str) -> None:
        self.step([self.toolchain.binutil("objcopy"), *words, source, name], "link")

    def check_size(self, objects: list[str]) -> None:
        """Only what the file holds counts: a large array of zeros is the program's own affair."""
        said = self.step([self.toolchain.binutil("size"), compiler.OBJECT_FORMAT, *objects], "link")
        if sum(int(text) + int(data) for text, data in
               re.findall(r"(?m)^\s*(\d+)\s+(\d+)", said)) > SIZE_LIMIT_MIB << 20:
            raise Rejected(f"Its code and data take more than {SIZE_LIMIT_MIB} MiB.")


def check_names(border: names.Border, own: Sequence[str], objects: Sequence[str]) -> None:
    symbols = names.symbols_of(own)
    symbols.used.difference_update(ADDED_HOOKS)
    border.check(WHOLE, symbols, names.symbols_of(objects).defined)


def built(lab: Lab, submission: Submission, border: names.Border, folder: str,
          deadline: float, more_objects: Sequence[str] = ()) -> Target:
    given = {os.path.basename(path): files.read(path) for path in (*lab.headers(), *lab.sources())}
    for name, content in {**submission.headers, **submission.files, **given}.items():
        files.replace(os.path.join(folder, name), content)
    sources = [name for name in {**submission.files, **given} if name.endswith(".c")]
    tool, linker = Compiler(lab, folder, deadline), Linker(sources, folder, deadline)
    objects = {name: tool.compile(name) for name in sources}
    linker.check_size(list(objects.values()))
    check_names(border, [objects[name] for name in sources if name not in given],
                list(objects.values()))
    for path in objects.values():
        linker.convert([f"--redefine-syms={RENAMES}"], path, path)
    linker.void_mains = {objects[name] for name in sources if tool.has_void_main(name)}
    linker.link_programs(list(objects.values()), [*more_objects, *GUARDS])

    made = compiler.programs_in(folder, linker.request)
    if not lab.programs:
        made = [made[0]._replace(source=f"{lab.name}.c")]
    elif missing := [name for name in lab.programs if name not in [one.source for one in made]]:
        raise Rejected(f"{missing[0]} must be a program, with a function `main`.")
    first = lab.programs[0] if lab.programs else made[0].source
    kernel = build.Kernel(*(paths.built("default", f"kernel.{end}") for end in ("elf", "img")))
    return Target(kernel, True, target.program_name(first), target.named(made, [first]))
