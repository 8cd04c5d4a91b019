"""check --kernel: planted faults, each verdict, and replays."""
import json
import os
import re

from harness import FIXTURES, PATIENCE, ROOT, BatonTest

from batonlib.grading import patches

# For a longer run than the suite's.
SEEDS = int(os.environ.get("BATON_SEEDS", 1))
REPLAYS = int(os.environ.get("BATON_REPLAYS", 2))

# Of format 1, for Upgrades' test on an earlier kernel. It must open in every later release.
STORED_TOKEN = "b1-BbyIKDnVpUELAwcG0IYDdxI"


class KernelCheck(BatonTest):
    def check(self, *words, status=1):
        self.baton("check", "--kernel", "--timeout", str(PATIENCE), *words,
                   "--json", "result.json", status=status)
        return json.loads((self.folder / "result.json").read_text())

    def plant(self, fault):
        """Applies a patch to a copy of its file, and returns the options that use the copy."""
        patch = FIXTURES / f"faults/{fault}.patch"
        source = ROOT / re.search(r"^\+\+\+ b/(.*)", patch.read_text(), re.M)[1]
        return "--replace", self.write(source.name, patches.applied(patch, source))

    def scenario(self, body, before=""):
        return self.write("test.c", '#include "support/test.h"\n#include "debug/panic.h"\n'
                          f'#include "sync/mutex.h"\n{before}\nvoid test_main(void) {{ {body} }}\n')


class PlantedFaults(KernelCheck):
    def catch(self, fault, test, *verdicts):
        for seed in range(1, SEEDS + 1):
            result = self.check(f"explore/{test}", *self.plant(fault), "--seed", str(seed))
            self.assertIn(result["verdict"], verdicts, result["report"])
            if SEEDS > 1:
                print(fault, seed, result["verdict"], result["schedules"])
        return result["report"]

    def test_spinlock_that_tests_and_then_sets(self):
        self.catch("test_then_set", "spinlock", "assertion", "crash", "deadlock", "livelock")

    def test_semaphore_guarded_only_by_disabled_interrupts(self):
        report = self.catch("interrupts_only", "semaphore", "assertion", "deadlock")
        self.assertRegex(report, r"semaphore\.c:\d+ .*writes turn\.value =")
        self.check("explore/semaphore", *self.plant("interrupts_only"), "--cpus", "1",
                   "--schedules", "100", status=0)

    def test_wait_that_unlocks_the_mutex_before_it_enqueues(self):
        report = self.catch("condvar_unlocks_first", "condvar", "deadlock")
        self.assertIn('waits for condition variable "changed"', report)

    def test_sleep_that_unlocks_the_guard_before_it_enqueues(self):
        self.catch("queue_unlocks_first", "semaphore", "deadlock")

    def test_signal_that_wakes_no_one(self):
        self.catch("semaphore_wakes_no_one", "semaphore", "deadlock")
        self.catch("condvar_wakes_no_one", "condvar", "deadlock")

    def test_kill_that_is_missed(self):
        self.catch("missed_kill", "wait_queue", "deadlock")

    def test_loan_that_is_kept(self):
        self.catch("loan_kept", "mutex", "assertion")


