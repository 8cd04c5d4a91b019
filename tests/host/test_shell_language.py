"""Branches, loops, substitutions and the commands that scripts use, against the host's own."""
import subprocess
import tempfile

from harness import BatonTest
from shell_harness import ShellTest, control

BRANCHES_AND_LOOPS = r"""
for n in 1 2 3; do
    if [ $n -eq 1 ]; then echo one  # fi
    elif test $n = 2
    then echo "two; done"
    else echo fi; fi
done
if false; then echo no; fi; echo $?; if ! true; then :; else false; fi; echo $?
i=0; while [ $i -lt 5 ]; do i=$((i + 1)); [ $i = 2 ] && continue; echo $i; done; echo $i
until [ $i -le 3 ]; do i=`expr $i - 1`; done; echo $i
for a in x y; do for b in 1 2 3; do [ $b = 2 ] && continue 2; echo $a$b; done; echo no; done
while true; do while :; do break 2; done; echo no; done; break; echo after
for n in $(seq 3); do echo $n a b; done > f; while read n rest; do echo "$rest/$n"; done < f
cat f | while read line; do echo $line; done | wc -l; for f in f* none*; do echo $f; done
sh -c 'for a in "$@"; do echo "<$a>"; done; for a; do exit 7; done' sh 'a b' '' c; echo $?
echo ' a\ b  c\d ' > f; read a b < f; echo "$a|$b"; read -r a < f; echo "$a" | wc -c
read a < /dev/null; echo $?; for n in 1 2; do sleep 0 & done; wait
"""
SUBSTITUTIONS = r"""
a=$(echo 'x  y'; echo; echo); echo "$a" $a "[$(echo "$(echo ')')")]" `echo a b`c '$(no)' \`
a=$(exit 3); echo $?; false && echo $(touch made); [ -e made ]; echo $?; $(true); echo $?
for w in $unset "" $(true); do echo "<$w>"; done; for w in $(seq 20000); do n=$w; done
echo $n; echo a\
b
n=7; echo $((1+2*3)) $(((1+2)*-3)) $((n/2)) $(($n%4)) $((1<<4|3&6^1)) $((n>=7&&!0)) $((0x10+010))
echo $((0&&1/0)) $((n<3?1:2)) $((10-3-2)) $((~n)) $((unset+1)) $((n!=7||n==8))
"""
COMMANDS = r"""
touch e; mkdir d; echo abc > f; seq 1000 > g
for t in '-f f' '-d f' '-d d' '-s e' '! -e x' '-z a' 'a != b' '2 -gt 10' '' '-n' '! = !' \
    '-f f -a -d f' '-f x -o ( 1 -le 1 )' 'a -eq 1' '1 2'; do [ $t ] 2>/dev/null; echo $t $?; done
for e in '1 + 2' '7 % 4 - 3' '( 1 + 5 ) / 2' '10 > 9' 'b < a' '0 | x' '1 / 0' '1 +' 'a + 1'; do
    expr $e 2>/dev/null; echo $?; done; expr 2 + 3 \* 4
sha1sum e f g; md5sum e f g; for n in 55 56 64; do seq 99 | tr -d '\n' | cut -c-$n | sha1sum; done
seq 2 | paste f - f; seq 3 | paste -d, - f
"""


class Language(BatonTest):
    def as_on_the_host(self, text):
        with tempfile.TemporaryDirectory() as folder:
            expected = subprocess.run(["sh", "-c", text], cwd=folder, capture_output=True).stdout
        output, report = self.baton("run", "sh", "--", "-c", "cat > /tmp/s; sh /tmp/s",
                                    input=text.encode())
        self.assertEqual(output.decode(), expected.decode(), report)

    def test_branches_and_loops(self):
        self.as_on_the_host(BRANCHES_AND_LOOPS)

    def test_substitutions(self):
        self.as_on_the_host(SUBSTITUTIONS)

    def test_commands(self):
        self.as_on_the_host(COMMANDS)

    def test_mistakes_are_named(self):
        cases = {"if true; then echo ran": "fi is missing", "echo ran; done": "unexpected done",
                 "while true; echo ran; done": "do is missing", "echo $(ls": "closing )",
                 "for 1 in a; do :; done": "name must follow", "case a in": "has no case",
                 "echo $((1/0))": "division by zero", "echo $((i++))": "arithmetic",
                 "if true; then fi": "command is missing", "f() { echo ran; }": "functions"}
        text = "".join(f"sh -c '{line}'; echo $?\n" for line in cases)
        output, report = self.baton("run", "sh", input=text.encode())
        self.assertEqual(output.decode(), "2\n" * len(cases))
        for message, line in zip(cases.values(), report.splitlines()):
            self.assertIn(message, line)

    def test_only_the_user_is_shown_the_programs(self):
        source = self.write("lister.c", '#include <stdlib.h>\n#include <unistd.h>\nint main(void)'
                            '{ system("touch a; ls"); execlp("ls", "ls", NULL); }')
        self.assertEqual(self.baton("run", source)[0], b"a\na\n")
        self.assertIn(b"philosophers\n", self.baton("run", "ls")[0])
        self.assertIn(b"philosophers\n", self.baton("run", "sh", "--", "-c", "ls | cat")[0])


class AtThePrompt(ShellTest):
    def test_control_c_ends_a_loop_or_a_substitution(self):
        for line in ("for a in 1; do echo go$a; while :; do :; done; done",
                     "while true\rdo echo go$((1)); sleep 1000; done",
                     "echo $(echo go$((1)) >&2; sleep 1000)"):
            self.terminal.type(line + "; echo went$?\r")
            self.terminal.expect("^go1$")
            self.terminal.type(control("C"))
            self.assertNotIn("went", self.terminal.expect(r"baton\$ "))
            self.terminal.type("echo status $?\r")
            self.terminal.expect("^status 130$")
