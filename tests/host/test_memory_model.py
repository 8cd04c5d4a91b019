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
    def outcomes(self, name, *options, fenced=False):
        self.baton("check", fixture("litmus.c"), "--outcomes", "--json", "result.json", *options,
                   "--", name, *["fenced"] * fenced)
        result = json.loads((self.folder / "result.json").read_text())
        return [outcome["output"].strip() for outcome in result["outcomes"]]

    def compare(self, names, fenced, *options):
        for name in names:
            ordinary, relaxed = (text.split() for text in LITMUS[name])
            with self.subTest(name, fenced=fenced):
                self.assertCountEqual(
                    self.outcomes(name, "--memory-model", "tso", *options, fenced=fenced),
                    ordinary + relaxed * (not fenced))

    def test_a_search(self):
        self.compare([name for name in LITMUS if name != "IRIW"], False, "--schedules", "250")
        self.compare(["IRIW"], False, "--schedules", "2000")
        self.compare(["SB", "R", "n6"], True, "--schedules", "250")

    def test_a_proof(self):
        self.compare(["SB", "R", "n6", "IRIW"], False, "--prove")
        self.compare(LITMUS, True, "--prove")

    def test_no_store_waits_unless_asked(self):
        self.assertCountEqual(self.outcomes("SB", "--schedules", "250"), LITMUS["SB"][0].split())

    def test_kernel_code_has_no_buffers(self):
        _, report = self.baton("check", "--kernel", "explore/semaphore", "--memory-model", "tso",
                               status=125)
        self.assertIn("--memory-model tso is for programs", report)
