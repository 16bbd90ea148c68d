# SPDX-License-Identifier: GPL-2.0-or-later
"""Dumps of networks with exits, borders and odd interfaces, from test/samples/cases, each with its right value."""

import csv
import re
import shutil

from support import ROOT, Case, main
from textbook import Arc, Exit, Routers

NEAREST_EXIT = ["nearest-exit-bird.txt", "--capacities=nearest-exit-capacities.csv"]
TWO_BORDERS = ["two-borders-frr.txt", "--capacities=two-borders-capacities.csv", "--demands=two-borders-demands.csv"]


def router(number):
    return f"192.0.2.{number}"


class LiveCase(Case):
    def setUp(self):
        super().setUp()
        shutil.copytree(ROOT / "test/samples/cases", self.folder, dirs_exist_ok=True)

    def list_arcs(self, *words):
        self.command("weights", *words, "--method=given", "--output=given")
        with open(self.folder / "given/arcs.csv") as arcs, open(self.folder / "given/weights.csv") as weights:
            return [Arc(arc["source"], arc["target"], 0, float(arc["capacity"]), int(row["weight"]))
                    for arc, row in zip(csv.DictReader(arcs), csv.DictReader(weights))]


class Exits(LiveCase):
    def nearest(self, arcs, weights, exits):
        routers = Routers(arcs, weights)
        distances = {source: [routers.distances_to(0, out)[source] for out in exits] for source in routers.areas}
        return {source: [distance == min(own) for distance in own] for source, own in distances.items()}

    def test_traffic_for_the_default_route_gets_a_true_promise(self):
        volumes = {router(3): 400, router(4): 400, router(5): 200, router(6): 200}
        # Two addresses in one prefix are no repeated demand.
        self.write("out.csv", "".join(f"{source},{target},{volume / 2}\n" for source, volume in volumes.items()
                                      for target in ("0.0.0.0/0", "198.51.100.7")))
        plan = self.json("weights", *NEAREST_EXIT, "--demands=out.csv", "--strict")
        exits = [Exit(router(1), 1, 1), Exit(router(2), 1, 1)]
        self.assertAlmostEqual(Routers(self.list_arcs(*NEAREST_EXIT), plan["weights"]).utilization([(exits, volumes)]), 0.5)
        self.assertAlmostEqual(plan["max_utilization"], 0.5)

    def test_traffic_by_router_keeps_its_exits_under_every_method(self):
        words = ["weights", *NEAREST_EXIT, "--demands=nearest-exit-demands.csv"]
        arcs, exits = self.list_arcs(*NEAREST_EXIT), [router(1), router(2)]
        before = self.nearest(arcs, [arc.weight for arc in arcs], exits)
        for method in ["tuned", "even-split", "augmented", "simplex", "optimal-split"]:
            plan = self.json(*words, f"--method={method}")
            self.assertEqual(self.nearest(arcs, plan["weights"], exits), before, method)
            self.assertIn("--free-exits", plan["notes"][-1])
        freed = self.json(*words, "--free-exits", "--output=freed")
        self.assertAlmostEqual(freed["max_utilization"], 0.5)
        self.assertNotEqual(self.nearest(arcs, freed["weights"], exits), before)
        self.assertIn("change the nearest border or exit",
                      self.command("export", *words[1:], "--weights=freed/weights.csv").stderr)
        self.assertIn("change the nearest border or exit",
                      self.command(*words, "--method=hop").stderr)

    def test_flagged_borders_stay_the_nearest_and_costs_keep_their_scale(self):
        plan, arcs, borders = self.json("weights", *TWO_BORDERS), self.list_arcs(*TWO_BORDERS), [router(3), router(4)]
        self.assertAlmostEqual(plan["max_utilization"], 0.45)
        self.assertEqual(self.nearest(arcs, plan["weights"], borders), self.nearest(arcs, [arc.weight for arc in arcs], borders))
        self.assertLessEqual(plan["changes"], 3)
        self.assertIn("none of its summaries", self.command("weights", *TWO_BORDERS, "--strict", status=2).stderr)

    def test_a_node_for_the_internet_becomes_a_list_of_exits(self):
        self.write("exits.csv", "destination,router,metric,type\nInternet,C,1,1\nInternet,E,1,E1\n")
        words = ["--exits=exits.csv", "--demands=internet-demands.csv"]
        self.assertIn("remove its links", self.command("info", "internet-node.csv", *words, status=2).stderr)
        self.write("links.csv", re.sub(".*Internet.*\n", "", (self.folder / "internet-node.csv").read_text()))
        routes = {route["destination"]: route for route in self.json("routes", "links.csv", *words, "--router=E")["routes"]}
        self.assertEqual([routes["C"]["cost"], routes["C"]["next_hops"], routes["Internet"]["next_hops"]], [20, ["B"], []])

    def test_a_row_of_exits_replaces_the_routers_own(self):
        words = ["routes", *NEAREST_EXIT, f"--router={router(1)}", "--to=0.0.0.0/0"]
        route = self.json(*words, "--exits=" + self.write("exits.csv", f"0.0.0.0/0,{router(1)},20000,2"))["routes"][0]
        self.assertEqual((route["type"], route["type2_cost"]), ("external-2", 20000))

    def test_demands_that_could_hide_a_slip_get_a_note(self):
        self.write("exits.csv", f"10.99.0.0/16,{router(3)},1,1")
        for rows, note in [(f"{router(3)},192.0.22.1,1", 'only the default route holds "192.0.22.1"'),
                           (f"{router(3)},{router(1)},1\n{router(1)},10.99.0.0/16,1", "prefixes that no demand names")]:
            words = [*NEAREST_EXIT, "--exits=exits.csv", "--demands=" + self.write("demands.csv", rows), "--moves=10"]
            self.assertIn(note, self.command("weights", *words).stderr)

    def test_a_bad_list_of_exits_is_refused(self):
        for rows, cause in [("X,A,1,3", "1 or 2"), ("X,A,-1,1", "whole number"), ("X,Q,1,1", "no node"), ("", "no exit"),
                            ("X,A,1,1\nX,A,2,1", "already"), ("X,A,1,1\nx,B,1,1", "nearly alike"), ("X,A,,1", "no metric"),
                            ("10.0.0.0/33,A,1,1", "a prefix looks like")]:
            self.write("exits.csv", "destination,router,metric,type\n" + rows)
            self.assertIn(cause, self.command("info", "internet-node.csv", "--exits=exits.csv", "--strict", status=2).stderr)

    def test_no_step_loops_for_an_exit_or_a_subnet(self):
        self.write("exits.csv", f"0.0.0.0/0,{router(4)},1,1\n0.0.0.0/0,{router(5)},1,1\n")
        for name, more in [("default", ["--exits=exits.csv"]), ("link", [])]:
            arcs = self.list_arcs(f"rollout-{name}-db.txt")
            targets = [(one, other) for one, arc in enumerate(arcs) for other, back in enumerate(arcs) if arc[:2] == back[1::-1]]
            targets += [[Exit(router(4), 1, 1), Exit(router(5), 1, 1)]] * len(more)
            before = [arc.weight for arc in arcs]
            files = [f"rollout-{name}-db.txt", f"--weights=rollout-{name}-weights.csv"]
            for step in self.json("export", *files, "--rollout", *more)["steps"]:
                self.assertFalse(Routers(arcs, before).may_loop(step["weights"], targets))
                before = step["weights"]


