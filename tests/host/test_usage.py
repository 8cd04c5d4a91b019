"""Help, mistakes on the command line, and tools that are missing."""
import shutil

from harness import ROOT, BatonTest


class Usage(BatonTest):
    def test_help(self):
        overview = self.baton("--help")[0].decode()
        for name in ("run", "check", "shell", "list", "lab", "grade", "doctor"):
            self.assertRegex(overview, rf"\n  {name} ")
            self.assertIn(f"usage: baton {name}".encode(), self.baton(name, "--help")[0])

    def test_mistakes_are_named(self):
        self.write("a.c", "int main(void) { return 0; }")
        for words, message in [
            ("", "a command is needed"),
            ("walk", "no command 'walk'"),
            ("run", "TARGET"),
            ("run philosopher", "Did you mean 'philosophers'"),
            ("run philosophers naive", "philosophers -- naive"),
            ("run gone.c", "gone.c: no such file"),
            ("run a.c 5", "arguments go after `--`"),
            ("run a.c a.h", "leave out 'a.h'"),
            ("run a.c -o a", "leave out -o: Baton builds"),
            ("check -l curses a.c", "leave out -lcurses: Baton has no such library"),
            ("shell a.c -Wl,-s", "leave out -Wl,-s"),
            ("run a.c -fomit-frame-pointer", "reports need"),
            ("run a.c -fsanitize=thread", "`baton check` finds data races"),
            ("run a.c -fplugin=x", "nor a compiler flag that Baton takes"),
            ("run echo --virtual-time --uefi", "does not go with"),
            ("run echo -O2", "for .c files"),
            ("run --kernel a.c -O2", "takes no compiler flags"),
            ("check --kernel a.c --file a.c", "takes no --file"),
            ("run a.c --file gone", "--file gone: No such file"),
            ("run a.c --out a.c", "--out a.c: it is not a folder"),
            ("run echo -DX", "for .c files"),
            ("run echo --cpus 17", "from 1 to 16"),
            ("run echo --memory 1G", "not a whole number"),
            ("run echo --timeout nan", "positive number"),
            ("run echo --json no/where", "cannot write no/where"),
            ("run echo --json a.c", "would overwrite"),
            ("run echo --input gone", "cannot read gone"),
            ("run --kernel gone", "no kernel test 'gone'"),
            ("run --kernel a.c", "must define `void test_main"),
        ]:
            with self.subTest(words):
                output, report = self.baton(*words.split(), status=125)
                self.assertEqual(output, b"")
                self.assertIn(message, report)

    def test_list(self):
        listing = self.baton("list")[0].decode()
        self.assertRegex(listing, r"\n  echo +\w.*\.\n")
        self.assertRegex(listing, r"\n  philosophers +\w.*\n +asymmetric +\w(.*\n)+? +! naive +\w")


class MissingTools(BatonTest):
    INSTALL = r"(apt-get|dnf|pacman|brew) .*"

    def test_doctor_with_everything(self):
        self.assertRegex(self.baton("doctor")[0].decode(), r"qemu +found\n(.*\n)*trial boot")

    def test_qemu(self):
        path = self.path_without("qemu-system-x86_64")
        _, report = self.baton("run", "true", status=125, PATH=path)
        self.assertRegex(report, rf"QEMU .* is missing\nTo install: .*{self.INSTALL}qemu")
        table, _ = self.baton("doctor", status=125, PATH=path)
        self.assertRegex(table.decode(), rf"qemu +MISSING: .*{self.INSTALL}qemu")

    def test_a_part_of_grub(self):
        _, report = self.baton("run", "true", "--grub", status=125,
                               PATH=self.path_without("xorriso"))
        self.assertRegex(report, rf"xorriso is missing\nTo install: .*{self.INSTALL}")

    def test_no_awk_is_needed_to_notice(self):
        table, _ = self.baton("doctor", status=125,
                              PATH=self.path_without("qemu-system-x86_64", "awk", "xargs"))
        self.assertRegex(table.decode(), rf"qemu +MISSING: .*{self.INSTALL}qemu")

    def test_uefi_takes_its_own_grub_where_there_is_one(self):
        path = self.path_without()
        self.write("bin/x86_64-elf-grub-mkrescue", "#!/bin/sh\necho the one for UEFI; exit 1")
        (self.folder / "bin/x86_64-elf-grub-mkrescue").chmod(0o755)
        _, report = self.baton("run", "true", "--uefi", status=125, PATH=path)
        self.assertIn("the one for UEFI", report)

    def test_the_compiler(self):
        _, report = self.baton("run", "true", status=125, CROSS_COMPILE="none-",
                               BATON_BUILD=str(self.folder / "build"))
        self.assertRegex(report, rf"no C compiler.*none-.*\nTo install: .*{self.INSTALL}gcc")

    def test_setup_installs_only_what_is_missing(self):
        path = self.path_without("xorriso", "apt-get", "sudo")
        self.write("bin/sudo", '#!/bin/sh\nexec "$@"')
        self.write("bin/apt-get", f'#!/bin/sh\necho "$*" >>asked\n[ "$1" = update ] || '
                                  f'ln -s "{shutil.which("xorriso")}" bin/')
        for name in ("sudo", "apt-get"):
            (self.folder / "bin" / name).chmod(0o755)
        setup = (str(ROOT / "tools/parts"), "install")
        self.assertIn(b"Missing: xorriso", self.command(*setup, PATH=path)[0])
        self.assertIn(b"Everything", self.command(*setup, PATH=path)[0])
        self.assertRegex((self.folder / "asked").read_text(),
                         r"\Aupdate.*\ninstall .*s xorriso\n\Z")
