"""--trace FILE.json: what is recorded, however the run ends, and that Perfetto can read it."""
import json
import re
from collections import Counter, defaultdict

from harness import BatonTest, fixture

HANDOFF, EMBRACE = fixture("trace/handoff.c"), fixture("trace/embrace.c")
MAIN, HELPER = "(main)", "(helper)"


class Trace:
    def __init__(self, path):
        whole = json.loads(path.read_text())
        self.about, self.events = whole["otherData"], whole["traceEvents"]
        self.tracks = {event["tid"]: event["args"]["name"] for event in self.events
                       if event["name"] == "thread_name"}

    def of(self, category, track=""):
        return [event for event in self.events if event.get("cat") == category
                and track in self.tracks[event["tid"]]]

    def names(self, category, track=""):
        return [event["name"] for event in sorted(self.of(category, track), key=start)]

    def values(self, name):
        return [event["args"]["value"] for event in self.events
                if event["ph"] == "C" and event["name"] == name]

    def wakes(self):
        ends = [self.tracks[event["tid"]].split()[-1] for event in self.of("wake")]
        return list(zip(ends[::2], ends[1::2]))


def start(event):
    return round(event["ts"] * 1000)


def end(event):
    return start(event) + round(event["dur"] * 1000)


class TraceTest(BatonTest):
    def traced(self, target, *options, arguments=(), status=0, command="run"):
        self.output, self.report = self.baton(command, target, "--trace", "t.json", *options,
                                              "--", *arguments, status=status)
        trace = Trace(self.folder / "t.json")
        self.check_format(trace)
        return trace

    def check_format(self, trace):
        """The rules that Perfetto's reader has for slices, tracks and flows."""
        self.assertEqual(trace.about["format"], 1)
        slices, flows = defaultdict(list), defaultdict(list)
        for event in trace.events:
            self.assertIn(event["ph"], list("XiCsfM"))
            self.assertGreaterEqual(min(event["pid"], event["tid"]), 1)
            if event["ph"] == "X":
                self.assertGreaterEqual(event["dur"], 0)
                slices[event["tid"]].append((start(event), end(event)))
            elif event["ph"] in "sf":
                flows[event["id"], event["cat"], event["name"]].append(event)
        for track, spans in slices.items():
            self.assertIn(track, trace.tracks)
            self.assert_apart(spans)
        for first, second in flows.values():
            self.assertEqual((first["ph"], second["ph"]), ("s", "f"))
            self.assertLessEqual(first["ts"], second["ts"])
            for event in first, second:
                self.assertTrue(any(a <= start(event) < b for a, b in slices[event["tid"]]), event)

    def assert_apart(self, spans):
        spans = sorted(spans)
        self.assertEqual([pair for pair in zip(spans, spans[1:]) if pair[0][1] > pair[1][0]], [])


class Recording(TraceTest):
    def test_waits_wakes_holds_and_values(self):
        trace = self.traced(HANDOFF, "--cpus", "1")
        self.assertEqual((self.output, self.report), (b"handed over\n", ""))
        waits = [event for event in trace.of("waiting", HELPER) if " the " not in event["name"]]
        self.assertEqual([(event["name"], event["args"]["in"]) for event in waits],
                         [("waits for mutex ledger", "helper (handoff.c:13)"),
                          ("waits for semaphore permit", "helper (handoff.c:15)")])
        self.assertGreaterEqual(trace.wakes().count((MAIN, HELPER)), 2)
        (first,), (second,) = trace.of("hold", MAIN), trace.of("hold", HELPER)
        self.assertEqual((first["name"], second["name"]), ("ledger", "ledger"))
        self.assertTrue(start(first) < start(waits[0]) < end(first) < start(second))
        self.assertEqual(trace.values("permit"), [0, -1, 0, 1])
        self.assertIn('prints "handed over"', trace.names("step", MAIN))
        self.assertEqual(trace.about["dropped"], 0)

    def test_each_kind_of_hold(self):
        trace = self.traced(fixture("trace/holds.c"))
        self.assertEqual(trace.names("hold"),
                         ["mutex", "mutex", "shelf (reading)", "shelf", "office", "door"])
        self.assertIn("waits on semaphore door, and gives up", trace.names("step"))

    def test_processes_share_objects_and_never_a_cpu_or_a_chopstick(self):
        trace = self.traced("philosophers", "--cpus", "4")
        self.assertEqual(Counter(trace.names("hold")), {f"chopstick[{i}]": 4 for i in range(5)})
        for i in range(5):
            self.assert_apart((start(event), end(event)) for event in trace.of("hold")
                              if event["name"] == f"chopstick[{i}]")
            self.assertEqual(trace.values(f"chopstick[{i}]")[-1], 1)
        for cpu in range(4):
            self.assert_apart((start(event), end(event)) for event in trace.of("running")
                              if event["args"]["cpu"] == cpu)
        self.assertTrue(trace.of("sleeping"))

    def test_an_object_with_no_name_and_two_with_the_same(self):
        trace = self.traced(self.write("p.c", """
            #include <pthread.h>
            #include <stdlib.h>
            int main(void) {
                for (int i = 0; i < 200; i++) {
                    pthread_mutex_t *lock = calloc(1, 8192);
                    pthread_mutex_lock(lock);
                }
                pthread_mutex_lock((pthread_mutex_t *)0x10);
            }"""), status=139)
        names = trace.names("hold")
        self.assertEqual(names[:2], ["lock #1", "lock #2"])
        self.assertRegex(names[-1], "^0x")
        self.assertEqual(len(set(names)), 200)


