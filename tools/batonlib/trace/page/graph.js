/* The wait-for graph: a cycle is drawn as a ring, and every other wait as a row below it. */
const GRAPH_WIDTH = 680, NODE_HEIGHT = 24, ROW_HEIGHT = 34, RING_LIMIT = 7, LETTER_WIDTH = 6.7;

function shape(parent, tag, attributes = {}, text = "") {
  const made = parent.appendChild(document.createElementNS("http://www.w3.org/2000/svg", tag));
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.textContent = text;
  return made;
}

/* The edges of a cycle, in order. The last to take a semaphore need not be the one to signal it,
 * so a thread that only waits for one that it took last makes no cycle. */
function findCycle() {
  const edgeOf = new Map(trace.edges.map((edge) => [edge.thread, edge])), seen = new Set();
  function walk(edge, path) {
    if (path.includes(edge)) return path.slice(path.indexOf(edge));
    if (!edge || seen.has(edge)) return null;
    seen.add(edge);
    for (const holder of edge.holders) {
      const isWeak = holder === edge.thread && edge.relation === "last taken by";
      const cycle = !isWeak && walk(edgeOf.get(holder), [...path, edge]);
      if (cycle) return cycle;
    }
    return null;
  }
  return trace.edges.reduce((found, edge) => found ?? walk(edge, []), null) ?? [];
}

function drawNode(svg, kind, text, x, y, letters, more = "") {
  const shown = shorten(text, letters);
  const width = shown.length * LETTER_WIDTH + 18, group = shape(svg, "g", { class: kind });
  shape(group, "rect", { x: x - width / 2, y: y - NODE_HEIGHT / 2, width, height: NODE_HEIGHT,
                         rx: kind === "thread" ? NODE_HEIGHT / 2 : 3 });
  shape(group, "text", { x, y }, shown);
  shape(group, "title", {}, text + more);
  return { x, y, width };
}

/* Where the line from one node's centre to another's leaves the first. */
function rim(node, other) {
  const [dx, dy] = [other.x - node.x, other.y - node.y];
  const share = Math.min((node.width / 2 + 3) / Math.abs(dx), (NODE_HEIGHT / 2 + 3) / Math.abs(dy));
  return [node.x + dx * share, node.y + dy * share];
}

function drawEdge(svg, from, to, words, inCycle) {
  const [[x1, y1], [x2, y2]] = [rim(from, to), rim(to, from)];
  const angle = Math.atan2(y2 - y1, x2 - x1), isSteep = Math.abs(Math.sin(angle)) > 0.3;
  const barb = (turn) => [x2 - 9 * Math.cos(angle + turn), y2 - 9 * Math.sin(angle + turn)];
  const group = shape(svg, "g", { class: inCycle ? "edge cycle" : "edge" });
  shape(group, "line", { x1, y1, x2: barb(0)[0], y2: barb(0)[1] });
  shape(group, "polygon", { points: [x2, y2, barb(0.45), barb(-0.45)].join() });
  const aside = isSteep ? (x1 + x2 > GRAPH_WIDTH ? 1 : -1) * (words.length * 3 + 22) : 0;
  shape(group, "text", { x: (x1 + x2) / 2 + aside, y: (y1 + y2) / 2 - (isSteep ? 0 : 11) }, words);
}

const whereItWaits = (edge) => `\nwaits in ${describeSite(edge.site)}`;

/* Threads and objects alternate, down the right side and up the left. Returns the height. */
function drawRing(svg, cycle) {
  const half = cycle.length, gap = 60;
  const place = (i) => {
    const level = i <= half ? i : 2 * half - i, side = i % half === 0 ? 0 : i < half ? 1 : -1;
    const bulge = 120 + 70 * Math.sin((Math.PI * level) / half);
    return [GRAPH_WIDTH / 2 + side * bulge, 28 + level * gap];
  };
  const nodes = cycle.flatMap((edge, i) => [
    drawNode(svg, "thread", threadName(edge.thread), ...place(2 * i), 34, whereItWaits(edge)),
    drawNode(svg, "object", edge.awaited, ...place(2 * i + 1), 34)]);
  nodes.forEach((node, i) => drawEdge(svg, node, nodes[(i + 1) % nodes.length],
                                      i % 2 ? cycle[i >> 1].relation : "waits for", true));
  return 28 + half * gap + 24;
}

function drawRow(svg, edge, y, inCycle) {
  const waiter = drawNode(svg, "thread", threadName(edge.thread), 88, y, 22, whereItWaits(edge));
  const isJoin = edge.relation === "is" && edge.holders.length > 0;
  const holders = edge.holders.map(threadName).join(", ");
  const awaited = isJoin ? drawNode(svg, "thread", holders, 350, y, 22)
    : drawNode(svg, "object", edge.awaited, holders ? 334 : 420, y, holders ? 25 : 50);
  drawEdge(svg, waiter, awaited, isJoin ? "joins" : "waits for", inCycle);
  if (holders && !isJoin)
    drawEdge(svg, awaited, drawNode(svg, "thread", holders, 594, y, 22), edge.relation, inCycle);
}

function showGraph() {
  byId("graph-card").hidden = byId("graph-link").hidden = trace.edges.length === 0;
  const svg = shape(byId("graph"), "svg"), cycle = findCycle();
  const ring = cycle.length > 1 && cycle.length <= RING_LIMIT ? cycle : [];
  let y = ring.length ? drawRing(svg, ring) : 6;
  for (const edge of new Set([...cycle, ...trace.edges])) {
    if (ring.includes(edge)) continue;
    drawRow(svg, edge, y + ROW_HEIGHT / 2, cycle.includes(edge));
    y += ROW_HEIGHT;
  }
  svg.setAttribute("viewBox", `0 0 ${GRAPH_WIDTH} ${y + 6}`);
  byId("graph-note").textContent =
    cycle.length ? `A cycle of ${count(cycle.length, "thread")}, in red.` : "There is no cycle.";
}
