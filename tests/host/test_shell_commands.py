"""The shell's language, its editing keys and jobs, and the utilities."""
import re

from harness import BatonTest
from shell_harness import BACKSPACE, DELETE, DOWN, END, HOME, LEFT, RIGHT, UP, ShellTest, control

PROMPT = r"^baton\$ "


class Scripts(BatonTest):
    def script(self, text, status=0):
        output, report = self.baton("run", "sh", input=text.encode(), status=status)
        return output.decode(), report

    def answers(self, *cases):
        output, report = self.script("".join(f"{line}\necho @\n" for line, _ in cases))
        for (line, answer), given in zip(cases, output.split("@\n")):
            self.assertEqual(given, answer, line)
        self.assertEqual(output.count("@\n"), len(cases))
        return report

    def test_words_and_statuses(self):
        report = self.answers(
            (r"""echo a  "b  'c" 'd|"$?' e\ \;f '' g#h # i""", """a b  'c d|"$? e ;f  g#h\n"""),
            ('false; echo $? "$?" \\$?;echo $?', "1 1 $?\n0\n"),
            ("echo -n é; echo dos\r", "édos\n"),
            ("false | true; echo $?; true | false; echo $?", "0\n1\n"),
            ("echo a b|cat|cat|wc", "1 2 4\n"),
            ("philosophers meals=99999 | true; echo $?", "0\n"),
            ("missing; echo $?", "127\n"),
            ("sh -c 'echo in | wc -c; exit 7'; echo $?", "3\n7\n"),
            ("time sh -c 'exit 3'; echo $?", "3\n"))
        self.assertIn("sh: missing: not found", report)
        self.assertRegex(report, r"real \d+\.\d{3} s")

    def test_conditions(self):
        self.answers(
            ("true && echo a; false && echo b; echo $?", "a\n1\n"),
            ("true || echo a; false||echo b|cat", "b\n"),
            ("false && echo a || echo b && echo c; true || echo d && echo e", "b\nc\ne\n"))

    def test_variables_and_patterns(self):
        self.answers(
            (r"""echo $HOME/a "$USER" '$USER' \$USER $UNSET $""",
             "/home/student/a root $USER $USER $UNSET $\n"),
            (f"env A={'x' * 5000} sh -c 'echo $A$A$A' | wc -c", "15001\n"),
            ("cd /tmp; echo $PWD; cat /proc/$$/comm", "/tmp\nsh\n"),
            ("touch b.txt a.txt c; echo *.txt ? [ab].* '*.txt' \\* *.none",
             "a.txt b.txt c a.txt b.txt *.txt * *.none\n"),
            ("rm *.txt; ls", "c\n"))

    def test_utilities_for_text_and_the_machine(self):
        self.answers(
            ("seq 3 | tee a b; seq 9 -4 1 | tee -a b | wc -l; cat b",
             "1\n2\n3\n3\n1\n2\n3\n9\n5\n1\n"),
            ("cut -d: -f1,6- /etc/passwd | head -1; echo abcde | cut -c-2,4",
             "root:/home/student:/bin/sh\nabd\n"),
            ("echo x >/etc/hosts || rm /etc/hosts || cut -f1 /etc/hosts", "127.0.0.1\n"),
            ("whoami; hostname; nproc; uname; uname -mn", "root\nbaton\n2\nBaton\nbaton x86_64\n"),
            ("cal 2 2024 | head -3; cal 2 2024 | tail -1",
             "   February 2024\nSu Mo Tu We Th Fr Sa\n             1  2  3\n25 26 27 28 29\n"),
            ("free -h | grep -c 'Mem: *2[0-9][0-9]Mi'; uptime | cut -c-5", "1\nup 0:\n"))

    def test_utilities_for_processes(self):
        self.answers(
            ("pstree; sh -c 'pstree -s $$'", "sh\n`-pstree\nsh\n`-sh\n  `-pstree\n"),
            ("pstree -p | grep -c \"^sh($$)\"; ps aux | grep -c \"^root *$$ .* sh\"", "1\n1\n"),
            ("ps aux | awk '/ps$/ {print NF, $8}'; ps -ef | awk '/PPID/ {print $3, NF}'",
             "11 R\nPPID 8\n"),
            ("ps -o comm= -p $$; ps -eo state,pid | head -1", "sh\nSTATE PID\n"),
            ("ps -fp $$ | wc -l; ps -p 9999 >/dev/null; echo $?", "2\n1\n"),
            ("mkfifo f; cat f & killall -USR1 cat >f; wait $!; echo $?",
             "138\n"),
            ("sleep 99 & kill -s SIGUSR2 $!; wait $!; echo $?; killall none; echo $?", "140\n1\n"))

    def test_jobs(self):
        self.answers(
            ("sh -c 'exit 4' & wait $!; echo $?", "4\n"),
            ("sleep 1000 | cat & jobs | wc -l; kill %1; wait %1; echo $?", "1\n143\n"),
            ("sleep 1000 & kill -KILL $!; fg; echo $?", "sleep 1000\n137\n"),
            ("sleep 1000 & kill -SIGUSR2 $!; wait $!; echo $?", "140\n"),
            ("sleep 1000 & kill -RTMIN+2 $!; wait $!; echo $?", "164\n"),
            ("cat & true & wait; jobs", ""),
            ("fg; echo $?; wait %3; echo $?; kill %3; echo $?", "1\n127\n1\n"))

    def test_kill_still_runs_when_there_is_no_room_for_a_job(self):
        output, report = self.script("sleep 1000 &\n" * 64 + "wait $!; echo $?; kill "
                                     + " ".join(f"%{n}" for n in range(1, 64)) + "; wait; jobs")
        self.assertEqual(output, "126\n")
        self.assertEqual(report.count("too many jobs"), 1)

    def test_no_part_of_a_malformed_line_runs(self):
        lines = ["'a", "a |", "| a", "a ;; b", "a &&", "|| b", "a ||| b", "a && b &", "a >", "&"]
        report = self.answers(*((f'sh -c "echo ran; {line}"; echo $?', "2\n") for line in lines))
        self.assertEqual(len(report.splitlines()), len(lines))
        self.assertEqual(self.script("echo 1\necho '\necho 2\n", status=2)[0], "1\n")

    def test_bad_arguments_get_the_usage(self):
        lines = ["cat -x", "wc -x", "ls -x", "ps z", "locks x", "kill", "kill -WHAT 1", "kill x",
                 "sleep", "sleep -1", "sleep nan", "sleep 1x", "time", "poweroff x", "sh -x",
                 "jobs x", "cut", "cut -f0", "cut -c2-1", "seq", "seq 1 0 2", "cal 13 1", "ipcrm",
                 "ipcrm -s x", "ipcs x", "killall", "pstree 1 2", "uname x", "tee -x"]
        report = self.answers(*((f"{line}; echo $?", "2\n") for line in lines))
        self.assertEqual(report.count("usage: "), len(lines))

    def test_a_command_reads_the_rest_of_the_script(self):
        self.assertEqual(self.script("wc -w\none two\nthree")[0], "3\n")

    def test_listings(self):
        output, _ = self.script("ls; ps; locks; help; sleep 0.01; exit 5", status=5)
        self.assertRegex(output, r"(?ms)^bounded_buffer$.*^philosophers$.*^wc$")
        self.assertRegex(output, r"(?m)^ +\d+ +\d+ +\d+ running +\d+ +0 +[\d.]+ ps\b")
        self.assertRegex(output, r"CONTENTIONS NAME\n +\S+ +\d+ +\d+ \S")
        self.assertIn("To leave", output)


