"""--trace FILE.html, as headless Chromium shows it."""
import html
import json
import os
import re
import shutil
import subprocess
import unittest

from harness import PATIENCE, ROOT, BatonTest, fixture

CHROMIUM = next(filter(None, map(shutil.which, ["chromium", "chromium-browser", "google-chrome"])),
                None)
FLAGS = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync",
         "--disable-background-networking", "--disable-component-update",
         "--window-size=1280,1400", *["--no-sandbox"] * (os.geteuid() == 0)]

# Goes before the page's own script, to see its errors and what it draws.
SPY = """<script>
var errors = [], drawn = [], rectangles = 0;
addEventListener("error", (event) => errors.push(event.message));
addEventListener("securitypolicyviolation", (event) => errors.push(event.blockedURI));
for (const [name, note] of [["fillText", (text) => drawn.push(text)],
                            ["fillRect", () => rectangles++]]) {
  const real = CanvasRenderingContext2D.prototype[name];
  CanvasRenderingContext2D.prototype[name] = function (...all) {
    note(...all);
    real.apply(this, all);
  };
}
var shown = (selector) => [...document.querySelectorAll(selector)]
  .filter((found) => !found.closest("[hidden]")).map((found) => found.textContent);
var press = (key) => dispatchEvent(new KeyboardEvent("keydown", { key }));
var click = (id) => document.getElementById(id).click();
</script>"""
PROBE = """<script>{
const result = (() => { %s })();
document.body.textContent = "RESULT" + JSON.stringify({ errors, result }) + "RESULT";
}</script></body>"""

HOSTILE = "</script><!--<script><img src=x onerror=errors.push(1)>@include(page.css)&amp;"


@unittest.skipUnless(CHROMIUM, "there is no Chromium on PATH: tools/parts install browser")
class PageTest(BatonTest):
    def page(self, command, *words, arguments=(), status=0):
        _, self.report = self.baton(command, *words, "--trace", "t.html", "--", *arguments,
                                    status=status)

    def ask(self, script):
        """Runs the body of a function in the page, and gives what it returns."""
        page = (self.folder / "t.html").read_text().replace("<style>", SPY + "<style>", 1)
        self.write("probe.html", page.replace("</body>", PROBE % script))
        done = subprocess.run(
            [CHROMIUM, *FLAGS, f"--user-data-dir={self.folder / 'profile'}", "--dump-dom",
             (self.folder / "probe.html").as_uri()], capture_output=True, timeout=PATIENCE)
        found = re.search("<body>RESULT(.*)RESULT", done.stdout.decode(), re.DOTALL)
        self.assertTrue(found, done.stderr[-2000:])
        answer = json.loads(html.unescape(found[1]))
        self.assertEqual(answer["errors"], [])
        return answer["result"]


