// The page of `serve`. It keeps the edits, and asks the server for all that follows from them.
const MOST_ROWS = 14;
const past = []; // Of edits: {weights, links, routers, scale}. The last is in force.
const edits = () => past.at(-1);
let today;
let answer;
let chosen = null; // The arc whose demands are listed.
let measured = null; // {edits, text}
let remarks = null; // {edits, notes}
let isWorking = false;
let isAsking = false;
let isStale = false;

const figure = value => Number(value.toPrecision(4)).toLocaleString("en");
const toggled = (list, item) => (list.includes(item) ? list.filter(other => other !== item) : [...list, item]);

async function ask(question, details = {}) {
  const reply = await fetch(question + location.search, { method: "POST", body: JSON.stringify(details) })
    .catch(() => { throw new Error("the server has stopped; start it again, and open its new link"); });
  if (!reply.ok) throw new Error(await reply.text());
  return reply.json();
}

// Runs the work, and shows what goes wrong with it.
async function attempt(work) {
  byId("error").hidden = true;
  try {
    await work();
  } catch (error) {
    complain(error.message);
  }
}

function complain(message) {
  Object.assign(byId("error"), { hidden: false, textContent: message });
}

// Notes go with the edits that they were made for.
function showNotes(notes) {
  if (notes) remarks = { edits: edits(), notes };
  byId("notes").replaceChildren();
  for (const note of [...today.notes, ...(remarks?.edits === edits() ? remarks.notes : [])]) add(byId("notes"), "li", {}, note);
}

// One question is under way at a time. Edits that come meanwhile are asked about together.
async function refresh() {
  isStale = true;
  if (isAsking) return;
  isAsking = true;
  byId("live").ariaBusy = true;
  await attempt(async () => {
    while (isStale) {
      isStale = false;
      const asked = edits();
      answer = { ...await ask("assess", { ...asked, from: byId("from").value || null, to: byId("to").value || null, through: chosen }), edits: asked };
      render();
    }
  });
  isAsking = false;
  byId("live").ariaBusy = false;
}

function edit(change) {
  if (isWorking) return;
  past.push({ ...edits(), ...change });
  refresh();
}

function toggleLink(id) {
  // On a LAN, an arc is also down if the interface at its far end is.
  const causes = edits().links.filter(link => arcs[link].interface === arcs[id].interface ||
    (arcs[id].lan === null && arcs[link].interface === arcs[arcs[id].reverse].interface));
  edit({ links: causes.length > 0 ? edits().links.filter(link => !causes.includes(link)) : [...edits().links, id] });
}

function setWeight(id, input) {
  if (!input.reportValidity()) return;
  edit({ weights: edits().weights.map((weight, other) => (arcs[other].interface === arcs[id].interface ? input.valueAsNumber : weight)) });
}

function setScale(input) {
  if (input.valueAsNumber > 0) edit({ scale: input.valueAsNumber });
  else complain("the factor on the traffic must be above 0");
}

function showSummary() {
  const row = (name, get) => [name, get(today), get(answer)];
  fillTable(byId("summary"), [
    ["", "today", "now"],
    row("maximum utilisation", one => one.max_utilization.toFixed(3)),
    row("fullest link", one => one.fullest.replace(" -> ", " → ")),
    row("traffic lost", one => figure(one.lost)),
    row("weights changed", one => one.changes),
    ...(measured?.edits === answer.edits ? [["blocking", "", measured.text]] : []),
  ]);
}

function showPaths() {
  const { paths = [], path_count: count, path_fault: fault } = answer;
  byId("path-count").textContent = fault ?? (count > paths.length ? `These are the ${paths.length} most used of ${figure(count)} paths.` : "");
  byId("path-count").hidden = byId("path-count").textContent === "";
  const hasDelay = paths.some(path => path.delay > 0);
  fillTable(byId("paths"), [
    ["path", "share", "cost", "delay, ms"],
    ...paths.map(path => [path.routers.join(" → ") + (path.arrives ? "" : " (no route)"), percent(path.share), path.cost, figure(1000 * path.delay)]),
  ].map(cells => cells.slice(0, hasDelay ? 4 : 3)));
}

function showDemands(table, title, demands, total) {
  fillTable(table, [
    [title, "volume"],
    ...demands.map(({ source, target, volume }) => [`${source} → ${target}`, figure(volume)]),
    ...(total > demands.length ? [[`and ${figure(total - demands.length)} more`, ""]] : []),
  ]);
}

// A small network's links keep their places. Of a large one's, those come first that are chosen, edited or full.
function listLinks() {
  const wanted = byId("find").value.toLowerCase().split(/\s+/);
  const found = [...arcs.keys()].filter(id => wanted.every(word => describe(arcs[id]).toLowerCase().includes(word)));
  byId("link-count").textContent = found.length > MOST_ROWS ? `${MOST_ROWS} of ${found.length}, the fullest first` : "";
  if (found.length <= MOST_ROWS) return found;
  const isEdited = id => answer.edits.links.includes(id) || (answer.changes <= 4 && answer.edits.weights[id] !== today.weights[id]);
  const urgency = id => (id === chosen ? 2e9 : isEdited(id) ? 1e9 : answer.utilization[id]);
  return found.sort((a, b) => urgency(b) - urgency(a)).slice(0, MOST_ROWS);
}

