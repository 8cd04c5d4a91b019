"""Runs the commands in docs/guide.md. Each section has a test, which is named after its heading."""
import re
import shlex

from harness import ROOT, BatonTest

GUIDE = ROOT / "docs/guide.md"
SCHEDULES_FOR_A_PASS = "10"


def sections():
    """The lines of each section's `sh` blocks, by the name of its test."""
    parts = re.split(r"^#+ (.*)\n", GUIDE.read_text(), flags=re.MULTILINE)[1:]
    return {"test_" + re.sub(r"\W+", "_", heading.lower()):
            "".join(re.findall(r"^```sh\n(.*?)^```", text, re.MULTILINE | re.DOTALL)).splitlines()
            for heading, text in zip(parts[::2], parts[1::2])}


class Guide(BatonTest):
    def follow(self):
        for line in sections()[self.id().rpartition(".")[2]]:
            program, *words = shlex.split(line, comments=True)
            self.assertEqual(program, "tools/baton")
            words = [str(ROOT / word) if word.startswith("tests/") else word for word in words]
            stated = re.search(r"# exits (\d+)", line)
            if words[0] == "check" and not stated:
                words[2:2] = ["--schedules", SCHEDULES_FOR_A_PASS]
            with self.subTest(line):
                self.baton(*words, status=int(stated[1]) if stated else 0)

    def test_every_section_with_commands_is_followed(self):
        wanted = {name for name, lines in sections().items() if lines}
        self.assertEqual(wanted - set(dir(self)), set())

    def test_every_link_leads_to_a_file(self):
        links = re.findall(r"\]\(([^)#]+)", GUIDE.read_text())
        self.assertIn("images/timeline.png", links)
        self.assertEqual([link for link in links if not (GUIDE.parent / link).is_file()], [])

    def test_a_guide_to_the_chapter(self):
        self.follow()

    def test_races(self):
        self.follow()

    def test_the_critical_section(self):
        self.follow()

    def test_memory_order(self):
        self.follow()

    def test_what_the_compiler_may_do(self):
        [program] = re.findall(r"as `flag.c`:\s*```c\n(.*?)```", GUIDE.read_text(), re.DOTALL)
        self.write("flag.c", program)
        self.follow()
        self.write("flag.c", "#include <stdatomic.h>\n"
                   + program.replace("int done", "atomic_int done"))
        self.baton("run", "flag.c", "-std=c99", "-O2")
        self.baton("check", "flag.c", "--schedules", SCHEDULES_FOR_A_PASS)

    def test_atomic_instructions(self):
        self.follow()

    def test_spinning_or_sleeping(self):
        self.follow()

    def test_semaphores(self):
        self.follow()

    def test_the_bounded_buffer(self):
        self.follow()

    def test_readers_and_writers(self):
        self.follow()

    def test_the_dining_philosophers(self):
        self.follow()
        self.assertTrue((self.folder / "philosophers.html").is_file())

    def test_who_can_starve(self):
        self.follow()

    def test_monitors_and_condition_variables(self):
        self.follow()

    def test_messages(self):
        self.follow()

    def test_one_mechanism_from_another(self):
        self.follow()

    def test_larger_problems(self):
        self.follow()

    def test_priority_inversion(self):
        self.follow()
