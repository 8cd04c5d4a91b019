"""Files in the shell: redirection, folders, the utilities, and waits that cross jobs."""
from harness import BatonTest
from shell_harness import ShellTest

LOCKER = """
    #include <stdio.h>
    #include <sys/file.h>
    #include <unistd.h>
    int main(int argc, char **argv)
    {
        if (argc > 1 && argv[1][0] == 's')
            execlp("sh", "sh", NULL);
        flock(open("log", O_RDWR | O_CREAT, 0666), LOCK_EX);
        if (argc > 1 && argv[1][0] == 't')
            flock(open("log", O_RDWR), LOCK_EX);
        else if (argc > 1)
            fclose(fopen(argv[1], "w")), fclose(fopen(argv[2], "r"));
        puts("had the lock");
    }"""


class Scripts(BatonTest):
    def answers(self, *cases, target=("sh",)):
        script = "".join(f"{line}\necho @\n" for line, _ in cases)
        output, report = self.baton("run", *target, input=script.encode())
        self.assertEqual(output.decode().split("@\n"), [answer for _, answer in cases] + [""])
        return report

    def test_redirection(self):
        report = self.answers(
            ("echo long line >a; echo one > a; >>a echo two; cat <a", "one\ntwo\n"),
            ("echo '>' \\< a2>b 'x'; cat b", "> < a2 x\n"),
            ("cat none a >c 2>&1; wc -l <c; cat none 2>&1 >c | wc -l", "3\n1\n"),
            ("cat none 2>e; echo $?; cat e", "1\ncat: none: No such file or directory\n"),
            ("echo warned >&2; cat <a | wc -w >n; cat n - <b", "2\n> < a2 x\n"),
            ("echo no <none; echo $?; >a; wc a b", "1\n0 0 0 a\n1 4 9 b\n1 4 9 total\n"),
            ("cd none 2>e; echo $?; wc -l e; cd /tmp >e; pwd; cd", "1\n1 e\n/tmp\n"),
            *((f"sh -c 'echo ran; {line}'; echo $?", "2\n")
              for line in ["a <", "a > | b", "a >>> b", "a << b", "a 2>&x"]))
        self.assertIn("warned\nsh: none: No such file or directory\n", report)

    def test_utilities(self):
        self.write("given/text", "from the host\n")
        self.answers(
            ("pwd; ls .; cat given/text", "/home/student\ngiven\nfrom the host\n"),
            ("cd given; echo more >>text; cat text", "from the host\nmore\n"),
            ("touch b .a; mkfifo c; mv text a; ls .; ls -ar .", "a\nb\nc\nc\nb\na\n.a\n..\n.\n"),
            ("touch b; ls -t .", "b\nc\na\n"),
            ("ls -l a c | sed 's/[A-Z].. .. ..:../DATE/'",
             "-rw-r--r-- 1 root root 19 DATE a\nprw-r--r-- 1 root root 0 DATE c\n"),
            ("ls -l | head -n 1 | cut -c 1-5", "total\n"),
            ("mkdir d; ln a d/e; ln -s none d/f; ls -R d; ls -d d", "d:\ne\nf\nd\n"),
            ("ls -l d/f | sed 's/ .*:..//'; rm -r d", "lrwxrwxrwx d/f -> none\n"),
            ("mv a ..; ls ../a; ls a; echo $?; rmdir ../given; echo $?", "../a\n2\n1\n"),
            target=["sh", "--file", "given"])

    def test_a_script_is_a_file_of_commands(self):
        self.write("s/greet",
                   '#!/usr/bin/env bash\n# note\n\nA="$1 x"\necho ${A}y $# $0 $3.\nexit 4')
        self.write("s/all", "#!/bin/sh\nexport B=2\nenv | grep ^B=\necho $@\n")
        self.write("s/loop", "echo ran\nwhile true\ndo\necho body\n")
        report = self.answers(
            ("sh s/greet a b; echo $?", "a xy 2 s/greet .\n4\n"),
            ("bash s/all p q; s/all r", "B=2\np q\nB=2\nr\n"),
            ("./s/greet c", "c xy 1 ./s/greet .\n"),
            ("sh s/loop; echo $?; sh s/none; echo $?; sh s; echo $?", "2\n127\n126\n"),
            target=["sh", "--file", "s"])
        self.assertIn("sh: done is missing", report)

    def test_system_v_objects_are_listed_and_removed(self):
        self.write("maker.c", """
            #include <sys/msg.h>
            #include <sys/sem.h>
            #include <sys/shm.h>
            #include <unistd.h>
            int main(void)
            {
                long message[] = {1, 0};
                msgsnd(msgget(0x11, IPC_CREAT | 0600), message, 5, 0);
                shmget(0x22, 100, IPC_CREAT | 0640);
                semget(0x33, 3, IPC_CREAT | 0666), semget(IPC_PRIVATE, 1, 0600);
                execl("/bin/bash", "bash", NULL);
            }""")
        rows = "ipcs | grep ^0x | tr -s ' '"
        self.answers(
            (rows, "0x00000011 1 root 600 5 1\n0x00000022 1 root 640 100 0\n"
                   "0x00000033 1 root 666 3\n0x00000000 2 root 600 1\n"),
            ("ipcrm -Q 0x11 -s 1; ipcrm -s 1; echo $?; ipcs -qs | grep -c ^0x", "1\n1\n"),
            (f"ipcrm -a; {rows}", ""),
            target=["maker.c"])

    def test_the_environment_is_the_usual_one_and_what_is_given(self):
        self.answers(("env | grep -E '^(A|B|HOME|USER)='",
                      "HOME=/home/student\nUSER=me\nA=1=2\nB=\n"),
                     target=["sh", "--env", "A=1=2", "--env", "USER=me", "--env", "B="])
        self.assertIn("NAME=VALUE", self.baton("run", "env", "--env", "A", status=125)[1])
        self.write("asks.c", '#include <stdlib.h>\nint main(void) { if (getenv("A")) abort(); }')
        self.baton("check", "asks.c")
        self.assertIn("--env A=1 --replay",
                      self.baton("check", "asks.c", "--env", "A=1", status=1)[1])

    def test_another_job_may_know_an_id_or_a_pid(self):
        self.write("peer.c", """
            #include <sys/msg.h>
            #include <unistd.h>
            int main(int argc, char **argv)
            {
                long message = 1;
                if (argc == 1)
                    msgget(IPC_PRIVATE, 0600), execlp("sh", "sh", NULL);
                if (argv[1][0] == 'p')
                    return pause();
                if (argv[1][0] == 'r')
                    return msgrcv(1, &message, 0, 0, 0);
                return msgsnd(1, &message, 0, 0);
            }""")
        report = self.answers(("peer receive & sleep 0.3; peer send; wait", ""),
                              ("peer pause & sleep 0.3; kill $!; wait", ""), target=["peer.c"])
        self.assertNotIn("Deadlock", report)

    def test_a_symbolic_link_is_not_copied_out(self):
        self.write("linker.c", """
            #include <stdio.h>
            #include <unistd.h>
            int main(void) { return symlink("..", "up") || fclose(fopen("up/student/a", "w")); }""")
        self.baton("run", "linker.c", "--out", "out")
        self.assertEqual([path.name for path in (self.folder / "out").iterdir()], ["a"])

    def test_another_job_may_end_a_wait(self):
        self.write("locker.c", LOCKER)
        report = self.answers(
            ("mkfifo p q; cat p & echo late >p; wait", "late\n"),
            ("locker p q >a & cat p; locker >b & echo >q; wait; cat a b", "had the lock\n" * 2),
            ("locker twice; echo $?", "137\n"),
            target=["locker.c", "--", "shell"])
        self.assertEqual(report.count("Deadlock"), 1)
        self.assertRegex(report, r'waits for a lock on file "log", in .*\n +held by process \d+')


class Terminal(ShellTest):
    def test_the_terminal_has_a_name(self):
        self.terminal.type("cat /dev/tty >kept; wc -c kept >/dev/tty\r")
        self.terminal.expect("/dev/tty\n")
        self.terminal.type("abc\r\x04")
        self.terminal.expect("^4 kept\n")
