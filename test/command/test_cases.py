# SPDX-License-Identifier: GPL-2.0-or-later
"""Files as people keep them, from test/samples/cases, each with its right value."""

import csv
import re
import shutil

from support import ROOT, Case, main

# The words after "info"; nodes and arcs; the total capacity in Gbit/s; today's weights; the note, which --strict refuses.
NETWORKS = [
    ("both-directions.csv", 3, 6, 60, [10, 10, 10, 50, 30, 30], "--duplex"),
    ("both-directions.csv --duplex", 3, 12, 120, None, None),
    ("both-directions.json", 2, 2, 2, [10, 20], "--duplex"),
    ("cost-column.csv", 3, 6, 42, [10, 10, 10, 10, 100, 100], "today's weights"),
    ("cost-column.csv --columns=cost=cost", 3, 6, 42, [], None),
    ("one-metric-blank.csv", 3, 6, 42, [10, 10, 10, 10, 100, 100], "one-metric-blank.csv:3"),
    ("rocketfuel-plain-first.weights", 3, 4, 4, [5, 5, 8, 8], "no capacity"),
    ("commented-header.txt", 3, 4, 82, [10, 10, 100, 100], None),
    ("pandas-numbered-header.csv", 3, 6, 0.6, [], "number the columns"),
    ("unit-column.csv", 3, 4, 20.2, [], None),
    ("name-case.csv", 5, 8, 80, [], "--merge-names"),
    ("name-case.csv --merge-names", 4, 8, 80, [], None),
    ("float-ids-links.csv", 6, 6, 0.06, [], "--merge-names"),
    ("yed.graphml", 3, 6, 0.06, [], None),
    ("unit-100ge.csv", 2, 2, 200, [], None),
    ("unit-lag.csv", 2, 2, 40, [], None),
    ("unit-oc192.csv", 2, 2, 2 * 9.95328, [], None),
    ("header-a-z.csv", 2, 2, 20, [], None),
    ("isis-metric-header.csv", 2, 2, 20, [10, 10], None),
    ("ospf-cost-attribute.gml", 3, 4, 0.4, [5, 5, 500, 500], None),
    ("per-direction-metric.csv", 2, 2, 20, [10, 20], None),
    ("reverse-metric.csv", 2, 2, 20, [10, 20], None),
    ("wide-metric.csv", 3, 6, 60, [], "99100"),
    ("lag-members.csv", 3, 6, 80, [10] * 6, None),
    ("nan-coordinate.gml", 2, 2, 0.02, [], None),
    ("nan-coordinate.json", 2, 2, 0.02, [], None),
    ("latency-text.csv", 3, 4, 40, [], "delay"),
    ("latency-msec.csv", 2, 2, 20, [], None),
    ("nodes-by-name.json", 2, 2, 2, [10, 20], "--duplex"),
    ("d3-indices.json", 3, 4, 0.06, [], None),
    ("edge-pairs.txt", 3, 6, 6, [], "--columns"),
    ("count-line-4col.txt", 3, 6, 4.8, None, "--columns"),
    ("adjacency-named.csv", 3, 6, 0.07, [], "--columns"),
    ("adjacency7.txt", 7, 14, 14, [], "adjacency"),
    ("weight-thousands.csv", 3, 6, 6, [1000, 1000, 5, 5, 5, 5], "no capacity"),
    ("plural-headings.txt", 3, 4, 1.6, [7, 7, 3, 3], None),
    ("dot-unit.dot", 3, 4, 20.2, [], None),
    ("dot-exp.dot", 2, 2, 2e6, [], None),
    ("cp1258.csv --encoding=CP1258", 3, 4, 40, [], None),
    ("netbox-import.csv --capacity=10G", 3, 6, 60, [], 'csv:4: 1 link with the status "planned"'),
    ("netbox-import.csv", 3, 6, 6, [], "no capacity"),
    ("counts-and-flags.txt --columns=source,target,weight,capacity,-", 3, 6, 12, [120, 120, 340, 340, 560, 560],
     "txt:5: 1 short row after the 3 links announced"),
    ("old-unit-column.csv", 3, 4, 0.4, [], None),
]

# The network; the demands; their count and total; the note, which --strict refuses.
DEMANDS = [
    ("tri-mbps.csv", "matrix-corner-unit.csv", 6, 17000, None),
    ("tri-mbps.csv", "matrix-title-unit.csv", 6, 17000, None),
    ("tri-10g.csv", "matrix-bare.csv", 6, 12500, "counts as bit/s"),
    ("tri-mbps.csv", "flow-id-as-volume.csv", 2, 11000, '"flow"'),
    ("tri-numbered.csv", "matrix-no-names.txt", 6, 9, "a list or a matrix"),
    ("tri-10g.csv", "demand-header-unit-only.csv", 1, 100, None),
    ("tri-mbps.csv", "start-end-demands.csv", 1, 4000, None),
    ("tri-mbps.csv", "timestamp-demands.csv", 1, 5000, None),
    ("tri-mbps.csv", "matrix-totals.csv", 6, 7, None),
    ("tri-mbps.csv", "matrix-pivot.csv", 2, 3, None),
    ("tri-mbps.csv", "matrix-upper-header.csv", 6, 7, '"ALDER"'),
    ("five-routers.csv", "unit-among-words.csv", 1, 600, None),
    ("five-routers.csv", "number-and-unit.csv", 2, 800, '"Demand" may matter'),
    ("five-routers.csv", "totem.xml", 1, 0.2505, None),
]

