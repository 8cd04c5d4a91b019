"""Each of Baton's labs, briefly. `make verify-labs` grades all their known solutions in full."""
from lab_harness import LabTest

from batonlib.grading import handout, verify
from batonlib.grading import lab as labs


class Labs(LabTest):
    def check(self, name):
        lab = labs.find(name)
        kinds = [known.kind for known in verify.known_solutions(lab)]
        self.assertGreaterEqual(kinds.count("right"), 1)
        self.assertGreaterEqual(kinds.count("wrong"), 5)
        handout.refuse_copies(lab, handout.tree_of(lab, lab.tests))
        self.assertIn(b"2 of 2", self.baton("lab", "verify", name, "--quick", "--jobs", "1")[0])


for bundled in labs.bundled_names():
    setattr(Labs, f"test_{bundled.replace('-', '_')}", lambda self, name=bundled: self.check(name))
