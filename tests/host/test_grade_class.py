"""`baton grade --class`: downloads, shards, resuming, and the files for the gradebook."""
import csv
import functools
import json

from lab_harness import RIGHT, TALLY, WRONG, LabTest, zipped

from batonlib.grading import canvas, moodle, roster, summary
from batonlib.grading.lab import Lab
from batonlib.grading.results import Outcome, Result
from batonlib.grading.worksheet import Worksheet
from batonlib.status import Failure

WORKSHEET = """\
ID;Vollständiger Name;Status;Bewertung;Bestwertung;Bewertung kann geändert werden
Teilnehmer/in71;Zoë Müller;abgegeben;;20,00;Ja
Teilnehmer/in8;"Two; Names";keine Abgabe;3,00;20,00;Ja
"""
FILLED = [["Teilnehmer/in71", "Zoë Müller", "abgegeben", "8,00", "20,00", "Ja"],
          ["Teilnehmer/in8", "Two; Names", "keine Abgabe", "3,00", "20,00", "Ja"]]
GROUPS = """\
Identifier,"Full name",Status,Group,Grade,"Maximum grade","Last modified","Feedback comments"
"Participant 1","Student One",Submitted,"Team A",,100.00,-,
"Participant 2","Student Two",Submitted,"Team A",,100.00,-,"- late by a day "
"Participant 3","Student Three",Submitted,"Team B",,100.00,-,
"Participant 4","Stu O'Four",Submitted,"Team B",,100.00,-,
"""


def scored(student, points):
    return summary.Row(student, Result("tally", 10, [
        Outcome("one", "A rule.", points, "visible", True, "pass")]))


