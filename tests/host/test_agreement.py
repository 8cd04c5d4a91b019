"""The checker against a plain enumeration, on random programs. `make soak` tries many more."""
from unittest import TestCase

from agreement import (case_for, cases, complaints, disagreements, disagreements_on_starvation,
                       protocols)
from enumeration import Rules, enumerate_runs
from random_programs import Program


def found(*workers, **rules):
    program = Program(0, workers, (0, 0), "global", False, "stack")
    return enumerate_runs(program, Rules(**rules), 1000)


class Yardstick(TestCase):
    def test_store_buffering(self):
        sides = [[("store", own, 1, "release"), ("load", other, "acquire"), ("note",)]
                 for own, other in (("a0", "a1"), ("a1", "a0"))]
        self.assertEqual(found(*sides, tso=True).outputs - found(*sides).outputs,
                         {"1,1,0,0,0,0,1,1\n"})

    def test_a_relaxed_flag_orders_nothing(self):
        for order, failures in ("relaxed", {"race"}), ("release", set()):
            result = found([("write", "p0", 1), ("store", "a0", 1, order)],
                           [("load", "a0", "acquire"), ("if_zero", -1), ("read", "p0")])
            self.assertEqual(result.failures, failures)

    def test_a_false_proof_and_a_wrong_outcome_are_noticed(self):
        some = list(cases(1, 12))
        proof = {"verdict": "pass", "proved": True, "status": 0}
        wrong = next(case for case in some if case.expected.failures)
        self.assertIn("proved is True, with status 0", complaints(wrong, proof, True))
        right = next(case for case in some if not case.expected.failures and not case.forbidden)
        said = {**proof, "outcomes": [{"verdict": "pass", "output": "?"}]}
        self.assertEqual(len(list(complaints(right, said, True))), 1 + len(right.expected.outputs))


class Agreement(TestCase):
    def agree(self, chosen, is_proof):
        if found := list(disagreements(list(chosen), is_proof)):
            self.fail("\n\n".join(found))

    def test_a_search_finds_only_what_can_happen(self):
        self.agree(cases(101, 3), False)

    def test_a_proof_finds_all_that_can_happen(self):
        # 8 has a wide store, 17 both outcomes and a livelock, and 41 a buffer that empties early.
        # In 5064 a relaxed store continues a release sequence.
        self.agree([*cases(1, 8), *map(case_for, (17, 41, 5064))], True)

    def test_a_proof_tells_fair_protocols_from_unfair_ones(self):
        if found := list(disagreements_on_starvation(protocols(1, 8))):
            self.fail("\n\n".join(found))
