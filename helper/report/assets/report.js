// The saved report: a switch between its views, and the steps of a trace.
const shown = { view: views.length - 1, step: null };

// Follows the next hops that the module has computed for one target.
function followRoutes(letters, source) {
  const nextHops = nodes.map(() => []);
  arcs.forEach((arc, id) => { if ((letters.charCodeAt(id >> 2) - 97) >> (id % 4) & 1) nextHops[arc.source].push(id); });
  const counts = new Map();
  const countFrom = node => {
    if (!counts.has(node)) counts.set(node, nextHops[node].reduce((sum, id) => sum + countFrom(arcs[id].target), 0) || 1);
    return counts.get(node);
  };
  const count = nextHops[source].length > 0 ? countFrom(source) : 0;
  return { count, marked: [...counts.keys()].flatMap(node => nextHops[node]) };
}

// What the picture shows now: a view or an iteration, with the arcs to pick out.
function currentScene() {
  if (shown.step !== null) {
    const status = `Iteration ${shown.step + 1} of ${steps.length}. Labels are c + w; the cycles stand out.`;
    return { ...steps[shown.step], blocking: [], status };
  }
  const view = views[shown.view];
  const loaded = view.utilization.length > 0;
  const status = view.name + (loaded ? `: the fullest link is at ${percent(Math.max(...view.utilization))}.` : ".");
  if (byId("source").value === "" || !view.routes) return { ...view, status };
  const [source, target] = ["source", "target"].map(id => Number(byId(id).value));
  const { marked, count } = followRoutes(view.routes[target], source);
  return { ...view, marked, status: `${status} ${describe({ source, target })} takes ${count} path${count === 1 ? "" : "s"}.` };
}

function listWorstLinks(scene) {
  const blocks = scene.blocking.some(([calls]) => calls > 0);
  const badness = id => (blocks ? scene.blocking[id][0] : scene.utilization[id]);
  const worst = [...arcs.keys()].filter(id => badness(id) > 0).sort((a, b) => badness(b) - badness(a)).slice(0, 8);
  fillTable(byId("worst"), [
    [blocks ? "Links that block most" : "Fullest links", "weight", "utilisation", "calls blocked", "blocking"],
    ...worst.map(id => [describe(arcs[id]), scene.weights[id] ?? "", percent(scene.utilization[id]), ...(scene.blocking[id] ?? [])]),
  ].map(cells => cells.slice(0, blocks ? 5 : 3)));
}

function render() {
  const scene = currentScene();
  drawPicture(scene);
  listWorstLinks(scene);
  byId("status").textContent = scene.status;
  byId("step").hidden = shown.step === null;
  byId("step").textContent = scene.text ?? "";
  [...byId("views").children].forEach((button, view) => button.setAttribute("aria-pressed", shown.step === null && view === shown.view));
}

function show(update) {
  Object.assign(shown, update);
  render();
}

function listTargets(select, ids) {
  for (const id of [...ids].sort((a, b) => names[a].localeCompare(names[b], "en", { numeric: true }))) {
    add(select, "option", { value: id }, names[id]);
  }
}

views.forEach(({ name }, view) => { add(byId("views"), "button", {}, name).onclick = () => show({ view, step: null }); });
const sources = [...nodes.keys()].filter(id => nodes[id].targets.length > 0);
byId("demand").hidden = sources.length === 0 || views.every(view => !view.routes);
add(byId("source"), "option", { value: "" }, "(none)");
listTargets(byId("source"), sources);
byId("source").onchange = () => {
  byId("target").replaceChildren();
  listTargets(byId("target"), nodes[byId("source").value]?.targets ?? []);
  show({ step: null });
};
byId("target").onchange = () => show({ step: null });
byId("trace").hidden = steps.length === 0;
byId("back").onclick = () => show({ step: Math.max((shown.step ?? 0) - 1, 0) });
byId("forward").onclick = () => show({ step: Math.min((shown.step ?? -1) + 1, steps.length - 1) });
connectPicture(render);
render();
