// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-page.h"

namespace ns3::ospfte
{

const char* const PAGE_STYLE = R"css(
body { font: 16px/1.45 system-ui, sans-serif; color: #1a1a1a; background: #fff;
       max-width: 68rem; margin: 2rem auto; padding: 0 1rem; }
h1 { font-size: 1.6rem; }
h2 { font-size: 1.2rem; margin-top: 2.2rem; border-bottom: 1px solid #ccc; break-after: avoid; }
table { border-collapse: collapse; margin: 1rem 0; font-variant-numeric: tabular-nums; }
th, td { padding: .2rem .8rem; text-align: right; border-bottom: 1px solid #e4e4e4; }
th:first-child { text-align: left; padding-left: 0; }
tr + tr th { font-weight: normal; }
pre { background: #f5f5f5; padding: .7rem; white-space: pre-wrap; overflow-wrap: anywhere; }
figure { margin: 1.2rem 0; max-width: 54rem; }
figcaption, footer, .hint { color: #555; font-size: .9rem; }
footer { margin-top: 3rem; }
figure, table, #picture { break-inside: avoid; }
button, select { font: inherit; }
button { padding: .2rem .7rem; border: 1px solid #888; border-radius: 4px; background: #fff; }
button[aria-pressed=true] { background: #1a1a1a; color: #fff; }
.controls, #legend { display: flex; flex-wrap: wrap; gap: .4rem; align-items: center; margin: .5rem 0; }
[hidden] { display: none !important; }
#legend { font-size: .9rem; }
#legend svg { width: 34px; height: 12px; margin-left: .6rem; }
#picture { width: 100%; border: 1px solid #ddd; cursor: grab; user-select: none; touch-action: pan-y; }
#picture text { text-anchor: middle; dominant-baseline: central; paint-order: stroke;
                stroke: #fff; stroke-linejoin: round; pointer-events: none; }
#picture .name { font-weight: 600; }
#picture .faded { opacity: .35; }
@media print { body { margin: 0; font-size: 11pt; } .controls, .hint { display: none; } }
)css";

const char* const PICTURE_MARKUP = R"html(
<noscript><p>The picture needs JavaScript. The CSV files hold the same numbers.</p></noscript>
<div class="controls" id="views" role="group" aria-label="Method"></div>
<div class="controls">
  <span id="demand"><label>Shortest paths from <select id="source"></select></label>
  <label>to <select id="target"></select></label></span>
  <label><input type="checkbox" id="labels" checked> weights</label>
  <button id="zoom-in" aria-label="Zoom in">+</button>
  <button id="zoom-out" aria-label="Zoom out">&minus;</button>
</div>
<div class="controls" id="trace" hidden>
  <button id="back">Previous iteration</button> <button id="forward">Next iteration</button>
</div>
<p id="status" aria-live="polite"></p>
<svg id="picture" role="img" aria-label="The network, coloured by utilisation"></svg>
<div id="legend">Utilisation:</div>
<p class="hint">Each half of a link is the direction that leaves its node. Zoom in to see labels
that have no room, drag to move, and point at a link for its numbers.</p>
<pre id="step" hidden></pre>
<table id="worst"></table>
)html";

} // namespace ns3::ospfte
