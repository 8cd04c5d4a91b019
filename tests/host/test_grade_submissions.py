"""Submissions as they really arrive give the same files as a clean one, or a clear message."""
import gzip
import os
import zipfile

from lab_harness import MEETING, RIGHT, TALLY, WRONG, LabTest, solution, tarred, zipped

from batonlib.grading import entries, submission
from batonlib.grading.lab import Lab

DRIVER = '#include "tally.h"\nint main(void) { tally_add(1); return tally != 1; }\n'
SPLIT = solution("enter(); tally += amount; leave();", '#include "../include/Gate.h"')
GATE_H = "#pragma once\nvoid enter(void);\nvoid leave(void);\n"
GATE = """#include <pthread.h>
#include <gate.h>
static pthread_mutex_t gate = PTHREAD_MUTEX_INITIALIZER;
void enter(void) { pthread_mutex_lock(&gate); }
void leave(void) { pthread_mutex_unlock(&gate); }
"""


class Arriving(LabTest):
    def take(self, members, lab=TALLY):
        place = f"case{len(os.listdir(self.folder))}"
        (self.folder / place).mkdir()
        for name, content in members.items():
            self.write(f"{place}/{name}", content)
        return submission.at(Lab(lab), str(self.folder / place))

    def test_encodings(self):
        for comment, encodings in (("é à", ("utf-8-sig", "latin-1", "utf-16", "utf-16-be")),
                                   ("信号量淺", ("gbk", "utf-16-le", "utf-32"))):
            text = f"// {comment}\n{RIGHT}"
            for encoding in encodings:
                for newline in ("\r\n", "\r", "\n"):
                    found = self.take({"tally.c": text.replace("\n", newline).encode(encoding)})
                    self.assertEqual(found.files, {"tally.c": text.encode()}, encoding)

    def test_names_and_wrappings(self):
        untouched = Lab(TALLY).unsolved("tally.c")
        for members in (
                {"TALLY.C": RIGHT}, {"tally (1).c": RIGHT}, {"tally.c.txt": RIGHT},
                {"lab 1/src/tally.c": RIGHT, "__MACOSX/lab 1/src/tally.c": "x", "._tally.c": "x"},
                {"a.zip": zipped({"lab\\tally.c": RIGHT})},
                {"a.zip": zipped({"../../tally.c": RIGHT})},
                {"a.ZIP": tarred({"/tally.c": RIGHT}, "w:xz")},
                {"a.zip": zipped({"in/b.tgz": tarred({"./c.zip": zipped({"tally.c": RIGHT})})})},
                {"tally.c": RIGHT, "copy/tally.c": RIGHT.replace("\n", "\r\n"), "old.zip": "PK"},
                {"tally.c": RIGHT, "baton/labs/tally/tally.c": untouched},
                {"b/labs/tally/tally.c": RIGHT, "b/user/tally.c": WRONG, "b/Makefile": "all:"}):
            self.assertEqual(self.take(members).files, {"tally.c": RIGHT.encode()}, list(members))
        self.assertFalse((self.folder.parent / "tally.c").exists())

    def test_the_only_candidate_has_any_name(self):
        untouched = Lab(TALLY).unsolved("tally.c")
        for members in (
                {"mine.c": RIGHT}, {"实验1.c": RIGHT, "报告.docx": "PK"}, {"tally.txt": RIGHT},
                {"tally.cpp": RIGHT}, {"tally": RIGHT, "a.out": b"\x7fELF\0"},
                {"Copy of tally.c": RIGHT, "main.c": DRIVER, "tests/adding.c": WRONG},
                {"tally.c": untouched, "tally_done.c": RIGHT}, {"tally.c": "", "new.c": RIGHT},
                {"tally.c": RIGHT, "attempt.c": WRONG, "scratch.c": "{ nonsense"},
                {"tally.c": RIGHT, "old/tally.c": WRONG, ".history/tally.c": WRONG + "\n//"},
                {"hw.c": RIGHT, "hw_old.c": WRONG, "hw.c~": WRONG},
                {"tally.c": zipped({"hw.c": RIGHT})}, {"upload": tarred({"hw.c": RIGHT})},
                {"b/tools/baton": "", "b/user/cat.c": WRONG, "b/labs/tally/hw.c": RIGHT}):
            self.assertEqual(self.take(members).files, {"tally.c": RIGHT.encode()}, list(members))
        self.assertEqual(self.take({"hw.c": RIGHT}).notes, ("hw.c was taken as tally.c.",))
        self.assertIn("tally.c", self.take({"hw.c": "{" + RIGHT}).files)

    def test_own_headers_and_helpers(self):
        halves = '#include "tally.h"\nint tally;', RIGHT.replace("int tally;", "")
        for members, compiled, included in (
                ({"tally.c": SPLIT, "gate-1.h": GATE_H, "gate-1.c": GATE, "test.c": DRIVER,
                  "gate_old.c": GATE + "int x;", "unused.h": ""}, ["gate-1.c"], ["Gate.h"]),
                ({"tally.c": solution("", '#include "gate.c"'), "gate.c": GATE, "gate.h": GATE_H},
                 [], ["gate.c", "gate.h"]),
                ({"tally.c": halves[0], "-add.c": halves[1], "tally.h": "changed"}, ["_add.c"], []),
                ({"tally.c": solution("", '#include "semaphore.h"'), "stdio.h": "",
                  "semaphore.h": "#include <semaphore.h>"}, [], ["own_semaphore.h"])):
            found = self.take(members)
            self.assertEqual((list(found.files), list(found.headers)),
                             (["tally.c", *compiled], included))

    def test_helpers_are_graded_and_keep_the_labs_rules(self):
        self.write("work/src/hw.c", SPLIT.replace('"tally.h"', '"../include/tally.h"'))
        self.write("work/include/gate.h", GATE_H)
        self.write("work/src/gate.c", GATE)
        self.baton("grade", TALLY, "work")
        lab = self.changed_lab(forbidden=["pthread_mutex_*"])
        for name, text in (("tally.c", SPLIT), ("gate.h", GATE_H), ("gate.c", GATE)):
            self.write(f"copy/tally/{name}", text)
        self.assertIn(b"gate.c uses `pthread_mutex_lock`, which this lab forbids",
                      self.baton("grade", lab, status=1)[0])

    def test_a_whole_program(self):
        lab = Lab(TALLY)
        lab.files = []
        main = '#include "gate.h"\n#include "part.c"\nint main(void) { enter(); }'
        self.write("a.zip", zipped({
            "p/src/prog.c": main, "p/old/prog.c": main + "\n//", "p/test_gate.c": DRIVER,
            "p/src/part.c": "int part;", "p/inc/gate.h": GATE_H, "p/gate.c": GATE,
            "p/gate_old.c": GATE + "int x;", "p/data.c": "int data = 1;"}))
        found = submission.at(lab, str(self.folder / "a.zip"))
        self.assertEqual((list(found.files), list(found.headers)),
                         (["prog.c", "data.c", "gate.c"], ["gate.h", "part.c"]))

    def test_a_kernel_file_among_its_namesakes(self):
        found = self.take({f"b/{folder}/barrier.c": folder + "\n" for folder in
                           ("kernel/sync", "lib/posix", "tests/kernel/sync")}, MEETING)
        self.assertEqual(found.files, {"kernel/sync/barrier.c": b"kernel/sync\n"})

    def test_another_labs_handout_is_no_answer(self):
        for lab, count in (("meeting", 1), ("spinlock", 0)):
            found = self.take({f"b/labs/{lab}/originals.json": "{}",
                               "b/kernel/sync/barrier.c": "int solved;"}, MEETING)
            self.assertEqual(len(found.files), count)

    def test_two_or_none(self):
        for members, message in (
                ({"a/tally.c": RIGHT, "b/Tally.c": WRONG}, "more than one.*a/tally.c"),
                ({"one.c": RIGHT, "two.c": WRONG}, "could be tally.c.*one.c, two.c"),
                ({"hello.c": "int main(void) {}"}, "has no tally.c. It holds: hello.c"),
                ({"tally.c": ""}, r"It holds: tally.c \(empty\)"),
                ({"tally.c": "{\\rtf1 " + RIGHT}, "tally.c is not C as plain text"),
                ({"tally.c": "<!DOCTYPE html>" + RIGHT}, "as plain text"),
                ({"tally.h": "", "tally.o": b"\x7fELF\0", "essay.txt": "I say: " + RIGHT},
                 "no tally.c"),
                ({"tally.c": SPLIT, "gate.h": GATE_H, "a.c": GATE, "b.c": GATE + "int b;"},
                 "more than one file that defines enter"),
                ({}, "has no tally.c.$"),
                ({"a.rar": "Rar!"}, "Only zip and tar"),
                ({"a.zip": zipped({"tally.c": RIGHT})[:-30]}, "a.zip is damaged"),
                ({"a.zip": zipped({"tally.c": RIGHT}, zipfile.ZIP_BZIP2)}, "unusual way"),
                ({"a.zip": zipped({"tally.c": " " * (2 << 20)})}, "too large")):
            found = self.take(members)
            self.assertEqual(found.files, {})
            self.assertRegex("\n".join([*found.notes, found.refusal]), message)

    def test_a_missing_file_costs_only_its_own_tests(self):
        lab = self.changed_lab(files=["tally.c", "more.c"])
        self.write("copy/tally/more.c", RIGHT.replace("tally_add", "more"))
        found = self.take({"tally.c": RIGHT}, lab)
        self.assertIn(b"lab_unfinished", found.files["more.c"])
        self.assertIn("has no more.c", found.notes[0])

    def test_links_are_not_followed(self):
        (self.folder / "work").mkdir()
        (self.folder / "work/tally.c").symlink_to(f"{TALLY}/tally.c")
        (self.folder / "work/lab").symlink_to(TALLY)
        self.assertIn("not followed", submission.at(Lab(TALLY), str(self.folder / "work")).refusal)

    def test_archives_that_unpack_to_too_much(self):
        gibibyte = gzip.compress(bytes(entries.MIB)) * 1024
        self.assertIn("too large", self.take({"a.tgz": gibibyte}).refusal)
        nested = {"tally.c": RIGHT}
        for _ in range(submission.DEPTH_LIMIT + 1):
            nested = {"a.zip": zipped(nested)}
        self.assertIn("too many other archives", self.take(nested).notes[0])
