"""--file and --out: what goes in, what comes out, and what the host is spared."""
import argparse
import json
import os

from harness import BatonTest

from batonlib import given_files
from batonlib.file_records import Exchange, FileRecords
from batonlib.status import Failure


def wrote(path, content, size=None):
    return [f"wrote {os.fsencode(path).hex()} {len(content) if size is None else size}",
            *(f"data {content[at:at + 2].hex()}" for at in range(0, len(content), 2))]


class HostSide(BatonTest):
    def setUp(self):
        super().setUp()
        self.addCleanup(os.chdir, os.getcwd())
        (self.folder / "here").mkdir()
        os.chdir(self.folder / "here")

    def exchange(self, *paths, out=None, targets=()):
        return Exchange(argparse.Namespace(files=paths, out=out, targets=targets), 16)

    def finish(self, exchange, *texts):
        records, said = FileRecords(), []
        for text in texts:
            records.add(text)
        exchange.finish(records, True, said.append)
        return "\n".join(said)

    def contents(self):
        return {str(path.relative_to(self.folder)): path.read_bytes()
                for path in self.folder.rglob("*") if path.is_file() and not path.is_symlink()}


class Given(HostSide):
    def given(self, *paths, **more):
        return {given_files.as_named(place): content
                for place, content in self.exchange(*paths, **more).given.items()}

    def test_a_path_is_as_typed_and_by_its_base_name_where_that_is_free(self):
        for name in ("here/a/in", "here/b/in", "here/b/.only", "far", "here/far"):
            self.write(name, name)
        far = str(self.folder / "far")
        self.assertEqual(self.given(far), {far: b"far", "far": b"far"})
        self.assertEqual(self.given("../far", "./far"), {"/home/far": b"far", "far": b"here/far"})
        self.assertEqual(set(self.given("a/in", "b/in", "b/.only")),
                         {"a/in", "b/in", "b/.only", ".only"})
        self.assertEqual(set(self.given("b/", "b/../a")), {"b", "b/in", "b/.only", "a", "a/in"})
        self.assertLess({"a/in", "in"}, set(self.given(os.path.abspath("a/in"))))

    def test_a_folder_comes_without_its_history_and_the_results(self):
        for name in ("in", ".git/HEAD", "results/old"):
            self.write(f"here/{name}", "x")
        self.assertEqual(self.given(".", out="results"), {"/home/student": None, "in": b"x"})

    def test_what_cannot_be_given(self):
        os.mkfifo("pipe")
        os.symlink("itself", "itself")
        os.symlink("gone", "dangling")
        os.makedirs("ring/inner")
        os.symlink("..", "ring/inner/up")
        self.write("here/large", bytes((4 << 20) + 1))
        self.write("student", "a file where the start folder is")
        for number in range(given_files.COUNT_LIMIT):
            self.write(f"here/crowd/{number}", "")
        for path, reason in [("pipe", "a pipe"), ("itself", "symbolic links"), ("", "needs"),
                             ("dangling", "link to nothing"), ("ring", "inner/up: .* leads back"),
                             ("large", "larger than 4 MiB"), ("crowd", "more than 1,000"),
                             ("../student", "already at /home/student")]:
            with self.subTest(path), self.assertRaisesRegex(Failure, reason):
                self.given(path)