class Endings(TraceTest):
    def test_abort(self):
        trace = self.traced(HANDOFF, "--cpus", "1", arguments=["abort"], status=134)
        self.assertEqual(trace.about["outcome"], "killed by signal 6")
        self.assertEqual(trace.values("permit"), [0, -1, 0])  # the killed helper stops waiting

    def test_time_out(self):
        trace = self.traced(fixture("spin.c"), "--timeout", "0.5", status=124)
        self.assertEqual(trace.about["outcome"], "time-out")
        self.assertNotIn("did not answer the request", self.report)

    def test_kernel_test_that_panics(self):
        trace = self.traced(fixture("kernel/wakes.c"), "--kernel", "--cpus", "1", status=125)
        wait, = trace.of("waiting", "(listener)")
        self.assertEqual((wait["name"], wait["args"]["in"]),
                         ('waits for semaphore "bell"', "listen (wakes.c:11)"))
        self.assertIn(("(test_main)", "(listener)"), trace.wakes())

    def test_a_reset_leaves_the_older_file(self):
        self.write("t.json", "older")
        _, report = self.baton("run", "--kernel", fixture("kernel/resets.c"), "--trace", "t.json",
                               status=125)
        self.assertIn("t.json was not written", report)
        self.assertEqual((self.folder / "t.json").read_text(), "older")


class Checking(TraceTest):
    def test_the_report_is_the_same_and_a_replay_gives_the_same_trace(self):
        _, plain = self.baton("check", EMBRACE, status=1)
        trace = self.traced(EMBRACE, command="check", status=1)
        self.assertEqual(self.report, plain)
        self.assertEqual(trace.about["outcome"], "deadlock")
        self.assertEqual(trace.names("hold", "(forwards)"), ["one"])
        self.assertEqual(trace.names("waiting", "(forwards)"), ["waits for mutex other"])
        self.assertTrue(trace.of("ready", "(forwards)"))
        token = re.search(r"--replay (\S+)", plain)[1]
        self.assertEqual(self.traced(EMBRACE, "--replay", token, command="check", status=1).events,
                         trace.events)

    def test_outcomes_trace_a_failure(self):
        trace = self.traced(EMBRACE, "--outcomes", "--schedules", "50", command="check", status=1)
        self.assertEqual(trace.names("waiting", "(forwards)"), ["waits for mutex other"])

    def test_a_pass_traces_one_schedule(self):
        trace = self.traced(fixture("trace/holds.c"), "--schedules", "5", command="check")
        self.assertEqual(trace.names("hold").count("office"), 1)
        self.assertIn("no failure found", trace.about["outcome"])

    def test_a_kernel_test_shows_its_steps(self):
        trace = self.traced(fixture("kernel/lost_update.c"), "--kernel", command="check", status=1)
        for thread in "(adder)", "(test_main)":
            self.assertIn("writes counter = 1", trace.names("step", thread))
        said = set(re.findall(r"\[(CPU \d+)\]", self.report))
        self.assertEqual({trace.tracks[event["tid"]] for event in trace.of("cpu")}, said)
        self.assertEqual([name for name in trace.names("step") if "CPU" in name], [])


class Usage(BatonTest):
    def test_bad_files_are_refused_before_the_run(self):
        (self.folder / "folder.html").mkdir()
        for words, complaint in [(["t.txt"], "ends in .html or .json"), ([""], "ends in .html"),
                                 (["no/t.html"], "cannot write no/t.html"),
                                 (["folder.html"], "cannot write folder.html"),
                                 (["t.json", "--json", "./t.json"], "both name")]:
            output, report = self.baton("run", "echo", "--trace", *words, "--", "ran", status=125)
            self.assertEqual(output, b"")
            self.assertIn(complaint, report)

    def test_a_compile_error_leaves_no_file(self):
        self.baton("run", self.write("p.c", "nonsense"), "--trace", "t.html", status=125)
        self.assertFalse((self.folder / "t.html").exists())
