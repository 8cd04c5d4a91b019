"""`baton run FILE.c` takes sources as people have them."""
import os

from harness import BATON, BatonTest

# The second byte of this character, in GBK, is a backslash.
AWKWARD = "淺".encode("gbk")
assert AWKWARD.endswith(b"\\")

PROGRAM = """\
#include <stdio.h>
#include "value.h"
int main(void)
{
    int sum = VALUE; // {comment}
    sum += 2;
    printf("%d %s:%d\\n", sum, __FILE__, __LINE__);
}
"""
HEADER = "// {comment}\n#define VALUE 40\n"


class Encodings(BatonTest):
    def check(self, comment, encoding, newline="\n", start="", end=b""):
        for name, text in (("src/a.c", PROGRAM), ("src/value.h", HEADER)):
            text = start + text.replace("{comment}", comment).replace("\n", newline)
            self.write(name, text.encode(encoding) + end)
        self.assertEqual(self.baton("run", "src/a.c"), (b"42 src/a.c:7\n", ""))

    def test_windows_forms(self):
        self.check("café", "utf-8", "\r\n", "\ufeff")
        self.check("café", "latin-1", "\r\n", end=b"\x1a")

    def test_utf16(self):
        self.check("信号量", "utf-16-le", "\r\n", "\ufeff")
        self.check("信号量", "utf-16-be")

    def test_gbk_comment_that_ends_in_a_backslash_byte(self):
        self.check("信号量淺", "gbk", "\r\n")
        self.check("淺", "gbk")

    def test_a_folder_in_which_a_lone_carriage_return_ends_a_line(self):
        self.write("hw/main.c", '// first\r#include "part.c"\r'
                                "int\xa0main(void) { return part; }\r")
        self.write("hw/part.c", "int part = 3;\r".encode("utf-16"))
        self.baton("run", "hw", status=3)

    def test_strings_keep_their_bytes(self):
        for text in ("信号".encode("gbk") + AWKWARD, b"caf\xe9\\n"):
            self.write("a.c", b'#include <stdio.h>\nint main() { fputs("%s", stdout); }' % text)
            self.assertEqual(self.baton("run", "a.c")[0], text.replace(b"\\n", b"\n"))

    def test_no_break_spaces_count_only_in_strings(self):
        self.write("a.c", "int\xa0main(void) // it's\n{\u3000return sizeof \"\xa0\"; }")
        self.baton("run", "a.c", status=3)

    def test_an_error_names_the_users_file(self):
        self.write("a.c", "int main(void)\n{\n    return gone;\n}".encode("utf-16"))
        self.assertRegex(self.baton("run", "a.c", status=125)[1], r"(?m)^a\.c:3:\d+: error")


class Building(BatonTest):
    def test_several_files_in_odd_places(self):
        self.write("Übung 1, neu/mein $ #1.c", '#include "n.h"\nint f(void);\n'
                   "int main(void) { return f() + N + M; }")
        self.write("作业/f.c", "int f(void) { return 1; }")
        words = ["run", "Übung 1, neu/mein $ #1.c", "-I", "my #headers", "作业/f.c", "-DM=10"]
        header = self.folder / self.write("my #headers/n.h", "#define N 2")
        self.baton(*words, status=13)

        before = header.stat()
        header.write_text("#define N 3")
        os.utime(header, ns=(before.st_atime_ns, before.st_mtime_ns))
        self.baton(*words, status=14, LC_ALL="C")
        self.assertEqual(len(list(self.folder.rglob("*"))), 6)

    def test_a_file_is_compiled_once_for_all_folders(self):
        source = self.folder / self.write("a.c", "#warning compiled\nint main(void) { return 0; }")
        self.assertIn("compiled", self.baton("run", source)[1])
        self.assertEqual(self.command("sh", "-c", 'cd / && "$0" run "$1"', BATON, source)[1], "")

    def test_old_style_c(self):
        self.write("a.c", 'main() { printf("%d", atoi("7")); usleep(1); exit(3); }')
        self.assertEqual(self.baton("run", "a.c", status=3)[0], b"7")

    def test_a_compile_error_comes_through(self):
        self.write("a.c", "int main(void)\n{\n    return 1\n}")
        self.assertRegex(self.baton("run", "a.c", status=125)[1], r"(?m)^a\.c:3:\d+: error: .*;")

    def test_a_function_that_the_library_lacks(self):
        self.write("a.c", "int initscr(void);\nint main(void) { return initscr(); }")
        self.assertRegex(self.baton("run", "a.c", status=125)[1],
                         r"a\.c:2: .*`initscr`: Baton's C library does not have it")

    def test_a_header_that_the_library_lacks(self):
        self.write("a.c", "#include <windows.h>\n")
        self.assertRegex(self.baton("run", "a.c", status=125)[1],
                         "has no header <windows.h>.*\nThat is a Windows header")

    def test_a_void_main_ends_with_status_0(self):
        self.write("a.c", '#include <stdio.h>\nvoid main() { printf("%d\\n", 1234); }')
        self.baton("run", "a.c", status=0)
        self.baton("run", "a.c", "-w", status=0)
        self.baton("check", "a.c", "--schedules", "2", status=0)

    def test_a_nested_function_can_be_called_through_a_pointer(self):
        self.write("a.c", """
            #include <pthread.h>
            static void *nest(void *again)
            {
                int calls = 0;
            #ifndef __clang__ /* which has no nested functions */
                void *count(void *unused) { calls++; return again ? nest(NULL) : unused; }
                pthread_t thread;
                pthread_create(&thread, NULL, count, NULL);
                pthread_join(thread, &again);
                again = calls == 1 ? again : "wrong";
            #else
                again = NULL;
            #endif
                return again;
            }
            int main(void) { return nest("in a thread too") != NULL; }""")
        self.baton("run", "a.c", status=0)
        self.baton("check", "a.c", "--schedules", "2", status=0)

    def test_no_other_program_runs_code_on_its_stack(self):
        self.write("a.c", "int main(void) { char code[] = {-61}; ((void (*)(void))code)(); }")
        self.baton("run", "a.c", status=139)

    def test_a_status_from_main_is_reported_without_the_librarys_frames(self):
        self.write("a.c", "int main(void) { return 3; }")
        output, errors = self.baton("check", "a.c", status=1)
        report = output.decode() + errors
        self.assertIn("exits with status 3", report)
        self.assertNotIn("_Exit", report)

    def test_no_main(self):
        self.assertIn("no function `main`", self.baton("run", self.write("a.c", ""), status=125)[1])
