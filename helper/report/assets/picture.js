"use strict";
// Draws a scene: {weights, utilization, blocking} by arc, the arcs that are {marked} and {down}, and the {failed} routers.
const byId = id => document.getElementById(id);
const { nodes, arcs, names, views, steps } = JSON.parse(byId("data").textContent);

// Darker and wider with load, so that the order survives grey print and any colour vision.
const BANDS = [
  { upTo: 0, label: "unused", colour: "#c8c8c8", width: 1 },
  { upTo: 0.5, label: "to 50%", colour: "#8fc1e3", width: 2 },
  { upTo: 0.8, label: "to 80%", colour: "#3182bd", width: 3.2 },
  { upTo: 1.0001, label: "to 100%", colour: "#08306b", width: 4.6 },
  { upTo: Infinity, label: "overloaded", colour: "#e66100", width: 7, dash: "5 1.5" },
];
const DOWN = { label: "down", colour: "#b2182b", width: 1.5, dash: "2 4" };
const PICKED = { colour: "#f0e442", width: 12 };
const AREA_COLOURS = ["#e3e3e3", "#cdeccd", "#f6d9ee", "#fde3c0", "#d9d4f7", "#c6eeee", "#ecebb0", "#f9d0cc"];
const MARGIN = 55;
const width = 1000 + 2 * MARGIN;
const height = Math.max(...nodes.map(node => node.y)) + 2 * MARGIN;
const fontSize = nodes.length > 60 ? 11 : nodes.length > 15 ? 14 : 17;
const WHOLE = { zoom: 1, x: 500, y: height / 2 - MARGIN };
const camera = { ...WHOLE };
const areas = [...new Set(arcs.map(arc => arc.area))].filter(area => area !== null).sort((a, b) => a - b);
const areaBand = area => ({ label: `area ${area}`, colour: AREA_COLOURS[areas.indexOf(area) % AREA_COLOURS.length], width: 20 });

function add(parent, tag, attributes = {}, text = "") {
  const isSvg = tag === "svg" || parent instanceof SVGElement;
  const child = document.createElementNS(isSvg ? byId("picture").namespaceURI : parent.namespaceURI, tag);
  for (const [name, value] of Object.entries(attributes)) child.setAttribute(name, value);
  child.textContent = text;
  return parent.appendChild(child);
}

// The first row is the header. A cell is a text, or a function that fills it.
function fillTable(table, rows) {
  table.replaceChildren();
  for (const [place, cells] of (rows.length > 1 ? rows : []).entries()) {
    const row = add(table, "tr");
    cells.forEach((content, column) => {
      const cell = add(row, place === 0 || column === 0 ? "th" : "td");
      if (typeof content === "function") content(cell);
      else cell.textContent = content;
    });
  }
}

const strokeOf = (band, scale) => ({
  stroke: band.colour, fill: "none", "stroke-width": band.width * scale,
  "stroke-dasharray": band.dash ? band.dash.split(" ").map(part => part * scale).join(" ") : "none",
});
const describe = arc => `${names[arc.source]} → ${names[arc.target]}`;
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

// Returns a function that writes a label at the first of its spots that is still free.
function makeLabeller(layer, scale) {
  const taken = nodes.map(node => ({ x: node.x, y: node.y, w: 4 * scale, h: 4 * scale }));
  return (text, spots, size, attributes) => {
    const [w, h] = [(0.31 * String(text).length * size + 1) * scale, 0.5 * size * scale];
    const spot = spots(w, h).find(({ x, y }) => x - w >= -MARGIN && x + w <= width - MARGIN &&
      taken.every(box => Math.abs(box.x - x) >= box.w + w || Math.abs(box.y - y) >= box.h + h));
    if (!spot) return;
    taken.push({ ...spot, w, h });
    add(layer, "text", { ...spot, ...attributes, "font-size": size * scale, "stroke-width": 3.5 * scale }, text);
  };
}

const outline = points => points.map(({ x, y }) => `${x},${y}`).join(" ");

function drawArc(layer, scene, id, scale) {
  const arc = arcs[id];
  const { marked } = scene;
  const utilization = scene.utilization[id];
  const loadBand = scene.utilization.length > 0 ? BANDS.find(({ upTo }) => (utilization ?? 0) <= upTo) : BANDS[2];
  const isWhole = arc.reverse === id || (marked.has(id) && !marked.has(arc.reverse));
  const points = [nodes[arc.source], arc.middle, ...(isWhole ? [nodes[arc.target]] : [])];
  const group = add(layer, "g", { "data-arc": id, class: marked.size === 0 ? "" : marked.has(id) ? "marked" : "faded" });
  // Unless it is picked out, the wide line is there only to be pointed at.
  add(group, "polyline", { points: outline(points), ...strokeOf(PICKED, scale), "stroke-opacity": marked.has(id) ? 1 : 0 });
  add(group, "polyline", { points: outline(points), ...strokeOf(scene.down.has(id) ? DOWN : loadBand, scale) });
  if (isWhole) {
    const angle = Math.atan2(points[2].y - points[0].y, points[2].x - points[0].x) * 180 / Math.PI;
    add(group, "path", { d: "M7,0L-5,5L-5,-5Z", transform: `translate(${arc.middle.x},${arc.middle.y}) rotate(${angle}) scale(${scale})` });
  }
  add(group, "title", {}, [
    describe(arc), scene.down.has(id) && "down", arc.area !== null && `area ${arc.area}`, `capacity ${arc.capacity}`,
    scene.weights[id] != null && `weight ${scene.weights[id]}`, utilization != null && `utilisation ${percent(utilization)}`,
    scene.blocking[id]?.[1] && `blocking ${scene.blocking[id][1]}`,
  ].filter(Boolean).join("\n"));
}

