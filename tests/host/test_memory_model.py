"""check --memory-model tso: the litmus tests give just the outcomes that x86 allows."""
import json

from harness import BatonTest, fixture


def all_but(forbidden):
    width = len(forbidden)
    return " ".join({f"{number:0{width}b}" for number in range(2 ** width)} - {forbidden})


# What can happen with no buffers, and what they add. See fixtures/litmus.c for the digits.
LITMUS = {
    "SB": ("01 10 11", "00"),
    "R": ("01 11 12", "02"),
    "n6": ("102 121 122 222", "101"),
    "MP": (all_but("10"), ""),
    "LB": (all_but("11"), ""),
    "CoRR": (all_but("10"), ""),
    "WRC": (all_but("110"), ""),
    "IRIW": (all_but("1010"), ""),
    "2+2W": ("12 21 22", ""),
    "S": ("01 02 11", ""),
}


class Litmus(BatonTest):
    def outcomes(self, model, name, *more):
        self.baton("check", fixture("litmus.c"), "--memory-model", model, "--outcomes", "--json",
                   "result.json", "--schedules", "2000" if name == "IRIW" else "250", "--", name,
                   *more)
        result = json.loads((self.folder / "result.json").read_text())
        return [outcome["output"].strip() for outcome in result["outcomes"]]

    def test_without_fences(self):
        for name, (ordinary, relaxed) in LITMUS.items():
            with self.subTest(name):
                self.assertCountEqual(self.outcomes("tso", name), f"{ordinary} {relaxed}".split())

    def test_with_fences(self):
        for name, (ordinary, _) in LITMUS.items():
            with self.subTest(name):
                self.assertCountEqual(self.outcomes("tso", name, "fenced"), ordinary.split())

    def test_no_store_waits_unless_asked(self):
        self.assertCountEqual(self.outcomes("sc", "SB"), LITMUS["SB"][0].split())

    def test_kernel_code_has_no_buffers(self):
        _, report = self.baton("check", "--kernel", "explore/semaphore", "--memory-model", "tso",
                               status=125)
        self.assertIn("--memory-model tso is for programs", report)
