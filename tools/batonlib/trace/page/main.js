/* Fills in the page, and answers the mouse and the keyboard. */
const ZOOM_STEP = 2, CLICK_SLACK = 4;
let chosen = trace.wentWrong ? trace.steps.length - 1 : 0;
let drag = null;

function redraw() {
  byId("by-time").setAttribute("aria-pressed", view.byTime);
  byId("by-order").setAttribute("aria-pressed", !view.byTime);
  drawTimeline(trace.steps[chosen]);
}

function choose(index) {
  chosen = Math.max(0, Math.min(index, trace.steps.length - 1));
  const [moment = 0, actor, , site] = trace.steps[chosen] ?? [];
  showStepList(chosen, choose);
  showSource(site);
  showMoment(moment, actor);
  view.reveal(moment);
  revealLane(lanesByThread.get(actor ?? null));
  redraw();
}

function revealLane(lane) {
  const scroller = byId("scroller");
  if (!lane) return;
  const least = lane.top + lane.height - scroller.clientHeight;
  scroller.scrollTop = Math.min(Math.max(scroller.scrollTop, least), lane.top - AXIS_HEIGHT);
}

/* The step nearest to a click: in a thread's lane, the nearest of that thread's own. */
function chooseNear(x, lane) {
  let best = chosen, least = Infinity;
  trace.steps.forEach(([at, id], index) => {
    const distance = Math.abs(view.x(at) - x);
    if (distance < least && view.contains(at) && (!lane?.thread || lane.thread.id === id))
      [best, least] = [index, distance];
  });
  if (least < Infinity) choose(best);
}

function zoomAtStep(factor) {
  const moment = trace.steps[chosen]?.[0] ?? 0;
  view.zoom(factor, view.contains(moment) ? view.position(moment) : (view.from + view.to) / 2);
}

function showTooltip(event) {
  const lane = laneAt(event.offsetY), tooltip = byId("tooltip");
  tooltip.hidden = !lane;
  if (!lane) return;
  const moment = view.momentAt(view.positionAt(event.offsetX));
  const lines = event.offsetX < view.left ? [] : lane.describe(moment);
  tooltip.textContent = [lane.name, ...lines].filter(Boolean).join("\n");
  const left = Math.min(event.clientX + 14, innerWidth - tooltip.offsetWidth - 20);
  Object.assign(tooltip.style, { left: `${left}px`, top: `${event.clientY + 18}px` });
}

function listenToMouse() {
  canvas.onpointerdown = (event) => (drag = { x: event.clientX, moved: false });
  canvas.onpointerleave = () => {
    drag = null;
    byId("tooltip").hidden = true;
  };
  canvas.onpointermove = (event) => {
    if (drag && (drag.moved || Math.abs(event.clientX - drag.x) > CLICK_SLACK)) {
      view.pan(drag.x - event.clientX);
      drag = { x: event.clientX, moved: true };
      redraw();
    }
    showTooltip(event);
  };
  canvas.onpointerup = (event) => {
    if (drag && !drag.moved) chooseNear(event.offsetX, laneAt(event.offsetY));
    drag = null;
  };
  canvas.ondblclick = (event) => {
    view.zoom(ZOOM_STEP ** 2, view.positionAt(event.offsetX));
    redraw();
  };
  canvas.addEventListener("wheel", (event) => {
    if (event.ctrlKey || event.metaKey)
      view.zoom(2 ** Math.max(-1, Math.min(1, -event.deltaY / 80)), view.positionAt(event.offsetX));
    else if (Math.abs(event.deltaX) > Math.abs(event.deltaY)) view.pan(event.deltaX);
    else return;
    event.preventDefault();
    redraw();
  }, { passive: false });
}

/* Each button's id, what it does, and the keys that do the same. */
const ACTIONS = [
  ["zoom-in", () => zoomAtStep(ZOOM_STEP), "+", "="],
  ["zoom-out", () => zoomAtStep(1 / ZOOM_STEP), "-"],
  ["zoom-all", () => view.fit(), "0"],
  ["by-time", () => view.setAxis(true)],
  ["by-order", () => view.setAxis(false)],
  ["first", () => choose(0), "Home"],
  ["back", () => choose(chosen - 1), "ArrowLeft"],
  ["next", () => choose(chosen + 1), "ArrowRight"],
  ["last", () => choose(Infinity), "End"],
];

function listenToControls() {
  for (const [id, act] of ACTIONS) {
    byId(id).onclick = () => {
      act();
      redraw();
    };
  }
  onkeydown = (event) => {
    const action = ACTIONS.find(([, , ...keys]) => keys.includes(event.key));
    if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    byId(action[0]).click();
  };
  onresize = byId("scroller").onscroll = redraw;
}

function showHeader() {
  document.title = byId("title").textContent = `baton ${trace.command} ${trace.title}`;
  byId("outcome").textContent = trace.outcome;
  byId("outcome").classList.toggle("wrong", trace.wentWrong);
  byId("figures").textContent = [count(trace.threads.length, "thread"),
    count(trace.cpus.length, "CPU"), count(trace.events, "event")].join(" · ");

  byId("buffered").hidden = !trace.threads.some((thread) => thread.buffered.length);
  byId("loop").hidden = loopStart < 0;
  byId("dropped").hidden = trace.dropped === 0;
  byId("dropped").textContent = `The run was too long to keep whole: its first ` +
    `${count(trace.dropped, "event")} had to be dropped. This is the rest, and it does not show ` +
    `locks that were taken before it begins.`;

  const [summary, ...rest] = trace.report.split("\n");
  byId("report").hidden = trace.report === "";
  byId("report-summary").textContent = summary;
  byId("report-text").textContent = rest.join("\n");
}

showHeader();
showGraph();
listenToMouse();
listenToControls();
view.byTime = trace.command !== "check"; /* virtual time leaps over sleeps */
view.fit();
resizeCanvas();
choose(chosen);
