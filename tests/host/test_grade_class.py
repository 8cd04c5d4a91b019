"""`baton grade --class`: downloads, shards, resuming, and the files for the gradebook."""
import csv
import json

from lab_harness import RIGHT, TALLY, WRONG, LabTest, zipped

from batonlib.grading import roster
from batonlib.grading.lab import Lab
from batonlib.grading.worksheet import Worksheet
from batonlib.status import Failure

WORKSHEET = """\
ID;Vollständiger Name;Status;Bewertung;Bestwertung;Bewertung kann geändert werden
Teilnehmer/in71;Zoë Müller;abgegeben;;20,00;Ja
Teilnehmer/in8;"Two; Names";keine Abgabe;3,00;20,00;Ja
"""
FILLED = [["Teilnehmer/in71", "Zoë Müller", "abgegeben", "8,00", "20,00", "Ja"],
          ["Teilnehmer/in8", "Two; Names", "keine Abgabe", "3,00", "20,00", "Ja"]]


class Classes(LabTest):
    def rows(self, name):
        return list(csv.reader(self.read(name).splitlines()))

    def test_canvas_in_shards_and_resumed(self):
        self.write("all.zip", zipped({"a_b_LATE_11_901_tally-1.c": RIGHT,
                                      "=1+1<b>_12_902_work.zip": zipped({"x/tally.c": "broken"}),
                                      "c_13_903_essay.pdf": "%PDF"}))
        words = ["grade", TALLY, "--class", "all.zip", "--out", "out", "--assignment", "Lab 1"]
        self.assertIn(b"1 still to be graded", self.baton(*words, "--shard", "1/2")[0])
        self.assertIn(b"Kept 2 of 3", self.baton(*words, "--timeout", "0.001", status=125)[0])
        self.assertEqual(self.rows("out/summary.csv")[2][:5],
                         ["a_b", "11", "late", "not graded", ""])
        self.assertNotIn("a_b", self.read("out/gradebook.csv"))

        self.assertIn(b"3 of 3 submissions graded", self.baton(*words, "--shard", "2/2")[0])
        self.assertEqual(self.rows("out/gradebook.csv"), [
            ["Student", "ID", "Section", "Lab 1"], ["Points Possible", "", "", "10"],
            ["'=1+1<b>", "12", "", "0"], ["a_b", "11", "", "10"], ["c", "13", "", "0"]])
        self.assertIn("=1+1&lt;b&gt;", self.read("out/summary.html"))
        self.assertIn("does not compile", self.read("out/reports/1_1_b_-12.txt"))
        self.assertEqual(json.loads(self.read("out/results/a_b-11.json"))["score"], 10)

    def test_moodle_with_a_resubmission(self):
        work = "in/Zoë Müller_71_assignsubmission_file/tally.c"
        words = ["grade", TALLY, "--class", "in", "--out", "in/out"]
        self.write(work, "broken")
        self.assertIn(b"with --worksheet", self.baton(*words)[0])
        self.write(work, WRONG)
        self.baton(*words, "--worksheet", self.write("w.csv", WORKSHEET.encode("cp1252")))
        self.assertEqual(self.rows("in/out/gradebook.csv")[1:], FILLED)

    def test_worksheets_as_spreadsheets_save_them(self):
        for text, encoding in ((WORKSHEET.replace("\n", "\r\n"), "utf-16"),
                               (f"sep=;\nLab 1\n\n{WORKSHEET};;;;;\n", "utf-8-sig"),
                               (WORKSHEET.replace("werden\n", "werden\n;;;pt\n"), "utf-8"),
                               (WORKSHEET.replace(";", "\t").replace("Two\t", "Two;"), "utf-8")):
            sheet = Worksheet(str(self.folder / self.write("w.csv", text.encode(encoding))), None)
            self.write("filled.csv", sheet.filled({"71": 4}, 10))
            self.assertEqual(self.rows("filled.csv")[1:], FILLED)
        sheet = Worksheet(str(self.folder / self.write("w.csv", (
            "Maximum grade,Name,Grade,Identifier\n5,Zoë Müller-Lüß,,Participant 71\n".encode()
            + b"5,\xe9,,Participant 2\n"))), None)
        self.assertIn("Participant 71,5,Zoë Müller-Lüß,2.00", sheet.filled({"71": 4}, 10).decode())
        for text, message in (("a,b\nc,d\n", "not a Moodle"),
                              (WORKSHEET.replace("20,00", "x"), "--grade-column")):
            with self.assertRaisesRegex(Failure, message):
                Worksheet(str(self.folder / self.write("w.csv", text)), None)

    def test_who_is_in_a_download(self):
        for members, source, keys in (
                (["A B_1_assignsubmission_file_/tally.c", "C_2_assignsubmission_file_tally.c"],
                 "moodle", ["A_B-1", "C-2"]),
                (["wrap/a_1_2_tally.c", "wrap/a_1_3_notes.txt", "__MACOSX/x"], "canvas", ["a-1"]),
                (["wrap/a/tally.c", "wrap/b.c", "wrap/list.csv"], "folder", ["a", "b"]),
                (["a/tally.c", "a/main.c"], "folder", ["a"]),
                (["a_2025_1_lab.c", "b_2025_1_lab.c"], "folder", ["a_2025_1_lab", "b_2025_1_lab"]),
                (["a b/tally.c", "a_b/tally.c"], "folder", [r"a_b_\w{8}"] * 2)):
            path = self.folder / self.write("all.zip", zipped(dict.fromkeys(members, RIGHT)))
            found = roster.read(Lab(TALLY), str(path), "out")
            self.assertEqual(found.source, source)
            self.assertRegex(" ".join({student.key: 0 for student in found.students}),
                             f"^{' '.join(keys)}$")
            for student in found.students:
                self.assertEqual(student.submission.files, {"tally.c": RIGHT.encode()})
