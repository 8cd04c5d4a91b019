"""The filters for text give what the host's own give."""
import subprocess

from harness import BatonTest

TEXT = "ann  30 a:b:9\nBob 4 c::10\n\n  carl 100 x:y:1 é/ann\nann 4\n"
COMMANDS = [
    "sed 1d", "sed -n 2,3p", "sed '2,$d'", "sed 2q", "sed /^$/d", "sed -n /ann/p", "sed s/n/N/",
    "sed -e 's/ */_/g' | head -2", r"sed -E 's/([a-z]+) +([0-9]+)/\2 \1 [&] \&/'", "sed s,/,-,g",
    r"sed 's/\//-/'", "sed 2s/$/!/", "sed 's/^a//g'",
    "sed 's/ann/x/; s/x/y/g;2d'", "sed -n -e s/BOB/z/ip -e '4p;4q'",
    "sed -i -e s/n/m/g -e 1d copy; cat copy",
    "grep -ow '[0-9]'", "grep -no 'n*'", "grep -x 'ann 4'", "grep -cF .", "grep -c -e 4 text copy",
    "grep -l ann text copy", "grep -sh Bob none text; echo $?",
    "awk '{print $2}'", "awk '{print}'", "awk '/^ann/ { print NR, $1 \"-\" $NF, NF; }'",
    "awk -F: '{print $2, $3, NF}'", "awk '{print $0 \"\\t\" $9}'",
    "sort -nk2", "sort -nrk 2,2", "sort -t: -k3n", "sort -t: -k2,2", "sort -f", "sort -k2",
    "sort -uk1,1 | wc -l", "cut -d: -f2-", "cut -c2-4", "head -2 | rev", "tr -s ' n'",
    "wc -lw | awk '{print $1, $2, NF}'"]


class Filters(BatonTest):
    def test_against_the_host(self):
        self.write("text", TEXT)
        script = "".join(f"cp text copy; cat text | {command}\necho @\n"
                         for command in COMMANDS).encode()
        expected = subprocess.run("sh", input=script, cwd=self.folder, env={"LC_ALL": "C"},
                                  capture_output=True, check=True).stdout
        output, _ = self.baton("run", "sh", "--file", "text", input=script)
        for command, ours, theirs in zip(COMMANDS, output.split(b"@\n"), expected.split(b"@\n")):
            self.assertEqual(ours, theirs, command)
        self.assertEqual(output, expected)

    def test_what_they_cannot_do_is_refused(self):
        commands = ["sed", "sed y/a/b/", "sed s/a/b", "sed s", "sed 1", "sed 's/a/b\\'",
                    "sed 1d2d", "awk", "awk '{s += $1}'", "awk '{print $1 + $2}'",
                    "awk '{print $1'", "awk /a", "awk '{print \"a}'", "sort -k0", "sort -t ab"]
        script = "".join(f"{command} </dev/null; echo $?\n" for command in commands)
        output, report = self.baton("run", "sh", input=script.encode())
        self.assertEqual(output, b"2\n" * len(commands))
        self.assertEqual(report.count("usage: "), len(commands))

    def test_a_pager_copies_its_input(self):
        self.assertEqual(self.baton("run", "sh", "--", "-c", "echo é1 | rev | less | more")[0],
                         "1é\n".encode())
