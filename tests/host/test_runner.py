"""The test runner fails what it should."""
import platform
import sys

from harness import ROOT, BatonTest, fixture

RUN = (sys.executable, "-S", str(ROOT / "tests/run"))


class Runner(BatonTest):
    def verdict(self, path, passed, failed):
        output = self.command(*RUN, "-j1", path, status=1 if failed else 0)[0].decode()
        self.assertTrue(output.endswith(f"{passed} passed, {failed} failed\n"), output)
        return output

    def test_a_pass(self):
        self.verdict(fixture("kernel/passes.c"), 2, 0)

    def test_a_hang_fails(self):
        self.assertIn("time-out after 0.5 s", self.verdict(fixture("kernel/hangs.c"), 0, 2))

    def test_a_panic_fails(self):
        output = self.verdict(fixture("kernel/panics.c"), 0, 2)
        self.assertIn("on purpose, number 42", output)
        self.assertIn("test_main (panics.c:6)", output)

    def test_a_reset_fails(self):
        self.assertIn("the machine reset", self.verdict(fixture("kernel/resets.c"), 0, 2))

    def test_a_missing_record_fails(self):
        self.assertIn("no completion record", self.verdict(fixture("kernel/powers_off.c"), 0, 2))

    def test_undefined_behaviour_fails_on_the_sanitizer_kernel(self):
        self.assertRegex(self.verdict(fixture("kernel/overflows.c"), 1, 1), "FAIL .*--ubsan")

    def test_expecting_a_panic_does_not_excuse_a_compile_error(self):
        self.verdict(self.write("broken.c", "// status: 125\nint main(void) {"), 0, 2)

    def test_each_expectation_is_checked(self):
        program = '#include <stdio.h>\nint main(void) { putchar(getchar()); perror("oh"); }'
        right = "// input: x\n// output: ^x$\n// report: ^oh\n"
        self.write("all/right.c", f"{right}// cpus: 1 4\n{program}")
        for name, line in dict(a="status: 1", b="output: y", c="report: x$", d="outptu: x").items():
            self.write(f"all/{name}.c", f"{right}// {line}\n{program}")
        self.verdict("all", 3, 7)

    def test_a_posix_test_also_runs_on_linux(self):
        self.write("posix/mine.c", "#include <unistd.h>\nint main() { return getpid() < 0; }")
        listed = self.command(*RUN, "--list", "posix/mine.c")[0].decode().splitlines()
        self.assertTrue(listed[-1].endswith("on Linux"))
        if platform.system() == "Linux":
            self.verdict("posix/mine.c", len(listed), 0)

    def test_a_skip_is_named_and_is_no_pass(self):
        self.write("test_some.py", "import unittest\nclass Some(unittest.TestCase):\n"
                   "    def test_runs(self): pass\n"
                   "    def test_shy(self): self.skipTest('no browser')\n"
                   "@unittest.skip('no gdb')\nclass Others(unittest.TestCase):\n"
                   "    def test_all(self): pass\n")
        for more, status in ([], 0), (["--no-skips"], 1):
            output = self.command(*RUN, "-j1", "test_some.py", *more, status=status)[0].decode()
            self.assertRegex(output, r"SKIP .*Some.test_shy: no browser\nSKIP .*: no gdb\n"
                                     r"1 passed, 0 failed, 2 skipped\n\Z")

    def test_a_word_that_matches_nothing_fails(self):
        self.assertIn("no test matches", self.command(*RUN, "no-such-test", status=1)[1])
