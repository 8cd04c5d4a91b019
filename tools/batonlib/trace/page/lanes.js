/* Draws the timeline. Only lanes in sight are drawn, and at most one bar to a pixel. */
const AXIS_HEIGHT = 24, BAR_HEIGHT = 18, HOLD_HEIGHT = 14, PADDING = 4, GRAPH_HEIGHT = 24;
const HOLD_ROW_LIMIT = 4, ARROW_LIMIT = 400, STEP_MARK_LIMIT = 1500;
const FONT = "system-ui, sans-serif";

const canvas = byId("canvas");
const pen = canvas.getContext("2d");
const rootStyle = getComputedStyle(document.documentElement);
const colours = Object.fromEntries(
  "ink quiet line stripe running ready waiting sleeping holds buffered value wakes cursor wrong loop"
    .split(" ").map((name) => [name, rootStyle.getPropertyValue(`--${name}`)]));

/* Calls paint(span, left, width) for each span that would show. */
function eachInSight(spans, paint) {
  let painted = -1;
  const first = firstWhere(spans.length, (i) => view.position(spans[i][1]) > view.from);
  for (let i = first; i < spans.length && view.position(spans[i][0]) < view.to; i++) {
    const left = Math.max(view.x(spans[i][0]), view.left);
    const right = Math.min(view.x(spans[i][1]), view.right);
    if (right <= painted) continue;
    const start = Math.max(left, Math.min(painted, right - 1));
    painted = Math.max(right, start + 1);
    paint(spans[i], start, painted - start);
  }
}

function write(text, x, y, room, colour) {
  if (room < 12 || !text) return;
  const width = pen.measureText(text).width;
  pen.fillStyle = colour;
  pen.fillText(width > room ? shorten(text, (text.length * room) / width) : text, x, y, room);
}

/* The bar shows the first of `labels` that fits, or else the start of the last. */
function bar(left, top, width, height, colour, labels, ink = colours.ink) {
  pen.fillStyle = colour;
  pen.fillRect(left, top, width > 4 ? width - 0.5 : width, height);
  if (width < 20) return;
  const label = labels.find((each) => pen.measureText(each).width <= width - 8) ?? labels.at(-1);
  write(label, left + 4, top + height / 2 + 0.5, width - 8, ink);
}

function lasting([from, to]) {
  return `for ${describeTime(trace.times[to] - trace.times[from])}`;
}

function cpuLane(turns, number) {
  return {
    name: `CPU ${number}`,
    height: BAR_HEIGHT + 2 * PADDING,
    draw(top) {
      eachInSight(turns, ([, , id], left, width) =>
        bar(left, top, width, BAR_HEIGHT, threadColour(id), [threadName(id), `${id}`]));
    },
    describe(moment) {
      const turn = spanAt(turns, moment);
      return turn ? [`runs ${threadName(turn[2])}`, lasting(turn)] : ["runs none of these threads"];
    },
  };
}

function drawState([, , stateText, awaitedText, , cpu], left, top, width) {
  const state = trace.texts[stateText], awaited = trace.texts[awaitedText];
  const labels = state === "waiting" ? [`waits for ${awaited}`, awaited]
    : [state === "running" ? `CPU ${cpu}` : state, ""];
  if (/^(semaphore|mutex|condition variable) /.test(awaited))
    labels.push(awaited.replace(/^(condition )?\S+ /, ""));
  const ink = { running: "white", sleeping: colours.quiet }[state];
  bar(left, top, width, BAR_HEIGHT, colours[state], labels, ink);
}

function threadLane(thread) {
  const rowsOf = (all, verb, colour) => all.map((spans) => ({ spans, verb, colour }));
  const held = rowsOf(thread.holds, "holds", colours.holds);
  const buffered = rowsOf(thread.buffered, "buffers", colours.buffered);
  const rows = [...held.slice(0, HOLD_ROW_LIMIT), ...buffered.slice(0, HOLD_ROW_LIMIT)];
  const hidden = held.length + buffered.length - rows.length;
  return {
    name: thread.name,
    detail: hidden ? `holds up to ${hidden} more` : "",
    thread,
    height: BAR_HEIGHT + rows.length * (HOLD_HEIGHT + 1) + 2 * PADDING,
    draw(top) {
      eachInSight(thread.spans, (span, left, width) => drawState(span, left, top, width));
      rows.forEach(({ spans, verb, colour }, i) => eachInSight(spans, ([, , text], left, width) =>
        bar(left, top + BAR_HEIGHT + 1 + i * (HOLD_HEIGHT + 1), width, HOLD_HEIGHT, colour,
            [`${verb} ${trace.texts[text]}`, trace.texts[text]])));
    },
    describe(moment) {
      const span = spanAt(thread.spans, moment);
      const place = (site) => (describeSite(site) ? `, in ${describeSite(site)}` : "");
      const holds = [...held, ...buffered].map(({ spans, verb }) => [verb, spanAt(spans, moment)])
        .filter(([, found]) => found).slice(0, 12);
      return [...(span ? [describeSpan(span) + place(span[4]), lasting(span)] : []),
              ...holds.map(([verb, [, , text, site]]) =>
                `${verb} ${trace.texts[text]}${place(site)}`)];
    },
  };
}