class Keys(ShellTest):
    def enter(self, keys, answer):
        self.terminal.type(keys + "\r")
        self.terminal.expect(f"^{answer}\n")
        self.terminal.expect(PROMPT)

    def test_editing(self):
        self.enter(f"ho b{HOME}ec{END}c", "bc")
        self.enter(f"echo one two  {control('W')}three", "one three")
        self.enter(f"echo abcd{LEFT * 3}{DELETE}{RIGHT}{control('K')}", "ac")
        self.enter(f"echo aé日😀{BACKSPACE}{LEFT}{LEFT}ü{RIGHT}{DELETE}{control('E')}z", "aüéz")
        self.enter(f"echo draft{UP}{UP}{DOWN}{DOWN}{DOWN}s\x1b[1;5Z{control('L')}", "drafts")
        self.enter(f"echo dropped{control('C')}echo kept", "kept")
        self.enter(f"echo {'é' * 99}{LEFT * 90}x{control('A')}{RIGHT * 5}y", "yé{9}xé{90}")
        self.assertNotIn("\ufffd", self.terminal.seen)
        self.terminal.type(control("D"))
        self.assertEqual(self.terminal.status(), 0)

    def test_a_paste_of_one_line_or_many(self):
        self.enter(f"echo {'123456789 ' * 1024}| wc", "1 1024 10240")
        lines = [f"{number:02}" * 125 for number in range(40)]
        self.terminal.type("".join(f"echo =$?{line}\r\n" for line in lines))
        text = self.terminal.expect(f"=0{lines[-1]}\n")
        self.assertEqual(re.findall(r"=0(\d+)\n", text), lines)

    def test_a_background_reader_waits_for_the_foreground(self):
        self.enter("wc -c &", r"\[1\] \d+")
        self.enter("jobs", r"\[1\] \d+ running +wc -c")
        self.terminal.type("fg\r")
        self.terminal.expect("^wc -c\n")
        self.terminal.type("abc\r" + control("D"))
        self.terminal.expect("^4\n")

    def test_the_shell_outlives_a_deadlock_and_control_c(self):
        self.enter("philosophers naive; echo status $?", "status 137")
        self.terminal.type("philosophers meals=99999; echo went on\r")
        self.terminal.expect("is hungry")
        self.terminal.type(control("C"))
        self.assertNotIn("went on", self.terminal.expect(r"baton\$ "))
        self.enter("echo $?", "130")