class Live(LiveCase):
    def test_a_router_in_maintenance_keeps_its_configured_costs(self):
        for words, key, costs in [(["maxmetric-frr.txt"], "192_0_2_2.conf", ["10", "15", "10"]),
                                  (["bird-shared-stub.txt", "--format=bird"], "192_0_2_3.conf", ["10", "10"])]:
            files = self.json("export", *words, "--weights=hop", "--all")
            for kind in ["files", "undo"]:
                self.assertEqual(re.findall(r"(?:ospf cost| =) (\d+)", files[kind][key]), costs)
            self.assertEqual(self.json("weights", words[0], "--method=given")["weights"].count(65535), len(costs))

    def test_a_link_of_bird_is_named_by_its_own_subnet(self):
        text = self.command("export", "bird-shared-stub.txt", "--format=bird", f"--router={router(1)}").stdout
        self.assertEqual(re.findall(r"define (\w+)", text), ["cost_10_9_1_0_30", "cost_10_9_2_0_30"])

    def test_each_address_of_an_interface_gets_its_own_cost(self):
        self.write("new.csv", "".join(f"{router(one)},{router(other)},{cost}\n" for one, other, cost in [(1, 2, 5), (1, 3, 7)]))
        text = self.command("export", "two-addresses.txt", "--weights=new.csv", f"--router={router(1)}").stdout
        self.assertEqual(re.findall(r"interface (.*)\n ip ospf cost (.*)", text),
                         [("eth0", "5 10.0.1.1"), ("eth0", "7 10.0.2.1")])

    def test_one_process_or_vrf_is_chosen(self):
        text = (self.folder / "two-processes.txt").read_text()
        self.write("vrfs.txt", re.sub(r"(OSPF Router.*) \(Process ID (\d)\)", r"VRF Name: v\2\n\1", text))
        for file, second in [("two-processes.txt", "2"), ("vrfs.txt", "v2")]:
            for words, first in [([], "1.1.1.1"), ([f"--process={second}", "--strict"], "172.16.0.1")]:
                routes = self.json("routes", file, "--capacity=10", *words)["routes"]
                self.assertEqual((len(routes), routes[0]["router"]), (4, first))
            self.assertIn("--process", self.command("info", file, "--capacity=10", "--strict", status=2).stderr)
        # Two routers of one network need not give their processes the same number.
        self.write("one.txt", text.replace("172.16.0.1", "2.2.2.2").replace("172.16.0.9", "1.1.1.1"))
        self.command("info", "one.txt", "--capacity=10", "--strict")

    def test_a_multipoint_interface_has_one_weight_and_one_port(self):
        words = ["p2mp.txt", "--capacities=p2mp-capacities.csv", "--demands=p2mp-demands.csv", "--strict"]
        plan = self.json("weights", *words)
        self.assertAlmostEqual(plan["max_utilization"], 0.9)
        self.assertAlmostEqual(plan["utilization_bound"], 0.9)
        self.assertEqual(self.json("simulate", *words, "--calls=1000")["offered"], 1000)

    def test_capacities_by_subnet_or_from_snmp(self):
        for name in ["by-subnet", "ifspeed"]:
            info = self.json("info", "ios.txt", f"--capacities=capacities-{name}.csv", "--strict")
            self.assertEqual(info["total_capacity"] * info["rate_unit"], 42e9)
        self.assertIn("no rows", self.command("info", "ios.txt", "--capacities=capacities-empty.csv", status=2).stderr)

    def test_a_rollout_gives_its_peak_over_the_series(self):
        words = ["rollout-net.csv", "--demands=rollout-series.csv"]
        steps = self.json("export", *words, "--weights=rollout-weights.csv", "--rollout")["steps"]
        arcs = self.list_arcs(*words)
        with open(self.folder / "rollout-series.csv") as file:
            rows = list(csv.DictReader(file))
        series = [[(row["target"], {row["source"]: float(row["demand"])}) for row in rows if row["time"] == time]
                  for time in "012"]
        for step in steps:
            self.assertAlmostEqual(step["max_utilization"], max(map(Routers(arcs, step["weights"]).utilization, series)))

    def test_other_databases_are_refused_by_name_with_the_command_to_use(self):
        self.write("brief.txt",
                   "OSPF Router with ID (1.1.1.1) (Process ID 1)\nRouter Link States (Area 0)\nLink ID  ADV Router  Age\n")
        self.write("brief.json", '{"routerId": "1.1.1.1", "areas": {"0.0.0.0": {"routerLinkStates": [{"lsId": "1.1.1.1"}]}}}')
        for file, name in [("huawei.txt", "Huawei"), ("isis-xr.txt", "IS-IS"),
                           ("brief.txt", "no router"), ("brief.json", "no router")]:
            self.assertRegex(self.command("info", file, status=2).stderr, name + ".*show ip ospf database router")


main()