class Page(PageTest):
    def test_deadlock_with_steps_source_graph_and_zoom(self):
        self.page("run", "philosophers", arguments=["naive"], status=123)
        seen = self.ask("""
            const seen = { format: trace.format, drawn: [...drawn], outcome: shown("#outcome"),
              notices: shown("#dropped"), last: shown("#source .chosen"),
              objects: shown("#graph .object text"), edges: shown("#graph .cycle text"),
              holds: shown("#moment td:nth-child(3)"), widths: [view.to - view.from] };
            for (const key of "+-") {
              press(key);
              seen.widths.push(view.to - view.from);
            }
            click("first");
            press("ArrowRight");
            seen.position = shown("#position");

            click("by-order");
            const index = trace.steps.findIndex((step) => /semaphore/.test(trace.texts[step[2]]));
            const [at, id] = trace.steps[index], box = canvas.getBoundingClientRect();
            for (const type of ["pointermove", "pointerdown", "pointerup"])
              canvas.dispatchEvent(new PointerEvent(type,
                { clientX: box.left + view.x(at + 0.3), clientY: box.top + middleOf(id) }));
            return { ...seen, clicked: shown("#source .chosen"), tooltip: shown("#tooltip") };""")
        chopsticks = [f"chopstick[{i}]" for i in range(5)]
        self.assertEqual((seen["format"], seen["outcome"], seen["notices"]), (1, ["deadlock"], []))
        self.assertLessEqual({"CPU 1", *(f"{name} = -1" for name in chopsticks)},
                             set(seen["drawn"]))
        self.assertIn("sem_wait(&chopstick[right]);", seen["last"][0])
        self.assertLessEqual({f"semaphore {name}" for name in chopsticks}, set(seen["objects"]))
        self.assertEqual(seen["edges"], ["waits for", "held by"] * 5)
        self.assertEqual(sorted(filter(None, seen["holds"])), chopsticks)
        whole, zoomed, again = seen["widths"]
        self.assertAlmostEqual(whole / zoomed, 2)
        self.assertAlmostEqual(whole / again, 1)
        self.assertRegex(seen["position"][0], r"^2 of \d+")
        self.assertIn("sem_wait(&chopstick[left]);", seen["clicked"][0])
        self.assertRegex(seen["tooltip"][0], r"^process \d+.*\nruns on CPU \d")

    def test_a_store_is_drawn_until_it_leaves_its_buffer(self):
        self.page("check", "mutual_exclusion", "--memory-model", "tso",
                  arguments=["peterson-no-fence"], status=1)
        seen = self.ask("""
            const at = (words) => trace.steps.findIndex((step) => words.test(trace.texts[step[2]]));
            const holds = (index) => (choose(index), shown("#moment .chosen td:nth-child(3)")[0]);
            const enters = at(/into its buffer$/), arrives = at(/reaches memory$/);
            return { legend: shown("#buffered"), lanes: trace.threads.flatMap((t) => t.buffered),
                     holds: [enters, arrives].map(holds) };""")
        self.assertEqual(seen["legend"], ["in its store buffer"])
        self.assertTrue(seen["lanes"])
        store = re.search("writes (.*) into its buffer", self.report)[1]
        self.assertEqual(seen["holds"][0], f"in its store buffer: {store}")
        self.assertNotIn(store, seen["holds"][1])

    def test_a_starvation_loop_is_told_from_its_lead_in(self):
        self.page("check", ROOT / "tests/check/proofs/readers_first.c", "--prove", "--starvation",
                  status=1)
        seen = self.ask("""
            choose(loopStart);
            return { legend: shown("#loop"), rows: shown("#steps td:nth-child(3)"),
                     looping: shown("#steps .looping td:nth-child(3)") };""")
        self.assertEqual(seen["legend"], ["the loop"])
        start = seen["rows"].index("== the loop begins ==")
        self.assertGreater(start, 0)
        self.assertEqual(seen["looping"], seen["rows"][start:])

    def test_a_failing_schedule_steps_beside_its_source(self):
        self.page("check", fixture("trace/embrace.c"), status=1)
        seen = self.ask("""
            click("first");
            const steps = trace.steps.map(() => {
              const step = ["#steps .chosen", "#source .chosen", "#moment .chosen"].map(shown);
              click("next");
              return step.map(([text]) => text);
            });
            return { steps, ring: shown("#graph rect + text").slice(0, 4) };""")
        write, = (step for step in seen["steps"] if "(forwards)writes turns" in step[0])
        self.assertRegex(write[1], r"^\d+ +turns = 1;$")
        self.assertRegex(write[2], r"\(forwards\)runs on CPU 0one$")
        self.assertIn("blocks", seen["steps"][-1][0])
        self.assertIn("waits for mutex", seen["steps"][-1][2])
        self.assertEqual(sorted(seen["ring"][1::2]), ["mutex one", "mutex other"])

    def test_what_the_program_chose_stays_text(self):
        name = "<img src=x onerror=errors.push(2)>.c"
        self.write(name, f"""
            #include <assert.h>
            #include <stdio.h>
            int main(void) {{
                puts("{HOSTILE}"); fflush(stdout);
                puts("\\xff\\x01"); fflush(stdout);
                assert(!"{HOSTILE}");
            }}""")
        self.page("run", name, arguments=[HOSTILE, "\udcff"], status=134)
        seen = self.ask("""
            click("first");
            return { elements: document.querySelectorAll("img, script").length,
              texts: ["#title", "#steps", "#source", "#report", "#source-name"].map(shown) };""")
        self.assertEqual(seen["elements"], 4)  # the page's two scripts, and the test's
        for text, in seen["texts"][:4]:
            self.assertIn(HOSTILE, text)
        self.assertIn(name, seen["texts"][4][0])

    def test_a_long_trace_keeps_its_end_and_draws_little(self):
        self.page("run", fixture("trace/long.c"), "--cpus", "1", arguments=["34000"], status=123)
        seen = self.ask("""
            rectangles = 0;
            click("zoom-all");
            const seen = { rectangles, events: trace.events, dropped: trace.dropped,
              notice: shown("#dropped"), elements: document.querySelectorAll("*").length,
              graph: shown("#graph rect + text"), last: shown("#steps .chosen") };
            click("by-order");
            for (let i = 0; i < 20; i++) press("+");
            drawn = [];
            click("back");
            return { ...seen, drawn };""")
        self.assertGreaterEqual(seen["events"], 100_000)
        self.assertGreaterEqual(seen["events"] + seen["dropped"], 4 * 34000)
        self.assertIn(f"first {seen['dropped']:,} events", seen["notice"][0])
        self.assertIn(f"the {seen['dropped']:,} before them were dropped", self.report)
        self.assertLess(seen["rectangles"], 10_000)
        self.assertLess(seen["elements"], 1000)
        self.assertIn("semaphore never", seen["graph"])  # though that wait's start was dropped
        self.assertRegex(seen["last"][0], r"must wait for the end of thread \d+ \(forgotten\)")
        self.assertIn("CPU 0", seen["drawn"])


class File(BatonTest):
    def test_it_refers_to_nothing_outside_and_embeds_only_c(self):
        self.write("secret.txt", "a private line\n" * 9)
        self.baton("run", self.write("p.c", '#include <stdio.h>\n#line 1 "secret.txt"\n'
                                     'int main(void) { puts("hi"); return fflush(stdout); }\n'),
                   "--trace", "t.html")
        page = (self.folder / "t.html").read_text()
        self.assertIn("secret.txt", page)
        self.assertNotIn("a private line", page)
        self.assertEqual(re.findall(r"""(?:src=|href=|url\(|@import)["']?[^#"']""", page), [])