UTILIZATIONS_BY_HOP_COUNT = [
    ("tri-mbps.csv --demands=header-unit-demands.csv", 1.2),
    ("header-unit-links.csv --demands=demand-5gbps.csv", 0.5),
    ("no-capacity.gml --capacity=10000 --demands=demand-5gbps.csv", 0.5),
    ("no-capacity.csv --capacity=10000 --demands=demand-5gbps.csv", 0.5),
    ("sndlib-bitspersec.xml --demands=demand-5gbps.csv", 0.5),
    ("sndlib-routing-unit.txt", 1.55),
    ("topohub-like.json --scale=1e6", 0.353),
    ("yed.graphml --demands=one-demand.csv --scale=0.001", 0.5),
]


class Cases(Case):
    def setUp(self):
        super().setUp()
        shutil.copytree(ROOT / "test/samples/cases", self.folder, dirs_exist_ok=True)

    def check_note(self, note, *words):
        self.assertIn(note or "", self.command(*words).stderr)
        self.command(*words, "--strict", status=2 if note else 0)

    def test_networks(self):
        for line, nodes, arcs, capacity, weights, note in NETWORKS:
            with self.subTest(line):
                info = self.json("info", *line.split())
                self.assertEqual((info["nodes"], info["arcs"]), (nodes, arcs))
                self.assertAlmostEqual(info["total_capacity"] * info["rate_unit"] / 1e9, capacity)
                self.check_note(note, "info", *line.split())
                if weights is not None:
                    found = info["has_weights"] and self.json("weights", *line.split(), "--method=given")["weights"]
                    self.assertEqual(found or [], weights)

    def test_demands(self):
        for network, demands, count, total, note in DEMANDS:
            with self.subTest(demands):
                info = self.json("info", network, f"--demands={demands}")
                self.assertEqual((info["demands"], info["total_demand"]), (count, total))
                self.assertEqual(info["matrices"], 3 if "timestamp" in demands else 1)
                self.check_note(note, "info", network, f"--demands={demands}")

    def test_units_meet(self):
        for line, utilization in UTILIZATIONS_BY_HOP_COUNT:
            with self.subTest(line):
                self.assertAlmostEqual(self.json("weights", *line.split(), "--method=hop")["max_utilization"], utilization)
        self.assertRegex(self.command("compare", "topohub-like.json", "--calls=100").stderr, "orders of magnitude.*--scale")

    def test_directions(self):
        plan = self.json("weights", "both-directions.csv", "--demands=tri-demands.csv")
        self.assertAlmostEqual(plan["utilization_bound"], 0.6, 5)
        plan = self.json("weights", "parallel-directed.csv", "--directed", "--symmetric", "--demands=parallel-demands.csv")
        self.assertLessEqual(plan["max_utilization"], 0.08)
        self.assertEqual(plan["weights"], plan["weights"][::-1])
        for command in ["weights", "export"]:
            self.assertIn("RFC 2328", self.command(command, "one-way.csv", "--directed").stderr)
            self.assertIn("RFC 2328", self.command(command, "one-way.csv", "--directed", "--strict", status=2).stderr)

    def test_only_a_command_that_needs_todays_weights_objects_to_a_wide_metric(self):
        self.command("weights", "wide-metric.csv", "--demands=one-demand.csv")
        self.command("export", "wide-metric.csv", "--weights=hop")
        for words in [["export"], ["simulate"], ["weights", "--max-changes=1"]]:
            self.assertRegex(self.command(*words, "wide-metric.csv", status=2).stderr, r"csv:3: today's .*99100")

    def test_exports(self):
        text = self.command("export", "cost-column.csv", "--router=alder").stdout
        self.assertEqual(re.findall(r"cost (\d+)", text), ["10", "100"])
        self.assertIn("interface Port-channel12\n", self.command("export", "interface-space.csv", "--format=cisco").stdout)
        self.assertEqual(self.command("export", "lag-members.csv", "--router=alder").stdout.count("interface ae0"), 1)
        self.command("export", "cost-column.csv", "--weights=hop", "--output=out")
        undo = self.command("export", "cost-column.csv", "--weights=hop", "--router=alder", "--undo").stdout
        self.assertEqual((self.folder / "out/undo/alder.conf").read_text(), undo)
        self.assertIn("cost 100", undo)

    def test_the_steps_of_a_rollout_lead_to_the_new_weights(self):
        words = ["export", "cost-column.csv", "--weights=hop", "--rollout"]
        steps = self.json(*words, "--output=out")["steps"]
        self.assertEqual(set(steps[-1]["weights"]), {1})
        self.assertEqual(len(list((self.folder / "out").glob("step-*/undo"))), len(steps))
        for step in steps:
            self.assertEqual(step["files"].keys(), step["undo"].keys())
            self.assertNotEqual(step["files"], step["undo"])
        self.assertIn("neither --all", self.command(*words, "--all", status=2).stderr)
        self.assertIn("today's weights", self.command("export", "tri-mbps.csv", "--weights=hop", "--rollout", status=2).stderr)

    def test_an_infinite_capacity_is_no_limit(self):
        self.write("far.csv", "birch,cedar,900")
        self.assertEqual(self.json("solve", "nx-inf.json", "--demands=far.csv")["objective"], 900)

    def test_info_says_what_each_column_is(self):
        columns = self.json("info", "tri-mbps.csv", "--demands=flow-id-as-volume.csv")["columns"]
        roles = {column["heading"]: (column["role"], column["unit"]) for column in columns}
        self.assertEqual(roles["capacity (Mbps)"], ("capacity", 1e6))
        self.assertEqual((roles["flow"], roles["size"]), ((None, None), ("demand", None)))
        self.write("odd.gml", "graph [ node [ id 0 ] node [ id 1 ] edge [ source 0 target 1 hue 3 ] ]")
        self.assertIn('ignoring the attributes "hue"', self.command("info", "odd.gml").stderr)

    def test_a_foreign_format_is_refused_by_name(self):
        self.assertIn("Net2Plan", self.command("info", "tiny.n2p", status=2).stderr)


