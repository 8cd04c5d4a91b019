/* The panels that follow the chosen step: its neighbours, its source, and every thread's state. */
const STEP_ROWS = 11, THREAD_ROWS = 200, HOLDS_LISTED = 8;
let shownFile = null;

function row(className, ...cells) {
  const made = element("tr", "", className);
  for (const cell of cells) made.insertCell().append(...[cell].flat());
  return made;
}

function threadCell(id) {
  const swatch = element("i");
  swatch.style.cssText = `width: 9px; height: 9px; background: ${threadColour(id)}`;
  return [swatch, threadName(id)];
}

function showStepList(chosen, choose) {
  const { steps } = trace;
  const first = Math.max(0, Math.min(chosen - (STEP_ROWS >> 1), steps.length - STEP_ROWS));
  byId("steps").replaceChildren(...steps.slice(first, first + STEP_ROWS).map(([, id, text], i) => {
    const index = first + i;
    const made = row(index === chosen ? "chosen" : index > chosen ? "later" : "",
                     `${index + 1}`, threadCell(id), trace.texts[text]);
    made.classList.toggle("switched", i > 0 && steps[index - 1][1] !== id);
    made.classList.toggle("looping", loopStart >= 0 && index >= loopStart);
    made.onclick = () => choose(index);
    return made;
  }));
  byId("position").textContent = !steps.length ? "There are none."
    : `${(chosen + 1).toLocaleString("en")} of ${steps.length.toLocaleString("en")}, ` +
      `at ${describeTime(trace.times[steps[chosen][0]], 1000)}`;
  byId("first").disabled = byId("back").disabled = chosen <= 0;
  byId("last").disabled = byId("next").disabled = chosen >= steps.length - 1;
}

function showSource(site) {
  const [, fileIndex, line] = trace.sites[site] ?? [];
  const file = trace.files[fileIndex], panel = byId("source");
  byId("source-name").textContent = file ? describeSite(site) : "";
  if (!line || line > file.lines.length) {
    shownFile = null;
    return panel.replaceChildren(element("p", "This step has no line in the program.", "quiet"));
  }
  if (file !== shownFile) {
    shownFile = file;
    panel.replaceChildren();
    file.lines.forEach((text, i) =>
      panel.appendChild(element("div", text)).prepend(element("span", `${i + 1}`)));
  }
  panel.querySelector(".chosen")?.classList.remove("chosen");
  const chosen = panel.children[line - 1];
  chosen.className = "chosen";
  panel.scrollTop = chosen.offsetTop - (panel.clientHeight - chosen.clientHeight) / 2;
}

function showMoment(moment, actor) {
  const heading = element("tr");
  heading.append(...["Thread", "State", "Holds"].map((text) => element("th", text)));
  const living = trace.threads.filter((thread) => spanAt(thread.spans, moment));
  const rows = living.slice(0, THREAD_ROWS).map((thread) => {
    const span = spanAt(thread.spans, moment);
    const holds = thread.holds.map((each) => spanAt(each, moment)).filter(Boolean);
    const names = holds.slice(0, HOLDS_LISTED).map((hold) => trace.texts[hold[2]]);
    if (holds.length > HOLDS_LISTED) names.push(`and ${holds.length - HOLDS_LISTED} more`);
    const stores = thread.buffered.map((each) => spanAt(each, moment)).filter(Boolean)
      .sort(([one], [other]) => one - other).map((store) => trace.texts[store[2]]);
    if (stores.length) names.push(`in its store buffer: ${stores.join(", ")}`);
    return row(thread.id === actor ? "chosen" : "", threadCell(thread.id),
               [element("i", "", trace.texts[span[2]]), describeSpan(span)], names.join(", "));
  });
  if (living.length > rows.length) rows.push(row("", `and ${living.length - rows.length} more`));
  byId("moment").replaceChildren(heading, ...rows);
}
