"""The build notices every change. It is tried on a tiny tree, in a folder with an awkward name."""
import shutil
import sys
import tarfile

from harness import ROOT, BatonTest

TREE = "my tree, é"
UPDATE = (f"import sys; sys.path.insert(0, '{TREE}/tools'); "
          "from batonlib import build; build.update('programs.tar')")


class Build(BatonTest):
    def setUp(self):
        super().setUp()
        self.tree = self.folder / TREE
        for name in ("mk", "tools"):
            shutil.copytree(ROOT / name, self.tree / name)
        self.write(f"{TREE}/lib/c/start.c", "int main(void);\nvoid _start(void) { main(); }")
        for name in ("Makefile", "lib/user.ld"):
            shutil.copy(ROOT / name, self.tree / name)
        self.write(f"{TREE}/user/first.c", "int main(void) { return 0; }")

    def programs(self, **environment):
        self.command(sys.executable, "-c", UPDATE, BATON_BUILD="build", **environment)
        with tarfile.open(self.tree / "build/programs.tar") as archive:
            return {member.name: archive.extractfile(member).read() for member in archive}

    def test_a_program_is_added_changed_and_removed(self):
        self.assertEqual(list(self.programs()), ["bin/first"])
        self.write(f"{TREE}/user/new/main.c", '#include "text.h"\nint main(void) { return *text; }')
        for word in ("before", "afterwards"):
            self.write(f"{TREE}/user/new/text.h", f'const char *text = "{word}";')
            self.assertIn(word.encode(), self.programs()["bin/new"])
        shutil.rmtree(self.tree / "user/new")
        self.assertEqual(list(self.programs()), ["bin/first"])

    def test_make_is_not_needed_while_nothing_changes(self):
        self.assertEqual(self.programs(), self.programs(PATH=str(self.folder)))