class Classes(LabTest):
    def rows(self, name):
        return list(csv.reader(self.read(name).splitlines()))

    def students(self, names):
        path = self.folder / self.write("all.zip", zipped(dict.fromkeys(names, RIGHT)))
        return roster.read(Lab(TALLY), str(path), "out").students

    def fill(self, sheet, scores):
        """Takes the score of each folder of Moodle's. Returns the rows below the headings."""
        students = self.students(f"{name}_assignsubmission_file/tally.c" for name in scores)
        sheet = Worksheet(str(self.folder / self.write("w.csv", sheet)), None)
        self.write("filled.csv", moodle.Gradebook(sheet, students).filled(
            [scored(one, scores["_".join(filter(None, one[:2]))]) for one in students], 10)[0])
        return self.rows("filled.csv")[1:]

    def test_moodle_groups(self):
        self.write("in/Team A_3_assignsubmission_file/tally.c", WRONG)
        self.write("in/Team B_1_assignsubmission_file/essay.pdf", "%PDF")
        self.write("in/Team C_4_assignsubmission_file/tally.c", "broken")
        printed = self.baton("grade", TALLY, "--class", "in", "--out", "out", "--worksheet",
                             self.write("w.csv", GROUPS))[0].decode()
        self.assertRegex(printed, r"For review.*\n  Team_B-1: .*essay.pdf.*\n  Team_C-4: .*O'Four")
        expected = self.rows("w.csv")
        expected[1][4] = expected[2][4] = "40.00"
        expected[1][7] = ("Automatic tests: 4 of 10 points. Failed together: No addition is lost "
                          "between threads. Grade: 40.00")
        self.assertEqual(self.rows("out/gradebook.csv"), expected)

    def test_a_number_counts_only_with_its_name(self):
        def renamed(*pairs):
            return functools.reduce(lambda text, pair: text.replace(*pair), pairs, GROUPS)

        for sheet, scores, grades in (
                (GROUPS, {"Team A_1": 1, "Team B_2": 2}, [10, 10, 20, 20]),
                (renamed(("Group,", "Ryhmä,")), {"Team A_1": 1}, [10, 10, 0, 0]),
                (renamed(("Team A", "R&D_1.1"), ("Team B", "RD 11")), {"RD 1.1_3": 1},
                 [10, 10, 0, 0]),
                (renamed(("Team B", "Team: A")), {"Team A_3": 1}, [0, 0, 0, 0]),
                (renamed(("Team B", "Default group")), {"Default group": 1}, [0, 0, 10, 10]),
                (GROUPS, {"Team A-Student Two_2": 1, "Participant_3": 2, "OFour Stu_4": 3},
                 [0, 10, 20, 30]),
                (GROUPS, {"Student Two_1": 1, "Student One_2": 1, "Team B_1": 2, "Team B_9": 3},
                 [0, 0, 0, 0]),
                (renamed(("Team A", "")), {"Team A_1": 1}, [0, 0, 0, 0]),
                (renamed(("Student Two", "Student One")), {"Student One_2": 1}, [0, 10, 0, 0])):
            rows = self.fill(sheet, scores)
            self.assertEqual([float(row[4] or 0) for row in rows], grades, scores)

    def test_a_second_run_changes_only_what_the_first_wrote(self):
        self.fill(GROUPS, {"Team A_7": 1, "Team B_8": 1})
        sheet = self.read("filled.csv").replace("Three,Submitted,Team B,10.00",
                                                "Three,Submitted,Team B,55")
        self.assertEqual(
            [(row[4], row[7][-6:]) for row in self.fill(sheet, {"Team A_7": 1, "Team B_8": 2})],
            [("10.00", " 10.00"), ("10.00", "a day "), ("55", " 10.00"), ("20.00", " 20.00")])

    def test_an_id_of_canvas_counts_only_with_its_name(self):
        students = self.students([
            "kingada_401_9001_tally.c", "bo_402_9002_work/tally.c", "cy_403_9003_tally.c",
            "di_403_9004_tally.c", "team_1_405_9005_tally.c", "ed_406_9006_2025_tally.c"])
        export = self.folder / self.write("export.csv", (
            'Student,ID,Section\n  Points Possible,,\n"King, Ada",401,A\n'
            'Zed,402,A\nDi,403,A\nEve,1,A'))
        for path, ids in ((None, [["bo", "402"], ["ed", "406"], ["kingada", "401"]]),
                          (str(export), [["Di", "403"], ["King, Ada", "401"]])):
            self.write("filled.csv", canvas.Gradebook(path, "Lab").filled(
                [scored(student, 1) for student in students], 10)[0])
            self.assertEqual([row[:2] for row in self.rows("filled.csv")[2:]], ids)

    def test_canvas_in_shards_and_resumed(self):
        self.write("all.zip", zipped({"a_b_LATE_11_901_tally-1.c": RIGHT,
                                      "=1+1<b>_12_902_work.zip": zipped({"x/tally.c": "broken"}),
                                      "c_13_903_essay.pdf": "%PDF"}))
        words = ["grade", TALLY, "--class", "all.zip", "--out", "out", "--assignment", "Lab 1"]
        self.assertIn(b"1 still to be graded",
                      self.baton(*words, "--shard", "1/2")[0])
        self.assertIn(b"Kept 1 of 3", self.baton(*words, "--timeout", "0.001", status=125)[0])
        self.assertEqual(self.rows("out/summary.csv")[2][:5],
                         ["a_b", "11", "late", "not graded", ""])
        self.assertNotIn("a_b", self.read("out/gradebook.csv"))

        self.assertRegex(self.baton(*words, "--shard", "2/2")[0].decode(),
                         r"(?s)2 of 3 submissions graded.*worth a look:\n  1_1_b_-12: 0 of 10.*"
                         r"For review.*\n  c-13: The submission has no tally.c")
        self.assertIsNone(json.loads(self.read("out/results/c-13.json"))["score"])
        self.assertEqual(self.rows("out/gradebook.csv"), [
            ["Student", "ID", "Section", "Lab 1"], ["Points Possible", "", "", "10"],
            ["'=1+1<b>", "12", "", "0"], ["a_b", "11", "", "10"]])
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
            self.assertEqual(self.fill(text.encode(encoding), {"Zoë Müller_71": 4}), FILLED)
        sheet = ("Maximum grade,Name,Grade,Identifier\n5,Zoë Müller-Lüß,,Participant 71\n".encode()
                 + b"5,\xe9,,Participant 2\n")
        self.assertEqual(self.fill(sheet, {"Zoe\u0308 Mu\u0308ller-Lüß_71": 4})[0],
                         ["Participant 71", "5", "Zoë Müller-Lüß", "2.00"])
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