function valueLane({ name, kind, samples }) {
  const high = samples.reduce((most, [, value]) => Math.max(most, value), 1);
  const low = samples.reduce((least, [, value]) => Math.min(least, value), 0);
  const spans = samples.map(([at, value], i) => [at, samples[i + 1]?.[0] ?? lastMoment, value]);
  return {
    name,
    samples,
    height: GRAPH_HEIGHT + 2 * PADDING,
    draw(top) {
      const y = (value) => top + ((high - value) / (high - low)) * GRAPH_HEIGHT;
      eachInSight(spans, ([, , value], left, width) => {
        pen.fillStyle = value < 0 ? colours.waiting : colours.holds;
        pen.fillRect(left, y(0), width, y(value) - y(0));
        pen.fillStyle = value < 0 ? colours.wrong : colours.value;
        pen.fillRect(left, y(value) - 0.75, width, 1.5);
        const isHigh = y(value) < top + GRAPH_HEIGHT / 2;
        write(`${value}`, left + 4, y(value) + (isHigh ? 7.5 : -6.5), width - 6, colours.quiet);
      });
    },
    describe(moment) {
      const value = valueAt(samples, moment);
      if (value === undefined) return [`${kind}, not used yet`];
      if (kind === "mailbox") return [`holds ${count(value, "message")}`];
      return [`${kind} with value ${value}`, value < 0 ? `${count(-value, "thread")} waiting` : ""];
    },
  };
}

function section(name, members) {
  return members.length ? [{ name, isHeading: true, height: 20 }, ...members] : [];
}

const byName = new Intl.Collator("en", { numeric: true });
const lanes = [
  ...section("CPUs", trace.cpus.map(cpuLane)),
  ...section("Threads", trace.threads.map(threadLane)),
  ...section("Values (below 0, a semaphore counts its waiters)",
             trace.values.map(valueLane).sort((a, b) => byName.compare(a.name, b.name))),
];
const lanesByThread = new Map(lanes.map((lane) => [lane.thread?.id, lane]));
const lanesHeight = lanes.reduce((top, lane) => (lane.top = top) + lane.height, AXIS_HEIGHT);

const topOf = (lane) => lane.top - byId("scroller").scrollTop;
const middleOf = (id) => topOf(lanesByThread.get(id)) + PADDING + BAR_HEIGHT / 2;

function laneAt(y) {
  const lane = lanes.find((each) => y < topOf(each) + each.height);
  return y > AXIS_HEIGHT && lane && !lane.isHeading ? lane : null;
}

function drawLane(lane, moment) {
  const top = topOf(lane), width = canvas.clientWidth;
  pen.fillStyle = lane.isHeading ? colours.stripe : "white";
  pen.fillRect(0, top, width, lane.height);
  pen.fillStyle = colours.line;
  pen.fillRect(0, top + lane.height - 0.5, width, 0.5);
  pen.font = lane.isHeading ? `600 11px ${FONT}` : `12px ${FONT}`;
  if (lane.isHeading) return write(lane.name, 14, top + 10.5, width, colours.quiet);

  const middle = lane.samples ? top + lane.height / 2 : top + PADDING + BAR_HEIGHT / 2;
  const value = lane.samples && valueAt(lane.samples, moment);
  const indent = lane.thread ? 28 : 14;
  if (lane.thread) bar(14, middle - 4.5, 9, 9, threadColour(lane.thread.id), []);
  write(lane.name + (value === undefined ? "" : ` = ${value}`), indent, middle,
        view.left - indent - 6, colours.ink);
  pen.font = `11px ${FONT}`;
  write(lane.detail, indent, middle + 18, view.left - indent, colours.quiet);
  lane.draw(top + PADDING);
}

function drawArrow([from, waker, to, woken, isMinor]) {
  pen.globalAlpha = isMinor ? 0.2 : 1;
  const side = Math.sign(middleOf(woken) - middleOf(waker));
  const [x0, y0] = [view.x(from), middleOf(waker)];
  const [x1, y1] = [view.x(to), middleOf(woken) - (side * BAR_HEIGHT) / 2];
  const angle = Math.atan2(y1 - y0, x1 - x0);
  pen.stroke(new Path2D(`M${x0} ${y0}L${x1} ${y1}`));
  pen.beginPath();
  pen.arc(x0, y0, 2.2, 0, 2 * Math.PI);
  pen.moveTo(x1, y1);
  for (const turn of [-0.42, 0.42])
    pen.lineTo(x1 - 8 * Math.cos(angle + turn), y1 - 8 * Math.sin(angle + turn));
  pen.fill();
}