class Kept(HostSide):
    def test_without_out_nothing_is_written(self):
        said = self.finish(self.exchange(), *wrote("log", b"", 5), *wrote("\x1b[2J", b"", 0))
        self.assertEqual(said, r"baton: the program wrote log, '\x1b[2J'; --out DIR keeps them")
        self.assertEqual(self.contents(), {})

    def test_only_a_missing_file_that_exists_here_is_mentioned(self):
        self.write("here/in put", "")
        self.write("here/hw/data/table", "")
        missing = [f"missing {path.encode().hex()}" for path in ("in put", "gone", "data/table")]
        self.assertRegex(self.finish(self.exchange(targets=["hw"]), *missing),
                         "open 'in put', data/table, which .* --file 'in put' --file hw/data$")
        self.assertEqual(self.finish(self.exchange("in put"), *missing), "")

    def test_every_path_lands_inside(self):
        said = self.finish(self.exchange(out="out"), *wrote("/tmp/a", b"absolute"),
                           *wrote("tmp/a", b"relative"), *wrote("../../../../b", b"above"),
                           *wrote("caf\udce9", b"\0\xff\n"), f"folder {b'empty/too'.hex()}")
        self.assertEqual(self.contents(), {
            "here/out/tmp/a": b"relative", "here/out/tmp/a.1": b"absolute", "here/out/b": b"above",
            "here/out/caf\udce9": b"\0\xff\n"})
        self.assertTrue(os.path.isdir("out/empty/too"))
        self.assertEqual(said, "baton: /tmp/a is kept as out/tmp/a.1, since its name is taken")

    def test_links_lead_nowhere(self):
        precious = self.folder / self.write("outside/precious", "mine")
        self.write("here/out/old", "from the last run")
        os.symlink(precious, "out/soft")
        os.symlink(precious.with_name("new"), "out/dangling")
        os.symlink(precious.parent, "out/door")
        os.link(precious, "out/hard")
        names = ("soft", "dangling", "door/precious", "hard", "old")
        self.finish(self.exchange(out="out"), *(text for name in names
                                                for text in wrote(name, b"new")))
        kept = ("soft.1", "dangling.1", "door.1/precious", "hard", "old")
        self.assertEqual(self.contents(), {"outside/precious": b"mine",
                                           **{f"here/out/{name}": b"new" for name in kept}})

    def test_a_loss_is_told_and_spares_the_rest(self):
        self.write("here/out/cut", "whole")
        exchange = self.exchange(out="out")
        said = self.finish(exchange, *wrote("cut", b"ha", 4), *wrote("n" * 300, b"x"),
                           *wrote("/", b"x"), "wrote zz 1", *wrote("z", b"fine"))
        self.assertRegex(said, "only a part.*\n.*cannot keep n+ .*\n.*files may be missing")
        self.assertTrue(exchange.failed)
        self.assertEqual(self.contents(), {"here/out/cut": b"whole", "here/out/cut.part": b"ha",
                                           "here/out/z": b"fine"})


class EndToEnd(BatonTest):
    COPY = """
        #include <stdio.h>
        int main(int argc, char **argv)
        {
            FILE *from = fopen(argv[1], "r"), *to = fopen(argv[2], "w");
            if (from == NULL)
                return 2;
            for (int byte; (byte = getc(from)) != EOF;)
                putc(byte, to);
            fclose(to);
            return argc > 3;
        }"""
    DATA = bytes(range(256)) * 40

    def setUp(self):
        super().setUp()
        self.write("copy.c", self.COPY)
        self.write("Übung 1/in put", self.DATA)

    def test_a_file_goes_in_and_comes_out(self):
        given = ("copy.c", "--file", self.folder / "Übung 1/in put", "--json", "result.json")
        _, report = self.baton("run", *given, "--out", "kept", "--", "in put", "/tmp/é")
        self.assertEqual(((self.folder / "kept/tmp/é").read_bytes(), report), (self.DATA, ""))
        self.assertEqual(json.loads((self.folder / "result.json").read_text())["files"],
                         [{"path": "/tmp/é", "size": len(self.DATA), "kept": "kept/tmp/é"}])

    def test_without_the_options_the_host_is_left_alone(self):
        _, report = self.baton("run", "copy.c", "--", "Übung 1/in put", "copy.c", status=2)
        self.assertRegex(report, "add --file 'Übung 1/in put'\n.*wrote copy.c; --out DIR keeps it")
        self.assertEqual((self.folder / "copy.c").read_text(), self.COPY)

    def test_check_keeps_the_failing_schedules_files_and_its_token_knows_the_given(self):
        _, report = self.baton("check", "copy.c", "--file", "Übung 1", "--out", "kept", "--",
                               "Übung 1/in put", "made", "fail", status=1)
        self.assertEqual((self.folder / "kept/made").read_bytes(), self.DATA)
        self.command("sh", "-c", report.splitlines()[-1], status=1)
        self.write("Übung 1/in put", "other")
        _, report = self.command("sh", "-c", report.splitlines()[-1], status=125)
        self.assertIn("made for another program", report)