class Verdicts(KernelCheck):
    def expect(self, verdict, sentence, body, before=""):
        result = self.check(self.scenario(body, before))
        self.assertEqual(result["verdict"], verdict, result["report"])
        self.assertRegex(result["message"], sentence)
        return result["report"]

    def test_assertion(self):
        self.expect("assertion", r"test\.c:5: assertion failed: cpu_count == 7",
                    "ASSERT(cpu_count == 7);")

    def test_misuse(self):
        self.expect("misuse", 'mutex "door" is released .* nobody holds it',
                    'struct mutex door; mutex_init(&door, "door"); mutex_release(&door);')

    def test_crash(self):
        report = self.expect("crash", "page fault", "*nowhere = 1;", "int *nowhere;")
        self.assertIn("test_main (test.c:5)", report)

    def test_livelock_with_no_access_to_memory(self):
        report = self.expect("livelock", "Livelock", "for (;;);")
        self.assertIn("test_main (test.c:5)", report)

    def test_livelock_while_the_test_has_stopped_steps(self):
        self.expect("livelock", "endless loop", "scenario_stop_steps(); while (!flag);",
                    '#include "check/cpus/scenario.h"\nstatic int flag;')

    def test_livelock_on_a_flag_that_nobody_sets(self):
        report = self.expect("livelock", "Livelock", "while (!flag);", "static int flag;")
        self.assertIn("reads flag == 0, again and again", report)

    def test_spin_on_inline_assembly_lets_others_run(self):
        test = self.scenario(
            'start("raiser", raise, 0); int seen = 0;'
            'while (!seen) __asm__ volatile("mov flag, %0" : "=r"(seen));',
            "int flag; static void raise(void) { flag = 1; }")
        self.check(test, "--schedules", "20", status=0)

    def test_preemption_inside_an_increment_on_one_cpu(self):
        test = self.scenario("run_together(2, add); EXPECT_EQUAL(sum, 2);",
                             "static int sum; static void add(void) { sum++; }")
        report = self.check(test, "--cpus", "1")["report"]
        self.assertEqual(report.count("writes sum = 1"), 2, report)
        self.assertIn("leaves the CPU", report)

    def test_a_sweep_interrupts_at_every_step_in_every_schedule(self):
        test = self.scenario(
            "interrupt_at_every_step(work, look);"
            "for (int i = 1; i < 40; i++) EXPECT(seen[i]);",
            '#include "support/rules.h"\nstatic int stage; static bool seen[41];'
            "static void work(void) { for (int i = 1; i <= 40; i++) stage = i; }"
            "static void look(void) { seen[stage] = true; }")
        self.check(test, "--cpus", "1", "--schedules", "12", status=0)

    def test_a_report_ends_with_what_the_failing_thread_last_read(self):
        report = self.expect("assertion", "assertion failed",
                             'mutex_init(&door, "door"); ASSERT(mutex_held_by_me(&door));',
                             "static struct mutex door;")
        self.assertIn("reads door.owner == 0", report)

    def test_each_schedule_starts_afresh_and_waits_cost_nothing(self):
        test = self.scenario(
            'EXPECT_EQUAL(runs++, 5); EXPECT_EQUAL(start("left", forever, 0)->id, 4);'
            'thread_sleep(FROM_NOW(3600 * SECOND)); start("raiser", raise, 0); while (!flag);',
            "static int runs = 5, flag; static void forever(void) { thread_sleep(WAIT_FOREVER); }"
            "static void raise(void) { thread_sleep(FROM_NOW(50 * MILLISECOND)); flag = 1; }")
        result = self.check(test, "--schedules", "40", status=0)
        self.assertEqual((result["schedules"], result["cut"]), (40, 0))

    def test_endless_work_is_cut_and_time_is_a_backstop(self):
        test = self.scenario("for (;;) count++;", "static long count;")
        result = self.check(test, "--steps", "2000", "--schedules", "3", status=0)
        self.assertEqual(result["cut"], 3)
        result = self.check("explore/condvar", "--schedules", "1000000", "--timeout", "0.1",
                            status=124)
        self.assertNotIn("did not answer", result["report"])


class Replays(KernelCheck):
    def find(self):
        words = ("explore/spinlock", *self.plant("test_then_set"))
        return words, self.check(*words, "--cpus", "3")

    def test_replay_gives_the_same_report(self):
        words, found = self.find()
        self.assertGreater(found["schedules"], 1)
        self.assertIn(" ".join([*words[1:], "--replay", found["replay"]]), found["report"])
        for _ in range(REPLAYS):
            again = self.check(*words, "--replay", found["replay"])
            self.assertEqual(again["schedules"], 1)
            self.assertEqual(again["report"], found["report"].split("\n\nFound in")[0])

    def test_token_fits_only_its_own_test(self):
        words, found = self.find()
        replay = ("--replay", found["replay"])
        for others in (words[:1], ("explore/mutex", *words[1:]), (*words, "-D", "MORE")):
            self.assertIn("another kernel test", self.check(*others, *replay, status=125)["report"])
        self.assertIn("--cpus 3", self.check(*words, *replay, "--cpus", "2", status=125)["report"])

    def test_replay_under_gdb(self):
        words, found = self.find()
        output, report = self.baton("check", "--kernel", *words, "--replay", found["replay"],
                                    "--gdb", input=b"break worker\ncontinue\nnext\ndelete\n"
                                    b"continue\nquit\n", status=1)
        self.assertRegex(output, rb"Breakpoint 2, worker \(\)")
        self.assertIn(found["report"].split("\n\nFound in")[0], report)


class Upgrades(KernelCheck):
    def test_a_token_from_another_build_is_renewed(self):
        test = self.scenario("run_together(2, add); EXPECT_EQUAL(sum, 2);",
                             "static int sum; static void add(void) { sum++; }")
        renewed = self.check(test, "--replay", STORED_TOKEN)
        self.assertIn("another build of the kernel", renewed["report"])
        found = self.check(test, "--cpus", "3", "--seed", "7", "--steps", "50000")
        for field in ("verdict", "seed", "schedules", "replay"):
            self.assertEqual(renewed[field], found[field])
        self.assertIn(f"--replay {found['replay']}", renewed["report"])
        again = self.check(test, "--replay", renewed["replay"])
        self.assertEqual(again["report"], found["report"].split("\n\nFound in")[0])

        self.write(test, (self.folder / test).read_text() + "int more;\n")
        self.assertIn("has changed", self.check(test, "--replay", STORED_TOKEN,
                                                status=125)["report"])


class Usage(KernelCheck):
    def test_options_that_do_not_fit(self):
        for words, complaint in ((["--replace", self.write("mutx.c", "")], "mean 'mutex.c'"),
                                 (["--replace", "gone/mutex.c"], "no such file"),
                                 (["--outcomes"], "takes no --outcomes")):
            self.assertIn(complaint, self.check("explore/mutex", *words, status=125)["report"])
        self.assertIn("go with --kernel", self.baton("check", "echo", "--cpus", "2", status=125)[1])