function drawArrows() {
  const arrows = trace.arrows.filter(
    ([from, , to]) => view.position(to) >= view.from && view.position(from) <= view.to);
  const crowded = arrows.length > ARROW_LIMIT;
  byId("hint").textContent = crowded ? `Zoom in to see ${count(arrows.length, "wake-up")}.` : "";
  pen.strokeStyle = pen.fillStyle = colours.wakes;
  if (!crowded) arrows.forEach(drawArrow);
  pen.globalAlpha = 1;
}

/* A tick over a thread's bar for each step, and a line through the chosen one. */
function drawSteps(chosen) {
  const { steps } = trace;
  const first = firstWhere(steps.length, (i) => view.position(steps[i][0]) >= view.from);
  const end = firstWhere(steps.length, (i) => view.position(steps[i][0]) > view.to);
  const width = end - first < 60 ? 3 : 1;
  pen.fillStyle = colours.quiet;
  for (const [at, id] of end - first <= STEP_MARK_LIMIT ? steps.slice(first, end) : []) {
    if (threadsById.has(id)) pen.fillRect(view.x(at) - width / 2, middleOf(id) - 12, width, 3);
  }
  if (!chosen) return;
  pen.fillStyle = colours.cursor;
  pen.fillRect(view.x(chosen[0]) - 0.75, 0, 1.5, canvas.clientHeight);
  pen.beginPath();
  if (threadsById.has(chosen[1])) pen.arc(view.x(chosen[0]), middleOf(chosen[1]), 5, 0, 7);
  pen.fill();
}

/* Tints the loop, and names it and the lead-in on the first heading's row. */
function drawLoop() {
  const [left, right] = [trace.steps[loopStart][0], lastMoment].map((at) => view.x(at));
  const start = Math.max(left, view.left), y = topOf(lanes[0]) + 10.5;
  pen.fillStyle = colours.loop;
  pen.fillRect(left - 1, 0, 2, canvas.clientHeight);
  pen.globalAlpha = 0.1;
  pen.fillRect(left, 0, right - left, canvas.clientHeight);
  pen.globalAlpha = 1;
  pen.font = `600 11px ${FONT}`;
  write("the lead-in, once", view.left, y, left - view.left - 6, colours.quiet);
  write("the loop, for ever", start + 6, y, right - start - 6, colours.loop);
}

function drawAxis() {
  const least = Math.max(1, ((view.to - view.from) * 110) / (view.right - view.left));
  const power = 10 ** Math.floor(Math.log10(least));
  const gap = [1, 2, 5, 10].map((each) => each * power).find((each) => each >= least);
  pen.fillStyle = "white";
  pen.fillRect(0, 0, canvas.clientWidth, AXIS_HEIGHT);
  pen.font = `11px ${FONT}`;
  const clock = trace.command === "check" ? "virtual time" : "time";
  write(view.byTime ? clock : "events, in order", 14, 12, view.left, colours.quiet);
  for (let at = Math.ceil(view.from / gap) * gap; at <= view.to; at += gap) {
    const x = view.xOfPosition(at), text = view.byTime ? describeTime(at, gap) : `${at}`;
    pen.fillRect(x, 6, 0.5, AXIS_HEIGHT - 6);
    if (x + 4 + pen.measureText(text).width < canvas.clientWidth) pen.fillText(text, x + 4, 12);
  }
}

function resizeCanvas() {
  const height = Math.min(lanesHeight, Math.max(260, Math.round(innerHeight * 0.62)));
  byId("scroller").style.height = canvas.style.height = `${height}px`;
  byId("spacer").style.height = `${lanesHeight - height}px`;
  canvas.width = canvas.clientWidth * devicePixelRatio;
  canvas.height = height * devicePixelRatio;
  pen.scale(devicePixelRatio, devicePixelRatio);
  pen.textBaseline = "middle";
  view.left = Math.min(210, canvas.clientWidth / 3);
  view.right = canvas.clientWidth - 12;
}

function drawTimeline(chosenStep) {
  resizeCanvas();
  for (const lane of lanes) {
    if (topOf(lane) + lane.height > 0 && topOf(lane) < canvas.clientHeight)
      drawLane(lane, chosenStep?.[0] ?? lastMoment);
  }
  pen.save();
  pen.clip(new Path2D(`M${view.left - 5} 0H${view.right + 5}V${canvas.clientHeight}` +
                      `H${view.left - 5}Z`));
  if (loopStart >= 0) drawLoop();
  drawArrows();
  drawSteps(chosenStep);
  pen.restore();
  drawAxis();
}
