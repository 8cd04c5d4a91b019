"""Submissions as they really arrive give the same files as a clean one, or a clear message."""
import gzip
import os
import zipfile

from lab_harness import MEETING, RIGHT, TALLY, WRONG, LabTest, tarred, zipped

from batonlib.grading import entries, submission
from batonlib.grading.lab import Lab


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

    def test_a_kernel_file_among_its_namesakes(self):
        found = self.take({f"b/{folder}/barrier.c": folder + "\n" for folder in
                           ("kernel/sync", "lib/posix", "tests/kernel/sync")}, MEETING)
        self.assertEqual(found.files, {"kernel/sync/barrier.c": b"kernel/sync\n"})

    def test_two_or_none(self):
        for members, message in (
                ({"a/tally.c": RIGHT, "b/Tally.c": WRONG}, "more than one.*a/tally.c"),
                ({"mine.c": RIGHT}, "has no tally.c. It holds: mine.c"),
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
        self.write("copy/tally/more.c", RIGHT)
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
