"""What a proof says when it cannot finish, what it lists, and what it must not be fooled by."""
import json

from harness import ROOT, BatonTest

PROOFS = ROOT / "tests/check/proofs"
HEAD = f'#include "{ROOT}/tests/check/threads.h"\n#include <signal.h>\n#include <time.h>\n'


class Proofs(BatonTest):
    def prove(self, *words, status):
        self.baton("check", "--prove", "--json", "result.json", *map(str, words), status=status)
        result = json.loads((self.folder / "result.json").read_text())
        self.assertEqual(result["proved"], status == 0)
        result["report"] = " ".join(result["report"].split())
        return result

    def program(self, text):
        return self.write("program.c", HEAD + text)

    def test_state_is_seen_wherever_it_hides(self):
        for place in ("FLOAT_REGISTER SAVED_REGISTER THREAD_LOCAL ERRNO HEAP SEMAPHORE PIPE "
                      "SYSTEM_V STREAM").split():
            with self.subTest(place):
                found = self.prove(PROOFS / "hidden_counters.c", f"-DPLACE={place}", status=1)
                self.assertRegex(found["report"], "value < LIMIT.*Found in a search")
        for place in ("FLOAT_REGISTER", "PIPE"):
            self.prove(PROOFS / "hidden_counters.c", f"-DPLACE={place}", "-DRIGHT", status=0)

    def test_unfair_locks_are_told_from_fair_ones(self):
        for words in ("SPINLOCK", "GIVING_WAY", "TRYING", "CONDITION"):
            with self.subTest(words):
                found = self.prove(PROOFS / "starving.c", "--starvation", f"-DLOCK={words}",
                                   status=1)
                self.assertEqual(found["verdict"], "starvation")
        for words in ("TICKET", "SEMAPHORE", "MUTEX"):
            with self.subTest(words):
                self.prove(PROOFS / "starving.c", "--starvation", f"-DLOCK={words}", status=0)

    def test_any_order_lets_a_waiter_be_passed_for_ever(self):
        source = self.program("""static sem_t lock;
            static void work(void) { for (;;) { sem_wait(&lock); sem_post(&lock); } }
            int main(void) { sem_init(&lock, 0, 1); start(2, work); work(); }""")
        self.prove(source, "--starvation", status=0)
        found = self.prove(source, "--starvation", "--any-order", status=1)
        self.assertRegex(found["report"], "Starvation.*overtakes")

    def test_a_counter_is_named_when_memory_runs_out(self):
        source = self.program("""static atomic_uint serial;
            static void draw(void) { for (int ticks = 0;; ticks++) assert(++serial != 0); }
            int main(void) { start(1, draw); draw(); }""")
        result = self.prove(source, "--proof-memory", 4, "--schedules", 2, "--steps", 100,
                            status=124)
        self.assertRegex(result["report"], r"filled the 4 MiB.*any schedule of up to \d+ steps")
        self.assertRegex(result["report"], "from repeating: [^.]*serial")
        self.assertRegex(result["report"], "from repeating: [^.]*ticks")

    def test_what_cannot_be_followed_is_declined(self):
        for body, reason in [
            ("assert(time(NULL) > 0);", "reads the clock"),
            ('fopen("log", "w");', "uses files"),
            ('execlp("true", "true", NULL);', "starts another program|uses files"),
            ("signal(SIGUSR1, SIG_IGN); raise(SIGUSR1);", "sends a signal"),
            ("__builtin_ia32_rdtsc();", "assembly"),
            ('char text[4], *to = text; long size = 4;'
             '__asm__("rep; stosb" : "+D"(to), "+c"(size) : "a"(7) : "memory");'
             'assert(text[3] == 7);', "assembly"),
            ('static int x; __asm__("shll $1, %0" : "+m"(x));', "assembly"),
        ]:
            with self.subTest(body):
                result = self.prove(self.program(f"int main(void) {{ {body} }}"), "--schedules", 2,
                                    status=125)
                self.assertRegex(result["report"], f"Not proved: the program.*({reason})")

    def test_the_time_may_be_a_seed(self):
        source = self.program("int main(void) { srand(time(NULL)); return rand() < 0; }")
        self.assertIn("this sequence of rand", self.prove(source, status=0)["report"])

    def test_outcomes_are_exact(self):
        source = self.program("""static int total;
            static void add(void) { for (int i = 0; i < 3; i++) total++; }
            int main(void) { start(2, add); join_all(); printf("%d", total); }""")
        result = self.prove(source, "--outcomes", "--no-races", status=0)
        self.assertEqual(sorted(each["output"] for each in result["outcomes"]), list("23456"))
        self.assertEqual(self.prove(source, "--outcomes", status=1)["verdict"], "race")

    def test_the_proof_itself_finds_misuses_and_rings(self):
        for name in ("objects/ring_stays_closed", "bugs/shutdown_wakeup"):
            with self.subTest(name):
                found = self.prove(ROOT / f"tests/check/{name}.c", status=1)
                self.assertIn("Found in a search", found["report"])

    def test_the_catalogue_with_its_observer(self):
        self.prove("bounded_buffer", "--", "monitor", 1, 1, 2, 1, status=0)
        found = self.prove("mutual_exclusion", "--", "peterson-own-turn", status=1)
        self.assertRegex(found["report"], "mutual exclusion: .*Found in a search")

    def test_an_unlock_is_merged_only_where_nobody_could_tell(self):
        """The second post lets another thread in, between the first one's wait and post."""
        source = self.program("""static sem_t room; static int inside;
            static void visit(void) { sem_wait(&room); inside++; sem_post(&room); }
            static void widen(void) { sem_post(&room); }
            int main(void) { sem_init(&room, 0, 1); start(2, visit); start(1, widen); join_all(); }
            """)
        self.assertRegex(self.prove(source, status=1)["report"], "Data race.*Found in a search")

    def test_starvation_needs_a_proof(self):
        _, report = self.baton("check", "--starvation", PROOFS / "peterson.c", status=125)
        self.assertIn("needs --prove", report)
