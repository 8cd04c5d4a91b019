"""A program that another starts by a name that is not its file's."""
from harness import BatonTest


class Names(BatonTest):
    def setUp(self):
        super().setUp()
        self.write("hw/main.c", '#include <unistd.h>\n'
                                'int main(void) { execl("./cons", "cons", NULL); return 9; }')
        self.write("hw/consumer.c", '#include <stdio.h>\nint main(void) { puts("consumer"); }')

    def test_the_option(self):
        self.assertIn("--name cons=FILE.c", self.baton("run", "hw", status=9)[1])
        for words in (["hw"], ["hw/main.c", "hw/consumer.c"]):
            self.assertEqual(self.baton("run", *words, "--name", "cons=consumer.c"),
                             (b"consumer\n", ""))
        self.baton("check", "hw", "--name", "./cons=hw/consumer.c")
        self.assertIn("--name x=main.c --replay",
                      self.baton("check", "hw", "--name", "x=main.c", status=1)[1])
        for text, reason in [("cons", "NAME=FILE.c"), ("cons=none.c", "consumer, main"),
                             ("main=consumer.c", "another program"), ("a b=main.c", "NAME=")]:
            self.assertIn(reason, self.baton("run", "hw", "--name", text, status=125)[1])
        self.baton("run", "echo", "--name", "say=echo.c", status=125)

    def test_a_makefile(self):
        for text in ["all:\n\tgcc consumer.c \\\n -o cons\n\tgcc main.c -o main\n",
                     "C = cons\nO := consumer.o\n$(C): ${O}\n\t$(CC) -o $@ $^\n"]:
            self.write("hw/Makefile", text)
            self.assertEqual(self.baton("run", "hw")[0], b"consumer\n")
        for text in ["a:\n\tgcc consumer.c -o cons\nb:\n\tgcc main.c -o cons\n",
                     "A = $(A)$(A)\ncons: consumer.c\n\techo $(A)\n#\tgcc consumer.c -o cons\n"]:
            self.write("hw/Makefile", text)
            self.baton("run", "hw", status=9)
        self.write("hw/CMakeLists.txt", "add_executable(cons\n  consumer.c)\n")
        self.assertEqual(self.baton("run", "hw")[0], b"consumer\n")