function showLinks() {
  const focus = document.activeElement.id;
  const down = new Set(answer.down);
  const control = (cell, tag, id, what, attributes, text) =>
    add(cell, tag, { id: `${what}-${id}`, "aria-label": `${describe(arcs[id])}: ${what}`, ...attributes }, text);
  fillTable(byId("links"), [["link", "weight", "today", "now", "down"], ...listLinks().map(id => [
    cell => {
      const name = describe(arcs[id]) + (arcs[id].port && ` (${arcs[id].port})`);
      control(cell, "button", id, "demands", { class: "plain", "aria-pressed": id === chosen }, name).onclick = () => {
        chosen = id === chosen ? null : id;
        refresh();
      };
    },
    cell => {
      const input = control(cell, "input", id, "weight", { class: "edits", type: "number", min: 1, max: 65535, required: "", value: answer.edits.weights[id] });
      input.classList.toggle("changed", answer.edits.weights[id] !== today.weights[id]);
      input.onchange = () => setWeight(id, input);
    },
    percent(today.utilization[id]),
    percent(answer.utilization[id]),
    cell => Object.assign(control(cell, "input", id, "down", { class: "edits", type: "checkbox" }), { checked: down.has(id), onchange: () => toggleLink(id) }),
  ])]);
  if (focus) byId(focus)?.focus({ preventScroll: true });
}

function enableControls() {
  for (const control of document.querySelectorAll(".edits")) control.disabled = isWorking;
  byId("undo").disabled = byId("reset").disabled = isWorking || past.length === 1;
}

function render() {
  const { edits: { weights, routers, scale }, utilization, down, path_arcs: marked } = answer;
  drawPicture({ weights, utilization, down, marked, failed: routers });
  showSummary();
  showNotes();
  showPaths();
  showLinks();
  showDemands(byId("crossing"), chosen === null ? "" : `demands on ${describe(arcs[chosen])}`, answer.demands ?? [], answer.demand_count);
  showDemands(byId("lost"), "demands that lose traffic", answer.cut_off, answer.cut_off_count);
  byId("scale").value = scale;
  if (document.activeElement !== byId("slider")) byId("slider").value = scale;
  enableControls();
}

// Starts long work on the server, and shows its progress. Returns its result.
async function work(question, details, canStop) {
  const show = isOn => {
    isWorking = isOn;
    byId("job").hidden = !isOn;
    byId("stop").hidden = !canStop;
    enableControls();
  };
  show(true);
  try {
    for (let job = await ask(question, { ...edits(), ...details }); ; job = await ask("job", job)) {
      if (job.result) return job.result;
      byId("stage").textContent = `${job.stage}, ${job.seconds.toFixed(0)} s`;
      await new Promise(wake => setTimeout(wake, 150));
    }
  } finally {
    show(false);
  }
}

async function download(details) {
  const { name, text, notes } = await ask("export", { ...edits(), ...details });
  const href = URL.createObjectURL(new Blob([text], { type: "text/plain" }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
  showNotes(notes);
}

async function clickPicture({ target, shiftKey }) {
  const { arc, node, weight } = target.closest("[data-arc], [data-node], [data-weight]")?.dataset ?? {};
  if (weight !== undefined) {
    chosen = Number(weight);
    byId("find").value = "";
    await refresh();
    byId(`weight-${chosen}`)?.focus();
    byId(`weight-${chosen}`)?.select();
  } else if (node !== undefined && shiftKey) {
    const isSecond = byId("from").value !== "" && byId("to").value === "";
    byId("to").value = "";
    byId(isSecond ? "to" : "from").value = names[node];
    refresh();
  } else if (node !== undefined) {
    edit({ routers: toggled(edits().routers, Number(node)) });
  } else if (arc !== undefined) {
    toggleLink(Number(arc));
  }
}

function connectControls() {
  const onClick = (id, action) => { byId(id).onclick = () => attempt(action); };
  onClick("undo", () => { past.pop(); return refresh(); });
  onClick("reset", () => edit(past[0]));
  onClick("stop", () => ask("stop"));
  onClick("tune", async () => {
    if (!byId("most").reportValidity()) return;
    const { weights, notes } = await work("tune", { max_changes: byId("most").valueAsNumber }, true);
    edit({ weights });
    showNotes(notes);
  });
  onClick("measure", async () => {
    const { text, notes } = await work("blocking", {}, false);
    measured = { edits: edits(), text };
    showNotes(notes);
    render();
  });
  onClick("save-weights", () => download({}));
  onClick("save-configuration", () => download({ format: byId("format").value, undo: false }));
  onClick("save-undo", () => download({ format: byId("format").value, undo: true }));
  byId("scale").onchange = () => setScale(byId("scale"));
  // One pull of the slider is one step to undo.
  let pull = null;
  byId("slider").oninput = () => {
    if (edits() === pull) past.pop();
    setScale(byId("slider"));
    pull = edits();
  };
  byId("slider").onchange = () => { pull = null; };
  byId("from").onchange = byId("to").onchange = refresh;
  byId("find").oninput = () => { showLinks(); enableControls(); };
  names.forEach((name, id) => {
    if (id < nodes.length) add(byId("routers"), "option", { value: name });
    if (name !== "") add(byId("targets"), "option", { value: name });
  });
  connectPicture(render, clickPicture);
}

attempt(async () => {
  today = await ask("today");
  past.push({ weights: today.weights, links: [], routers: [], scale: 1 });
  connectControls();
  await refresh();
});
