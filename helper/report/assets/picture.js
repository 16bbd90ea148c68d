"use strict";
const byId = id => document.getElementById(id);
const { nodes, arcs, views, steps } = JSON.parse(byId("data").textContent);

// Darker and wider with load, so that the order survives grey print and any colour vision.
const BANDS = [
  { upTo: 0, label: "unused", colour: "#c8c8c8", width: 1 },
  { upTo: 0.5, label: "to 50%", colour: "#8fc1e3", width: 2 },
  { upTo: 0.8, label: "to 80%", colour: "#3182bd", width: 3.2 },
  { upTo: 1.0001, label: "to 100%", colour: "#08306b", width: 4.6 },
  { upTo: Infinity, label: "overloaded", colour: "#e66100", width: 7, dash: "5 1.5" },
];
const MARGIN = 55;
const width = 1000 + 2 * MARGIN;
const height = Math.max(...nodes.map(node => node.y)) + 2 * MARGIN;
const fontSize = nodes.length > 60 ? 11 : 14;
const state = { view: views.length - 1, step: null, zoom: 1, x: 500, y: height / 2 - MARGIN };

function add(parent, tag, attributes = {}, text = "") {
  const isSvg = tag === "svg" || parent instanceof SVGElement;
  const child = document.createElementNS(isSvg ? byId("picture").namespaceURI : parent.namespaceURI, tag);
  for (const [name, value] of Object.entries(attributes)) child.setAttribute(name, value);
  child.textContent = text;
  return parent.appendChild(child);
}

const strokeOf = (band, scale) => ({
  stroke: band.colour, fill: "none", "stroke-width": band.width * scale,
  "stroke-dasharray": band.dash ? band.dash.split(" ").map(part => part * scale).join(" ") : "none",
});
const describe = arc => `${nodes[arc.source].name} → ${nodes[arc.target].name}`;
const percent = share => `${(100 * share).toFixed(1)}%`;

// A LAN is drawn as a hub amid its members, with a spoke for each interface.
function placeHubs() {
  const members = new Map();
  for (const { lan, source } of arcs) if (lan !== null) members.set(lan, (members.get(lan) ?? new Set()).add(nodes[source]));
  const mean = (set, axis) => [...set].reduce((sum, node) => sum + node[axis], 0) / set.size;
  const placed = new Map([...members].map(([lan, set]) => [lan, { x: mean(set, "x") + 9, y: mean(set, "y") + 18 }]));
  for (const arc of arcs) arc.middle = placed.get(arc.lan);
  return [...placed.values()];
}

// Gives each other arc its middle point. Parallel links bow apart.
function bendLinks() {
  const bundles = new Map();
  arcs.forEach((arc, id) => {
    const ends = [arc.source, arc.target].sort((a, b) => a - b).join();
    if (arc.reverse >= id && arc.lan === null) bundles.set(ends, [...(bundles.get(ends) ?? []), arc]);
  });
  for (const [ends, bundle] of bundles) {
    const [a, b] = ends.split(",").map(node => nodes[node]);
    const length = Math.hypot(b.x - a.x, b.y - a.y) || 1;
    bundle.forEach((arc, rank) => {
      const bow = (rank - (bundle.length - 1) / 2) * Math.min(26, 70 / bundle.length) / length;
      arc.middle = arcs[arc.reverse].middle =
        { x: (a.x + b.x) / 2 - bow * (b.y - a.y), y: (a.y + b.y) / 2 + bow * (b.x - a.x) };
    });
  }
}

function shortestPaths(weights, source, target) {
  const distance = nodes.map((_, node) => (node === target ? 0 : Infinity));
  for (let changed = true; changed;) {
    changed = false;
    arcs.forEach((arc, id) => {
      const through = distance[arc.target] + weights[id];
      if (through < distance[arc.source]) [distance[arc.source], changed] = [through, true];
    });
  }
  const count = nodes.map((_, node) => (node === source ? 1 : 0));
  const marked = [];
  const farthestFirst = [...arcs.keys()].filter(id => distance[arcs[id].source] < Infinity)
    .sort((a, b) => distance[arcs[b].source] - distance[arcs[a].source]);
  for (const id of farthestFirst) {
    const arc = arcs[id];
    if (count[arc.source] > 0 && distance[arc.source] === distance[arc.target] + weights[id]) {
      count[arc.target] += count[arc.source];
      marked.push(id);
    }
  }
  return { marked, count: count[target], cost: distance[source] };
}

