"""`baton run` behaves like the program itself."""
import contextlib
import json
import os
import random
import shutil
import signal
import subprocess
import time

from harness import BATON, PATIENCE, BatonTest, Terminal, fixture, wait_until

from batonlib.machine import QEMU

COPY, SPIN = fixture("copy.c"), fixture("spin.c")


class Streams(BatonTest):
    def test_every_byte_goes_through_unchanged(self):
        data = b"\xff\x00\xff\x01\xff\xff\r\n\x03\x04" + random.Random(1).randbytes(20000)
        self.assertEqual(self.baton("run", COPY, input=data, status=1), (data, "[copy]"))

    def test_arguments(self):
        _, report = self.baton("run", COPY, "--", "two words", "", "--cpus", "--", "é", status=6)
        self.assertEqual(report, "[copy][two words][][--cpus][--][é]")

    def test_closed_input_is_empty(self):
        self.assertEqual(self.command("sh", "-c", '"$0" run "$1" <&-', BATON, COPY, status=1),
                         (b"", "[copy]"))

    def test_input_from_a_file(self):
        self.write("in", "text")
        self.assertEqual(self.baton("run", COPY, "--input", "in", status=1)[0], b"text")

    def test_input_that_stays_open_does_not_hold_the_run(self):
        self.assertEqual(self.start("run", "true", stdin=subprocess.PIPE).wait(PATIENCE), 0)

    def test_input_from_a_terminal(self):
        terminal = Terminal(self, "run", COPY)
        terminal.type("typed\n\x04")
        terminal.expect(r"^typed\n(.|\n)*typed$")
        self.assertEqual(terminal.status(), 1)

    def test_a_reader_that_leaves_ends_the_run_quietly(self):
        process = self.start("run", SPIN, "--", "on", stderr=subprocess.PIPE)
        self.assertEqual(process.stdout.readline(), b"started\n")
        process.stdout.close()
        self.assertEqual(process.wait(PATIENCE), 128 + signal.SIGPIPE)
        self.assertEqual(process.stderr.read(), b"")


class Results(BatonTest):
    def result(self, *words, status):
        _, report = self.baton("run", "--json", "result.json", *words, status=status)
        result = json.loads((self.folder / "result.json").read_text())
        self.assertEqual((result["format"], result["status"]), (1, status))
        return result, report

    def test_a_program_may_exit_with_one_of_batons_statuses(self):
        result, _ = self.result(self.write("a.c", "int main(void) { return 123; }"), status=123)
        self.assertEqual((result["result"], result["reports"]), ("exit", []))

    def test_a_fault(self):
        self.write("a.c", "int main(void)\n{\n    return *(volatile int *)8;\n}")
        result, report = self.result("a.c", status=139)
        self.assertEqual(result["result"], "signal")
        self.assertIn("main (a.c:3)", report)
        self.assertIn("main (a.c:3)", "".join(result["reports"]))

    def test_a_compile_error(self):
        self.assertEqual(self.result(self.write("a.c", "int"), status=125)[0]["result"], "error")

    def test_a_time_out(self):
        result, report = self.result(SPIN, "--timeout", "0.5", status=124)
        self.assertEqual(result["result"], "timeout")
        self.assertRegex(report, r"time-out after 0.5 s\nThreads and locks:\n(.*\n)*CPU \d runs")


class VirtualTime(BatonTest):
    def test_deadlines_are_met_though_the_host_stops_the_machine(self):
        process = self.start("run", fixture("deadlines.c"), "--virtual-time", "--cpus", "4", "--",
                             "4", "110", "50", "50", "3",
                             env={**os.environ, "TMPDIR": str(self.folder)})
        self.assertRegex(process.stdout.readline(), b"eats")
        for guard in processes(lambda row: str(self.folder) in row[-1]):
            with contextlib.suppress(ProcessLookupError):
                os.killpg(int(guard[1]), signal.SIGSTOP)
                time.sleep(0.3)
                os.killpg(int(guard[1]), signal.SIGCONT)
        self.assertEqual(process.wait(PATIENCE), 0, process.stdout.read())

    def test_time_does_not_race_while_input_is_awaited(self):
        self.write("a.c", "#include <stdio.h>\n#include <time.h>\nint main(void) { long start = "
                   'time(0); puts("ready"); getchar(); printf("%ld", time(0) - start); }')
        started = time.monotonic()
        process = self.start("run", "a.c", "--virtual-time", stdin=subprocess.PIPE)
        self.assertEqual(process.stdout.readline(), b"ready\n")
        time.sleep(0.3)
        self.assertLessEqual(int(process.communicate(b"x")[0]), time.monotonic() - started + 1)


class Launcher(BatonTest):
    def test_qemu_does_not_outlive_its_launcher(self):
        for number in (signal.SIGKILL, signal.SIGTERM, signal.SIGINT):
            process = self.start("run", SPIN, "--timeout", str(2 * PATIENCE),
                                 env={**os.environ, "TMPDIR": str(self.folder)},
                                 preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL))
            self.assertEqual(process.stdout.readline(), b"started\n")
            [guard] = processes(lambda row: str(self.folder) in row[-1])

            def group():
                return processes(lambda row: row[1] == guard[1])

            self.assertTrue(any("qemu" in row[-1] for row in group()))
            process.send_signal(number)
            wait_until(lambda: not group(), "QEMU to end")
            self.assertEqual(os.listdir(self.folder), [])

    def test_many_at_once(self):
        self.write("a.c", '#include <stdio.h>\nint main(int c, char **v) { puts(v[1]); return N; }')
        runs = [self.start("run", "a.c", f"-DN={n % 2}", "--", str(n)) for n in range(6)]
        for n, process in enumerate(runs):
            self.assertEqual((process.stdout.read(), process.wait()), (b"%d\n" % n, n % 2))

    def test_through_a_link_and_with_an_odd_temporary_folder(self):
        (self.folder / "baton").symlink_to(BATON)
        odd = self.folder / "a b,é"
        odd.mkdir()
        self.assertEqual(self.command("./baton", "run", "echo", "--", "x", TMPDIR=str(odd))[0],
                         b"x\n")


class Firmware(BatonTest):
    def test_a_qemu_without_qboot_uses_its_bios(self):
        qemu = self.folder / self.write(f"bin/{QEMU}", f'#!/bin/sh\necho "$@" >"$0.arguments"\n'
                                        f'exec "{shutil.which(QEMU)}" "$@"\n')
        qemu.chmod(0o755)
        path = f"{qemu.parent}:{os.environ['PATH']}"
        self.assertEqual(self.baton("run", "echo", "--", "x", PATH=path), (b"x\n", ""))
        self.assertNotIn("-bios", qemu.with_suffix(".arguments").read_text())

    def test_the_smallest_and_the_largest_machine(self):
        for cpus, memory in ("1", "16"), ("16", "3072"):
            self.baton("run", "true", "--cpus", cpus, "--memory", memory)

    def test_grub_under_bios(self):
        self.assertEqual(self.baton("run", COPY, "--grub", "--cpus", "4", input=b"x", status=1),
                         (b"x", "[copy]"))

    def test_grub_under_uefi(self):
        self.assertEqual(self.baton("run", "echo", "--uefi", "--", "x"), (b"x\n", ""))


def processes(wanted):
    table = subprocess.check_output(["ps", "-A", "-ww", "-o", "pid=,pgid=,stat=,args="])
    rows = [line.split(None, 3) for line in table.decode(errors="replace").splitlines()]
    return [row for row in rows if wanted(row) and not row[2].startswith("Z")]
