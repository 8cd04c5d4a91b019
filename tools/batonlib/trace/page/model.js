/* The trace's data, and what the rest of the page shares. Whatever came from the program reaches
 * the document only as textContent, and so stays text.
 *
 * A moment is an index into `times`, which are nanoseconds. `text`, `site` and `file` are indexes
 * into `texts`, `sites` and `files`. Every list is in order of time.
 *
 *   cpus[]             [from, to, thread id]
 *   threads[].spans    [from, to, state's text, awaited text, site, cpu]
 *   threads[].holds[]  [from, to, text, site], in rows within which none overlap
 *   threads[].buffered[]  the same, for stores that wait in the thread's store buffer
 *   values[].samples   [moment, value]
 *   arrows             [from, waker's id, to, woken id, whether the wait was the library's or the kernel's]
 *   steps              [moment, thread id, text, site]
 *   sites              [function, file, line]
 */
const byId = (id) => document.getElementById(id);
const trace = JSON.parse(byId("data").textContent);
const lastMoment = trace.times.length - 1;
const threadsById = new Map(trace.threads.map((thread) => [thread.id, thread]));

/* A proof's report can end in a loop. This is the step at which it begins, or -1. */
const loopStart = trace.steps.findIndex(([, , text]) => trace.texts[text] === "== the loop begins ==");

function element(tag, text = "", className = "") {
  return Object.assign(document.createElement(tag), { textContent: text, className });
}

/* The first index below `count` that passes the test, which all later ones pass too. */
function firstWhere(count, test) {
  let low = 0;
  for (let high = count; low < high; ) {
    const middle = (low + high) >> 1;
    if (test(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

function spanAt(spans, moment) {
  const span = spans[firstWhere(spans.length, (i) => spans[i][1] > moment)];
  return span && span[0] <= moment ? span : null;
}

function valueAt(samples, moment) {
  return samples[firstWhere(samples.length, (i) => samples[i][0] > moment) - 1]?.[1];
}

function threadName(id) {
  return threadsById.get(id)?.name ?? (id ? `thread ${id}` : "the clock");
}

/* Threads differ by the golden angle, so that neighbours never look alike. */
function threadColour(id) {
  return `hsl(${Math.round(id * 137.5 + 80) % 360} 55% 72%)`;
}

function describeSite(site) {
  const [name, file, line] = trace.sites[site];
  return line ? `${name} (${trace.files[file].name}:${line})` : name;
}

function describeSpan([, , state, awaited, , cpu]) {
  const words = { running: `runs on CPU ${cpu}`, ready: "is ready to run", sleeping: "sleeps" };
  return words[trace.texts[state]] ?? `waits for ${trace.texts[awaited]}`;
}

/* Keeps an index at the end, which is what tells chopstick[1] from chopstick[2]. */
function shorten(text, letters) {
  if (text.length <= letters) return text;
  const end = text.match(/(\[\d{1,5}\]| #\d+)$/)?.[0] ?? "";
  const kept = Math.floor(letters - end.length - 1.5);
  return kept >= (end ? 2 : 4) ? `${text.slice(0, kept)}…${end}` : end;
}

function count(number, noun) {
  return `${number.toLocaleString("en")} ${noun}${number === 1 ? "" : "s"}`;
}

/* With as many digits as it takes to tell apart times that are `precision` apart. */
function describeTime(nanoseconds, precision = nanoseconds / 100) {
  const units = [[1e9, "s"], [1e6, "ms"], [1e3, "µs"]];
  const [size, unit] = units.find(([each]) => nanoseconds >= each) ?? [1, "ns"];
  const digits = Math.max(0, Math.ceil(Math.log10(size / Math.max(precision, 1)) - 1e-9));
  return nanoseconds === 0 ? "0" : `${(nanoseconds / size).toFixed(digits)} ${unit}`;
}
