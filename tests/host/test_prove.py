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

    def test_a_busy_waiter_starves_too(self):
        for shape in ("EMPTY_SECTION NO_INNER_LOOP ONCE UNDER_A_MUTEX ON_PLAIN_FLAGS "
                      "MAIN_SLEEPS").split():
            with self.subTest(shape):
                words = [PROOFS / "busy_waiters.c", "--starvation", f"-DSHAPE={shape}",
                         *["--no-races"] * (shape == "ON_PLAIN_FLAGS")]
                self.assertEqual(self.prove(*words, status=1)["verdict"], "starvation")
                self.prove(*words, "-DRIGHT", status=0)

    def test_threads_that_go_in_only_once_can_starve(self):
        source = self.program("""static atomic_int flags[2], count;
            static void visit(void) { int me = count++; flags[me] = 1;
                while (flags[!me] && (POLITE || me)) { flags[me] = 0; flags[me] = 1; }
                flags[me] = 0; }
            int main(void) { start(2, visit); join_all(); }""")
        self.assertIn("it never comes to its end",
                      self.prove(source, "--starvation", "-DPOLITE=1", status=1)["report"])
        self.prove(source, "--starvation", "-DPOLITE=0", status=0)

    def test_a_standstill_is_seen_behind_other_things(self):
        for shape, report in [("TRIES_A_LOCK", "Livelock"), ("LOCK_IS_LEFT", "Livelock"),
                              ("MAIN_SLEEPS", "main is about to end.*both orders"),
                              ("ORPHANS", "main is about to end"), ("RING_OF_JOINS", "Deadlock")]:
            with self.subTest(shape):
                words = PROOFS / "hidden_standstills.c", f"-DSHAPE={shape}"
                self.assertRegex(self.prove(*words, status=1)["report"],
                                 f"{report}.*Found in a search")
                self.prove(*words, "-DRIGHT", status=0)

    def test_a_sleeping_main_does_not_make_stuck_threads_idle(self):
        source = self.program("""static sem_t lock, items; static int mistake;
            static void take(void) { for (;;) {
                if (mistake == 1) { sem_wait(&lock); sem_wait(&items); }
                else { sem_wait(&items); sem_wait(&lock); }
                sem_post(&lock); if (mistake == 2) { sem_wait(&lock); sem_wait(&lock); } } }
            static void give(void) { sem_wait(&lock); sem_post(&items); sem_post(&lock); }
            int main(int argc, char **argv) { mistake = atoi(argv[1]);
                sem_init(&lock, 0, mistake != 3); sem_init(&items, 0, 0);
                start(1, take); start(1, give);
                do sleep(1); while (argc > 2); }""")
        for arguments in [1], [2], [3, "for ever"]:
            with self.subTest(arguments):
                self.assertRegex(self.prove(source, "--", *arguments, status=1)["report"],
                                 "Deadlock.*Found in a search")
        for arguments in [0], [0, "for ever"]:
            self.assertRegex(self.prove(source, "--", *arguments, status=0)["report"],
                             r"left waiting .* in take \(program.c:\d+\)")

    def test_a_semaphore_that_is_a_lock_is_no_signal(self):
        source = self.program("""static sem_t lock; static int is_writing;
            static void set(int to) { sem_wait(&lock); is_writing = to; sem_post(&lock); }
            static void reader(void) { for (;;) { sem_wait(&lock);
                while (WAITS && is_writing) { sem_post(&lock); sem_wait(&lock); }
                sem_post(&lock); } }
            static void writer(void) { for (;;) { set(1); set(0); } }
            int main(void) { sem_init(&lock, 0, 1); start(1, reader); start(1, writer);
                             getchar(); }""")
        self.assertIn("it never leaves an inner loop",
                      self.prove(source, "--starvation", "-DWAITS=1", status=1)["report"])
        self.prove(source, "--starvation", "-DWAITS=0", status=0)

    def test_what_the_library_stores_can_race(self):
        calls = ["pthread_spin_init(&word.lock, 0)", "sem_getvalue(&semaphore, &word.number)",
                 "pthread_create(&word.thread, NULL, call, (void *)tzset)",
                 "qsort(&word, 1, 1, NULL)", "gmtime_r(&(time_t){0}, &word.date)"]
        source = self.program(f"""static sem_t semaphore; static int which;
            static union {{ pthread_spinlock_t lock; int number; pthread_t thread; struct tm date;
                            char text[2]; }} word;
            static void store(void) {{ switch (which) {{
                {"".join(f"case {n}: {call}; break;" for n, call in enumerate(calls))} }} }}
            int main(int argc, char **argv) {{ which = atoi(argv[1]); sem_init(&semaphore, 0, 1);
                start(1, store); if (argc > 2) join_all();
                assert(!strstr(word.text, "no")); join_all(); }}""")
        for number, call in enumerate(calls):
            with self.subTest(call):
                self.assertEqual(self.prove(source, "--", number, status=1)["verdict"], "race")
        self.prove(source, "--", 1, "in turn", status=0)

    def test_a_struct_that_could_be_torn_is_declined(self):
        source = self.program("""static struct { long a, b, c; } x, ones = {1, 1, 1};
            static void fill(void) { x = ones; }
            int main(int argc, char **argv) { start(1, fill); if (argc > 1) join_all();
                __typeof__(x) copy = x; assert(copy.a == copy.c); join_all(); }""")
        declined = self.prove(source, "--no-races", "--outcomes", "--schedules", 2, status=125)
        self.assertRegex(declined["report"], "torn.*outcomes are not all known")
        self.prove(source, "--no-races", "--", "in turn", status=0)

    def test_leftovers_of_the_compiler_make_no_states(self):
        source = self.program("""static TYPE level[3], victim[3]; static int inside;
            static void go(int me) { for (;;) {
                for (int l = 1; l < 3; l++) { SET(level[me], l); SET(victim[l], me);
                    for (int k = 0; k < 3; k++)
                        while (k != me && GET(level[k]) >= l && GET(victim[l]) == me) {} }
                assert(++inside == 1); inside--; SET(level[me], 0); } }
            static void one(void) { go(1); } static void two(void) { go(2); }
            int main(void) { start(1, one); start(1, two); go(0); }""")
        direct = self.prove(source, "-DTYPE=int", "-DGET(x)=__atomic_load_n(&x, 5)",
                            "-DSET(x, v)=__atomic_store_n(&x, v, 5)", status=0)
        usual = self.prove(source, "-DTYPE=atomic_int", "-DGET(x)=x", "-DSET(x, v)=x = v", status=0)
        self.assertLess(usual["states"], 2 * direct["states"])

    def test_a_value_is_kept_for_as_long_as_it_is_needed(self):
        """The factor is read again whenever the hidden compare-and-swap fails."""
        self.prove(self.program("""static atomic_int x = 1; static _Atomic double y;
            static void scale(void) { int factor = 3; x *= factor; y += 0.5; }
            int main(void) { start(2, scale); join_all(); assert(x == 9 && y == 1); }"""), status=0)

    def test_rand_counts_unless_it_only_times_sleeps(self):
        source = self.program("""static sem_t lock;
            static void work(void) { for (;;) { sem_wait(&lock); usleep(1 + rand() % 7 * 10);
                                                sem_post(&lock); } }
            int main(int argc, char **argv) { sem_init(&lock, 0, 1); start(1, work);
                if (argc == 1) work();
                sleep(rand() % 2); assert(rand() != 719885386); }""")
        self.prove(source, status=0)
        found = self.prove(source, "--", "the sixth number", status=1)
        self.assertRegex(found["report"], "719885386.*Found in a search")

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
        self.assertIn("this sequence of rand, a clock that stands still",
                      self.prove(source, status=0)["report"])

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

    def test_the_read_that_misses_a_buffered_store_is_shown(self):
        found = self.prove("mutual_exclusion", "--memory-model", "tso", "--", "peterson-no-fence",
                           "rounds=1", status=1)
        self.assertRegex(found["report"],
                         r"writes (flag\[.\]) = 1 into its buffer.*reads \1 = 0.*\1 = 1 reaches")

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
