"""The kernel's folders are its layers, and the last of them can be left out."""
import re

from harness import ROOT, BatonTest

from batonlib import build

KERNEL = ROOT / "kernel"
LAYERS = "arch base spin mem sched sync dev proc ipc unix syscall debug check".split()
OPTIONAL = {"unix", "debug", "check"}


def includes(path):
    return re.findall(r'^\s*#\s*include\s*["<]([^">]+)', path.read_text(), re.MULTILINE)


def sources(folder):
    return sorted(path for path in folder.rglob("*") if path.suffix in (".c", ".h", ".S"))


def may_include(user, header):
    """Both are paths inside kernel/, as tuples."""
    if user == ("main.c",):
        return header[0] not in OPTIONAL
    if user[0] == header[0] == "check":
        return header[1] in ("engine", user[1]) or (user[1], header[1]) == ("program", "prove")
    if header[0] in OPTIONAL and user[0] not in OPTIONAL:
        return False
    return LAYERS.index(header[0]) <= LAYERS.index(user[0])


class Layers(BatonTest):
    def test_every_folder_is_a_layer(self):
        self.assertEqual({path.name for path in KERNEL.iterdir() if path.name[0] != "."},
                         {*LAYERS, "released", "main.c"})

    def test_a_folder_includes_only_those_above_it(self):
        wrong = [f"{path.relative_to(ROOT)} includes {name}"
                 for path in sources(KERNEL) if "released" not in path.relative_to(KERNEL).parts
                 for name in includes(path)
                 if ".." in name or (KERNEL / name).exists()
                 and not may_include(path.relative_to(KERNEL).parts, tuple(name.split("/")))]
        self.assertEqual(wrong, [])

    def test_the_tree_uses_no_forwarding_header(self):
        wrong = [f"{path.relative_to(ROOT)} includes {name}"
                 for folder in ("kernel", "boot", "labs", "tests/kernel", "tests/host")
                 for path in sources(ROOT / folder) for name in includes(path)
                 if (KERNEL / "released" / name).exists()]
        self.assertEqual(wrong, [])

    def symbols(self, variant):
        build.update(f"{variant}/kernel.img")
        listing, _ = self.command(build.Toolchain().binutil("nm"), "-P",
                                  build.paths.built(variant, "kernel.elf"))
        return dict(line.split()[:2] for line in listing.decode().splitlines())

    def test_the_whole_kernel_has_every_hook_and_system_call(self):
        rows = re.findall(r"^ +hooks (.*)", (KERNEL / "base/hooks.S").read_text(), re.M)
        hooks = re.findall(r"\w+", " ".join(rows))
        calls = [f"sys_{name}" for path in sources(ROOT / "lib/common")
                 for name in re.findall(r"^(?:SYSTEM|STEP)_CALL\(\s*(\w+)", path.read_text(), re.M)]
        self.assertGreater(min(len(hooks), len(calls)), 20)
        symbols = self.symbols("default")
        self.assertEqual([name for name in hooks + calls if symbols.get(name) != "T"], [])

    def test_the_core_alone_runs_the_three_classic_problems(self):
        self.assertEqual(self.symbols("core")["unix_init"], "W")
        self.assertFalse({source.split("/")[1] for source in build.kernel_objects("core")}
                         & OPTIONAL)
        for problem, conclusion in (("bounded_buffer", "Every item arrived once"),
                                    ("readers_writers", "Every writer was alone"),
                                    ("philosophers", "Everyone ate")):
            with self.subTest(problem):
                output, report = self.baton("run", problem, "--core", "--cpus", "4")
                self.assertIn(conclusion, output.decode())
                self.assertEqual(report, "")

    def test_the_core_alone_has_none_of_the_words_for_system_calls(self):
        for variant, has_words in (("default", True), ("core", False)):
            build.update(f"{variant}/kernel.img")
            with open(build.paths.built(variant, "kernel.img"), "rb") as image:
                self.assertEqual(b"sets a timer for %s" in image.read(), has_words, variant)

    def test_the_core_alone_refuses_what_it_lacks_and_survives_a_fault(self):
        self.write("a.c", """
            #include <errno.h>
            #include <fcntl.h>
            int main(void) { return open("a", 0) < 0 && errno == ENOSYS ? *(int *)0 : 1; }""")
        _, report = self.baton("run", "a.c", "--core", status=128 + 11)
        self.assertIn("through a null pointer", report)
        for option in (("--trace", "t.html"), ("--virtual-time",), ("--out", "out")):
            _, report = self.baton("run", "a.c", "--core", *option, status=125)
            self.assertIn("does not go with", report)

    def test_make_size_counts_every_line_once(self):
        rows = re.findall(r"(\d+) +(.+)", self.command(ROOT / "tools/count-lines")[0].decode())
        parts = {name: int(lines) for lines, name in rows}
        core = ["boot", "kernel/main.c", *(f"kernel/{name}" for name in set(LAYERS) - OPTIONAL)]
        self.assertEqual(parts["the core"], sum(parts[name] for name in core))