// What the picture shows now: a view or an iteration, with the arcs to pick out.
function currentScene() {
  if (state.step !== null) {
    const status = `Iteration ${state.step + 1} of ${steps.length}. Labels are c + w; the cycles stand out.`;
    return { ...steps[state.step], blocking: [], status };
  }
  const view = views[state.view];
  const loaded = view.utilization.length > 0;
  let status = view.name + (loaded ? `: the fullest link is at ${percent(Math.max(...view.utilization))}.` : ".");
  if (byId("source").value === "" || view.weights.length === 0) return { ...view, marked: [], status };
  const [source, target] = ["source", "target"].map(id => Number(byId(id).value));
  const { marked, count, cost } = shortestPaths(view.weights, source, target);
  status += ` ${describe({ source, target })} has ${count} shortest path${count === 1 ? "" : "s"}, of cost ${cost}.`;
  return { ...view, marked, status };
}

// Returns a function that writes a label at the first of its spots that is still free.
function makeLabeller(layer, scale) {
  const taken = nodes.map(node => ({ x: node.x, y: node.y, w: 4 * scale, h: 4 * scale }));
  return (text, spots, size, className) => {
    const [w, h] = [(0.31 * String(text).length * size + 1) * scale, 0.5 * size * scale];
    const spot = spots(w, h).find(({ x, y }) =>
      taken.every(box => Math.abs(box.x - x) >= box.w + w || Math.abs(box.y - y) >= box.h + h));
    if (!spot) return;
    taken.push({ ...spot, w, h });
    add(layer, "text", { ...spot, class: className, "font-size": size * scale, "stroke-width": 3.5 * scale }, text);
  };
}

function drawArc(layer, scene, id, scale, marked) {
  const arc = arcs[id];
  const utilization = scene.utilization[id];
  const band = BANDS.find(({ upTo }) => (utilization ?? 0) <= upTo);
  const isWhole = arc.reverse === id || (marked.has(id) && !marked.has(arc.reverse));
  const points = [nodes[arc.source], arc.middle, ...(isWhole ? [nodes[arc.target]] : [])];
  const group = add(layer, "g", { class: marked.size === 0 ? "" : marked.has(id) ? "marked" : "faded" });
  const outline = points.map(({ x, y }) => `${x},${y}`).join(" ");
  if (marked.has(id)) add(group, "polyline", { points: outline, ...strokeOf({ colour: "#f0e442", width: 12 }, scale) });
  add(group, "polyline", { points: outline, ...strokeOf(scene.utilization.length ? band : BANDS[2], scale) });
  if (isWhole) {
    const angle = Math.atan2(points[2].y - points[0].y, points[2].x - points[0].x) * 180 / Math.PI;
    add(group, "path", { d: "M7,0L-5,5L-5,-5Z", transform: `translate(${arc.middle.x},${arc.middle.y}) rotate(${angle}) scale(${scale})` });
  }
  add(group, "title", {}, [
    describe(arc), `capacity ${arc.capacity}`, scene.weights[id] != null && `weight ${scene.weights[id]}`,
    utilization != null && `utilisation ${percent(utilization)}`, scene.blocking[id]?.[1] && `blocking ${scene.blocking[id][1]}`,
  ].filter(Boolean).join("\n"));
}

function drawPicture(scene) {
  const picture = byId("picture");
  const scale = 1 / state.zoom;
  picture.replaceChildren();
  frame();
  const marked = new Set(scene.marked);
  const urgency = id => (marked.has(id) ? 1e9 : 0) + (scene.utilization[id] ?? 0);
  const order = [...arcs.keys()].filter(id => arcs[id].source !== arcs[id].target).sort((a, b) => urgency(a) - urgency(b));
  const thinning = nodes.length > 60 ? 0.75 : 1;
  for (const id of order) drawArc(picture, scene, id, scale * thinning, marked);
  for (const { x, y } of hubs) {
    add(picture, "rect", { x: x - 5 * scale, y: y - 5 * scale, width: 10 * scale, height: 10 * scale, class: "lan" });
  }
  for (const { x, y, name } of nodes) {
    add(add(picture, "circle", { cx: x, cy: y, r: 5 * scale * thinning, fill: "#fff", stroke: "#222", "stroke-width": 1.5 * scale }), "title", {}, name);
  }
  drawLabels(makeLabeller(picture, scale), scene, order.reverse(), marked, scale);
}