class Upgrading(Case):
    """The figures are those of release 0.1.0, and small enough to check by hand."""

    def setUp(self):
        super().setUp()
        shutil.copytree(ROOT / "test/samples/cases", self.folder, dirs_exist_ok=True)

    def changed_costs(self, *words):
        """The costs that export writes, by router."""
        files = self.json("export", *words)["files"]
        return {name[0]: [int(cost) for cost in re.findall(r"ospf cost (\d+)", text)] for name, text in files.items()}

    def test_old_weights_open(self):
        self.assertEqual(self.changed_costs("old-both-ways.csv", "--weights=old-both-ways-weights.csv"),
                         {"A": [3], "B": [3, 1], "C": [1]})
        words = ["simulate", "old-eth0.csv", "--demands=old-d1.csv", "--weights=old-eth0-weights.csv", "--calls=2000"]
        self.assertIn("do not fit a LAN", self.command(*words, "--strict").stderr)
        self.command(*words, "--output=out")
        with open(self.folder / "out/arcs-given.csv", encoding="utf-8") as file:
            used = {row["source"] + row["target"] for row in csv.DictReader(file) if float(row["load"]) > 0}
        self.assertEqual(used, {"AB", "BC"})

    def test_old_paths_open(self):
        plan = self.json("weights", "old-bundle.csv", "--demands=old-d1.csv", "--paths=old-bundle-paths.txt", "--strict")
        a_b, _, b_c, _, a_c, _ = plan["weights"]
        self.assertLess(a_b + b_c, a_c)

    def test_each_recipe_gives_the_old_meaning(self):
        self.write("dated.csv", "date,source,target,demand\nMon,A,C,10\nTue,A,C,30")
        self.write("last.csv", "A,C,20")
        for words, key, new, recipe, old in [
            ("old-eth0.csv --demands=dated.csv", "total_demand", 20, "--columns=-,source,target,demand", 40),
            ("old-both-ways.csv", "arcs", 4, "--duplex", 6),
            ("cost-column.csv", "has_weights", True, "--columns=cost=cost", False),
            ("old-bundle.csv", "arcs", 6, "--columns=source,target,capacity,-,-", 8),
        ]:
            with self.subTest(words):
                self.assertEqual(self.json("info", *words.split())[key], new)
                self.assertEqual(self.json("info", *words.split(), recipe)[key], old)
        for demands, total in [(["--demands=old-d1.csv", "--demands=last.csv"], 35), (["--demands=last.csv"], 20)]:
            self.assertEqual(self.json("info", "old-eth0.csv", *demands)["total_demand"], total)
        self.write("two.csv", "A,C,50\nB,C,50")
        words = ["weights", "old-eth0.csv", "--demands=two.csv", "--method=hop"]
        self.assertEqual(self.json(*words)["max_utilization"], 1)
        self.assertEqual(self.json(*words, "--point-to-point")["max_utilization"], 0.5)


main()