function drawRouter(layer, { x, y, exits }, isFailed, scale) {
  const group = add(layer, "g", { transform: `translate(${x},${y}) scale(${scale})` });
  add(group, "circle", { r: 11, "fill-opacity": 0 });
  if (exits.length > 0) add(group, "path", { d: "M0,-15L13,8H-13Z", class: "exit" });
  add(group, "circle", { r: 5, class: isFailed ? "router failed" : "router" });
  return group;
}

function drawPicture({ marked = [], down = [], failed = [], blocking = [], ...rest }) {
  const scene = { ...rest, blocking, marked: new Set(marked), down: new Set(down) };
  const picture = byId("picture");
  // On a narrow screen the marks keep a size that can be read and touched.
  const scale = Math.max(1, 700 / (picture.clientWidth || 800)) / camera.zoom;
  const thin = scale * (nodes.length > 200 ? 0.55 : nodes.length > 60 ? 0.75 : 1);
  picture.replaceChildren();
  frame();
  const urgency = id => (scene.marked.has(id) ? 1e9 : 0) + (scene.utilization[id] ?? 0);
  const order = [...arcs.keys()].filter(id => arcs[id].source !== arcs[id].target).sort((a, b) => urgency(a) - urgency(b));
  for (const arc of areas.length > 0 ? order.map(id => arcs[id]) : []) {
    add(picture, "polyline", { points: outline([nodes[arc.source], arc.middle]), class: "area", ...strokeOf(areaBand(arc.area), thin) });
  }
  for (const id of order) drawArc(picture, scene, id, thin);
  for (const { x, y } of hubs) {
    add(picture, "rect", { x: x - 5 * thin, y: y - 5 * thin, width: 10 * thin, height: 10 * thin, class: "lan" });
  }
  nodes.forEach((node, id) => {
    const group = drawRouter(picture, node, failed.includes(id), thin);
    group.dataset.node = id;
    add(group, "title", {}, [node.name, ...node.exits.slice(0, 8).map(exit => `an exit to ${exit}`)].join("\n"));
  });
  drawLabels(makeLabeller(picture, scale), scene, order.reverse(), scale);
}

// Room goes first to the names of hubs, of exits and of nodes on the chosen paths, then to the
// weights of the fullest arcs, then to the other names.
function drawLabels(label, { marked, weights }, fullestFirst, scale) {
  const rank = nodes.map(node => (node.exits.length > 0 ? 100 : 0));
  arcs.forEach((arc, id) => [arc.source, arc.target].forEach(node => { rank[node] += marked.has(id) ? 1000 : 1; }));
  const byRank = [...nodes.keys()].sort((a, b) => rank[b] - rank[a]);
  const labelNode = id => {
    const { x, y, name, exits } = nodes[id];
    const gap = (exits.length > 0 ? 14 : 7) * scale;
    const around = (w, h) => [{ x, y: y - h - gap }, { x, y: y + h + gap }, { x: x + w + gap, y }, { x: x - w - gap, y }];
    label(name.length > 18 ? `${name.slice(0, 17)}…` : name, around, fontSize, { class: "name" });
  };
  byRank.slice(0, 40).forEach(labelNode);
  for (const id of byId("labels").checked ? fullestFirst : []) {
    const [from, to] = [nodes[arcs[id].source], arcs[id].middle];
    const hasRoom = Math.hypot(to.x - from.x, to.y - from.y) >= 26 * scale;
    if (weights[id] == null || arcs[id].interface !== id || !(marked.has(id) || hasRoom)) continue;
    const along = share => ({ x: from.x + share * (to.x - from.x), y: from.y + share * (to.y - from.y) });
    label(weights[id], () => [0.6, 0.75, 0.45].map(along), fontSize - 1, { class: "weight", "data-weight": id });
  }
  byRank.slice(40).forEach(labelNode);
}

function frame() {
  const [w, h] = [width / camera.zoom, height / camera.zoom];
  byId("picture").setAttribute("viewBox", `${camera.x - w / 2} ${camera.y - h / 2} ${w} ${h}`);
}

function drawLegend() {
  const addEntry = text => {
    const entry = add(byId("legend"), "span");
    const sample = add(entry, "svg", { viewBox: "0 0 34 14" });
    entry.append(` ${text}`);
    return sample;
  };
  byId("legend").append("Utilisation:");
  for (const band of [...BANDS, DOWN, ...areas.map(areaBand)]) add(addEntry(band.label), "path", { d: "M0,7H34", ...strokeOf(band, 1) });
  if (nodes.some(node => node.exits.length > 0)) drawRouter(addEntry("exit"), { x: 24, y: 9, exits: [""] }, false, 0.6);
}

// Connects the zoom and the dragging. A click that ends no drag goes to onClick.
function connectPicture(render, onClick = () => {}) {
  const picture = byId("picture");
  const look = view => { Object.assign(camera, view); render(); };
  let dragged = 0;
  byId("labels").onchange = render;
  byId("zoom-in").onclick = () => look({ zoom: Math.min(camera.zoom * 1.6, 30) });
  byId("zoom-out").onclick = () => look(camera.zoom > 1.7 ? { zoom: camera.zoom / 1.6 } : WHOLE);
  picture.onpointerdown = () => { dragged = 0; };
  picture.onpointermove = ({ buttons, movementX, movementY }) => {
    if (buttons !== 1) return;
    dragged += Math.hypot(movementX, movementY);
    camera.x -= movementX * width / camera.zoom / picture.clientWidth;
    camera.y -= movementY * width / camera.zoom / picture.clientWidth;
    frame();
  };
  picture.onclick = event => { if (dragged < 6) onClick(event); };
  drawLegend();
}

const hubs = placeHubs();
bendLinks();