// Room goes first to the names of hubs and of nodes on the chosen paths, then to the weights of
// the fullest arcs, then to the other names.
function drawLabels(label, scene, fullestFirst, marked, scale) {
  const rank = nodes.map(() => 0);
  arcs.forEach((arc, id) => [arc.source, arc.target].forEach(node => { rank[node] += marked.has(id) ? 1000 : 1; }));
  const byRank = [...nodes.keys()].sort((a, b) => rank[b] - rank[a]);
  const labelNode = id => {
    const { x, y, name } = nodes[id];
    const gap = 7 * scale;
    const around = (w, h) => [{ x, y: y - h - gap }, { x, y: y + h + gap }, { x: x + w + gap, y }, { x: x - w - gap, y }];
    label(name.length > 18 ? `${name.slice(0, 17)}…` : name, around, fontSize, "name");
  };
  byRank.slice(0, 40).forEach(labelNode);
  for (const id of byId("labels").checked ? fullestFirst : []) {
    const [from, to] = [nodes[arcs[id].source], arcs[id].middle];
    const hasRoom = Math.hypot(to.x - from.x, to.y - from.y) >= 26 * scale;
    if (scene.weights[id] == null || arcs[id].interface !== id || !(marked.has(id) || hasRoom)) continue;
    const along = share => ({ x: from.x + share * (to.x - from.x), y: from.y + share * (to.y - from.y) });
    label(scene.weights[id], () => [0.6, 0.75, 0.45].map(along), fontSize - 1, "weight");
  }
  byRank.slice(40).forEach(labelNode);
}

function frame() {
  const [w, h] = [width / state.zoom, height / state.zoom];
  byId("picture").setAttribute("viewBox", `${state.x - w / 2} ${state.y - h / 2} ${w} ${h}`);
}

function listWorstLinks(scene) {
  const table = byId("worst");
  table.replaceChildren();
  const blocks = scene.blocking.some(([calls]) => calls > 0);
  const badness = id => (blocks ? scene.blocking[id][0] : scene.utilization[id]);
  const worst = [...arcs.keys()].filter(id => badness(id) > 0).sort((a, b) => badness(b) - badness(a)).slice(0, 8);
  const addRow = (cells, tag) => {
    const row = add(table, "tr");
    cells.slice(0, blocks ? 5 : 3).forEach((cell, column) => add(row, column === 0 ? "th" : tag, {}, cell));
  };
  if (worst.length > 0) addRow([blocks ? "Links that block most" : "Fullest links", "weight", "utilisation", "calls blocked", "blocking"], "th");
  for (const id of worst) addRow([describe(arcs[id]), scene.weights[id] ?? "", percent(scene.utilization[id]), ...(scene.blocking[id] ?? [])], "td");
}

function render() {
  const scene = currentScene();
  drawPicture(scene);
  listWorstLinks(scene);
  byId("status").textContent = scene.status;
  byId("step").hidden = state.step === null;
  byId("step").textContent = scene.text ?? "";
  [...byId("views").children].forEach((button, view) => button.setAttribute("aria-pressed", state.step === null && view === state.view));
}

function change(update) {
  Object.assign(state, update);
  render();
}

function listNodes(select, ids) {
  for (const id of [...ids].sort((a, b) => nodes[a].name.localeCompare(nodes[b].name, "en", { numeric: true }))) {
    add(select, "option", { value: id }, nodes[id].name);
  }
}

function connectControls() {
  views.forEach(({ name }, view) => { add(byId("views"), "button", {}, name).onclick = () => change({ view, step: null }); });
  const sources = [...nodes.keys()].filter(id => nodes[id].targets.length > 0);
  byId("demand").hidden = sources.length === 0 || views.every(view => view.weights.length === 0);
  add(byId("source"), "option", { value: "" }, "(none)");
  listNodes(byId("source"), sources);
  byId("source").onchange = () => {
    byId("target").replaceChildren();
    listNodes(byId("target"), nodes[byId("source").value]?.targets ?? []);
    change({ step: null });
  };
  byId("target").onchange = () => change({ step: null });
  byId("labels").onchange = render;
  byId("zoom-in").onclick = () => change({ zoom: Math.min(state.zoom * 1.6, 30) });
  byId("zoom-out").onclick = () => change(state.zoom > 1.7 ? { zoom: state.zoom / 1.6 } : { zoom: 1, x: 500, y: height / 2 - MARGIN });
  byId("picture").onpointermove = event => {
    const scale = event.buttons === 1 ? width / state.zoom / byId("picture").clientWidth : 0;
    state.x -= event.movementX * scale;
    state.y -= event.movementY * scale;
    frame();
  };
  byId("trace").hidden = steps.length === 0;
  byId("back").onclick = () => change({ step: Math.max((state.step ?? 0) - 1, 0) });
  byId("forward").onclick = () => change({ step: Math.min((state.step ?? -1) + 1, steps.length - 1) });
  for (const band of BANDS) {
    const entry = add(byId("legend"), "span");
    add(add(entry, "svg"), "path", { d: "M0,6H34", ...strokeOf(band, 1) });
    entry.append(` ${band.label}`);
  }
}

const hubs = placeHubs();
bendLinks();
connectControls();
render();
