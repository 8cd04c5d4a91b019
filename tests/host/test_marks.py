"""Marks become the names that the program's author would use."""
import os

from harness import BatonTest, fixture

from batonlib import build, compiler
from batonlib.report import Report
from batonlib.symbols.marks import Marks


def replaced(records, symbols):
    report = Report()
    for record in records:
        report.add(*record.split(" ", 1))
    marks = Marks(build.system("default").symbols, lambda name: symbols)
    return marks.replace("\n".join(report.lines), report).splitlines()


class Names(BatonTest):
    def setUp(self):
        super().setUp()
        self.records = self.baton("run", fixture("names.c"))[0].decode().splitlines()
        self.addCleanup(os.chdir, os.getcwd())
        os.chdir(self.folder)
        self.symbols = compiler.programs(compiler.Request([fixture("names.c")], [], []))[0].symbols

    def test_each_kind_of_place(self):
        pairs = [line.split("|") for line in replaced(self.records, self.symbols)]
        self.assertGreater(len(pairs), 25)
        self.assertEqual([found for found, _ in pairs], [wanted for _, wanted in pairs])

    def test_odd_records_leave_addresses(self):
        records = ["image 1 names", "image x", "memory 1 0x10 f", "frame 1", "frame 1 0x0 0x0",
                   "say {code 1 0x1} {site 9 0x2 0x3} {data 9 0x4 0} {data 0 0x5 99999999999}",
                   "say {code} {data 1 zz 0} {}"]
        self.assertEqual(replaced(records, self.symbols),
                         ["0x1 0x2 0x4 memory at 0x5", "{code} {data 1 zz 0} {}"])

    def test_a_damaged_file_leaves_addresses(self):
        with open(self.symbols, "rb") as file:
            content = file.read()
        for damaged in (b"", content[:len(content) // 2]):
            lines = replaced(self.records, self.write("damaged", damaged))
            self.assertRegex("\n".join(lines), r"\A((memory )?(at )?0x\w+\|.*\n?)+\Z")
