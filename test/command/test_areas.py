# SPDX-License-Identifier: GPL-2.0-or-later
"""Plans and rollouts with areas and exits, against a calculation that shares nothing with ours.

OSPF_TE_THOROUGH=1 tries as many networks as the manual's figures are from, and prints those figures.
"""

import collections
import json
import os
import random
import re
import statistics

from support import BUILD, DATA, ROOT, Case, differences, main, needs_data
from textbook import Arc, Exit, Routers

IS_THOROUGH = "OSPF_TE_THOROUGH" in os.environ
NETWORK = ["links.csv", "--directed", "--exits=exits.csv"]


def draw_areas(draw, area_count, size):
    """Each area is a ring with chords, and has two borders."""
    core = [f"c{number}" for number in range(size)]
    arcs = []
    for area in range(area_count):
        members = core if area == 0 else draw.sample(core, 2) + [f"a{area}r{number}" for number in range(size - 2)]
        ring = draw.sample(members, size)
        for one, other in [*zip(ring, ring[1:] + ring[:1]), *(draw.sample(members, 2) for _ in range(size // 2))]:
            capacity = draw.choice([1000, 2500]) * (2 if area == 0 else 1)
            arcs += [Arc(*ends, area, capacity, draw.randint(1, 20)) for ends in ((one, other), (other, one))]
    kind = draw.choice([1, 2])
    return arcs, [Exit(router, draw.choice([10, 10, 20]) if kind == 1 else 20, kind)
                  for router in draw.sample(sorted({arc.source for arc in arcs}), 2)]


def draw_demands(draw, arcs, exits):
    """Half of the traffic leaves by the exits."""
    routers = sorted({arc.source for arc in arcs})
    demands = [(target, {source: draw.uniform(0, 10) for source in routers if source != target}) for target in routers]
    return demands + [(exits, {source: draw.uniform(0, 10 * len(routers)) for source in routers})]


def today(arcs):
    return [arc.weight for arc in arcs]


class Areas(Case):
    def write_rows(self, name, header, rows):
        return self.write(name, header + "\n" + "".join(",".join(map(str, row)) + "\n" for row in rows))

    def write_network(self, arcs, exits, demands=()):
        self.write_rows("links.csv", "source,target,area,capacity,weight", arcs)
        self.write_rows("exits.csv", "destination,router,metric,type", [("Internet", *out) for out in exits])
        self.write_rows("demands.csv", "source,target,demand", [(source, "Internet" if target is exits else target, volume)
                                                                for target, volumes in demands
                                                                for source, volume in volumes.items()])

    def plan(self, *words):
        return self.json("weights", *NETWORK, "--demands=demands.csv", *words)

    def plan_blindly(self, arcs, exits, demands):
        """The control: one flat area, and the traffic for the Internet written to each router's exit of today."""
        next_hops = Routers(arcs, today(arcs)).next_hops(exits)
        by_exit = collections.defaultdict(dict)
        for source, volume in demands[-1][1].items():
            router = source
            while next_hops[router]:
                router = arcs[min(next_hops[router])].target
            by_exit[router][source] = volume
        self.write_network(arcs, exits, [*demands[:-1], *by_exit.items()])
        return self.json("weights", "links.csv", "--directed", "--one-area", "--demands=demands.csv")

    def test_tuned_plans_are_true_and_near_their_bounds(self):
        figures = collections.defaultdict(list)
        for seed in range(30 if IS_THOROUGH else 3):
            draw = random.Random(seed)
            arcs, exits = draw_areas(draw, 4, 10 if IS_THOROUGH else 5)
            demands = draw_demands(draw, arcs, exits)
            self.write_network(arcs, exits, demands)
            plan = self.plan(*[] if IS_THOROUGH else ["--moves=5000"])
            self.assertAlmostEqual(plan["max_utilization"], Routers(arcs, plan["weights"]).utilization(demands))
            self.assertAlmostEqual(plan["today"]["max_utilization"], Routers(arcs, today(arcs)).utilization(demands))
            results = {"tuned": plan["max_utilization"], "today": plan["today"]["max_utilization"]}
            if IS_THOROUGH:
                blind = self.plan_blindly(arcs, exits, demands)
                results |= {"blind, promised": blind["max_utilization"],
                            "blind": Routers(arcs, blind["weights"]).utilization(demands)}
                figures["seconds"].append(plan["seconds"])
            for name, utilization in results.items():
                figures[name].append(utilization / plan["utilization_bound"])
        print({name: [round(summary(values), 3) for summary in (min, statistics.mean, max)] for name, values in figures.items()})
        # The mean of three small networks, tuned briefly, varies by a tenth with the starting weights.
        self.assertLess(statistics.mean(figures["tuned"]), 1.15 if IS_THOROUGH else 1.3)
        self.assertGreater(min(figures["tuned"]), 1 - 1e-6)

    def test_the_bound_knows_that_a_border_prefers_the_exit_in_its_own_area(self):
        """RFC 2328, 16.4.1. No weights make the border use the wide link, unless it follows RFC 1583."""
        exits = [Exit("core", 10, 1), Exit("edge", 10, 1)]
        arcs = [Arc(*ends, area, capacity, 1) for far, area, capacity in [("core", 0, 900), ("edge", 1, 100)]
                for ends in [("border", far), (far, "border")]]
        self.write_network(arcs, exits, [(exits, {"border": 50})])
        for setting, capacity in [("off", 100), ("on", 1000)]:
            self.assertAlmostEqual(self.plan(f"--rfc1583={setting}")["utilization_bound"], 50 / capacity, places=3)

    def test_every_method_and_rule_reports_the_true_loads_and_a_true_bound(self):
        draw = random.Random(1)
        arcs, exits = draw_areas(draw, 3, 5)
        demands = draw_demands(draw, arcs, exits)
        self.write_network(arcs, exits, demands)
        methods = "hop inverse-capacity given simplex subgradient augmented even-split".split()
        rules = "--max-changes=3 --symmetric --max-paths=2 --max-stretch=1.5 --tune=blocking --tune-failures --area=1".split()
        plans = {words: self.plan(words, "--moves=500") for words in [*rules, *(f"--method={method}" for method in methods)]}
        for words, plan in plans.items():
            with self.subTest(words):
                for ours, true in zip(plan["arc_load"], Routers(arcs, plan["weights"]).loads(demands)):
                    self.assertAlmostEqual(ours, true)
        changed = {arc.area for arc, weight in zip(arcs, plans["--area=1"]["weights"]) if weight != arc.weight}
        self.assertEqual(changed, {1})
        bound = plans["--method=hop"]["utilization_bound"]
        self.assertGreaterEqual(self.plan("--method=optimal-split")["max_utilization"], bound * (1 - 1e-6))
        for _ in range(30):
            self.assertGreaterEqual(Routers(arcs, [draw.randint(1, 4) for _ in arcs]).utilization(demands), bound)

    def test_the_order_of_the_rows_changes_no_weight(self):
        draw = random.Random(3)
        arcs, exits = draw_areas(draw, 3, 5)
        arcs = list({arc[:2]: arc for arc in arcs}.values())
        demands = draw_demands(draw, arcs, exits)
        plans = []
        for _ in range(2):
            draw.shuffle(arcs)
            exits.reverse()
            self.write_network(arcs, exits, demands)
            plans.append(dict(zip(arcs, self.plan("--moves=1000")["weights"])))
        self.assertEqual(*plans)

    def test_failures_are_judged_by_the_routes_that_are_left(self):
        draw = random.Random(4)
        arcs, exits = draw_areas(draw, 3, 6)
        demands = draw_demands(draw, arcs, exits)
        self.write_network(arcs, exits, demands)
        remainders = [arcs[:first] + arcs[first + 2:] for first in range(0, len(arcs), 2)]
        self.assertAlmostEqual(self.plan("--method=given", "--failures")["worst_failure"]["max_utilization"],
                               max(Routers(left, today(left)).utilization(demands) for left in remainders))

    def test_a_list_without_a_backbone_is_one_area_and_says_so(self):
        self.write("links.csv", "source,target,capacity,area\nA,B,10,1\nB,C,10,2\n")
        self.assertEqual(self.json("routes", "links.csv", "--router=A", "--to=C")["routes"][0]["type"], "intra-area")
        self.assertIn("none is the backbone", self.command("info", "links.csv", "--strict", status=2).stderr)

    def test_areas_are_read_as_people_write_them_and_faults_are_named(self):
        def run(areas, *words):
            rows = [(*link, 10, area) for link, area in zip(["AB", "BC", "CD"], areas)]
            return self.command("info", self.write_rows("links.csv", "source,target,capacity,area", rows), *words)
        for areas in (["0.0", "1.0", "1"], ["backbone", "Area 1", "area0.0.0.1"]):
            self.assertEqual(json.loads(run(areas, "--json", "--strict").stdout)["areas"], ["0.0.0.0", "0.0.0.1"])
        self.assertIn('links in "North" are taken to have none', run(["North"] * 3).stderr)
        self.assertIn('the backbone is split into 2 pieces, which hold "A", "C"', run([0, 1, 0]).stderr)
        self.assertIn('area 2 has no way to the backbone from "C", "D"', run([0, 1, 2]).stderr)

    def test_a_path_that_areas_rule_out_is_refused(self):
        words = ["weights", ROOT / "examples/data/areas.csv", "--paths=paths.txt"]
        self.write("paths.txt", "Core West A B")
        self.command(*words)
        self.write("paths.txt", "West A B East")
        self.assertIn("areas rule it out", self.command(*words, status=2).stderr)
        self.command(*words, "--one-area")

    def test_calls_take_the_arcs_that_routers_do(self):
        draw = random.Random(2)
        arcs, exits = draw_areas(draw, 3, 5)
        demands = draw_demands(draw, arcs, exits)[-2:]
        self.write_network(arcs, exits, demands)
        result = self.json("simulate", *NETWORK, "--demands=demands.csv", "--calls=20000", "--call-size=1")
        total = sum(sum(volumes.values()) for _, volumes in demands)
        for arc, load in zip(result["per_arc"], Routers(arcs, today(arcs)).loads(demands)):
            self.assertAlmostEqual(arc["offered"] / result["offered"], load / total, delta=0.02 * (load > 0))

    def test_no_step_of_a_rollout_loops_for_any_prefix(self):
        unsafe = steps = 0
        count = 1000 if IS_THOROUGH else 30
        for seed in range(count):
            draw = random.Random(seed)
            arcs, exits = draw_areas(draw, 1 + seed % 3, 4 if seed % 3 else 6)
            weights = today(arcs)
            goal = list(weights)
            for number in draw.sample(range(len(arcs)), 4):
                goal[number] = draw.choice([1, draw.randint(1, 60), 65535])
            self.write_network(arcs, exits)
            self.write_rows("goal.csv", "source,target,weight", [(arc.source, arc.target, new) for arc, new in zip(arcs, goal)])
            targets = [*{arc.source for arc in arcs}, exits, *((number, number + 1) for number in range(0, len(arcs), 2))]
            unsafe += Routers(arcs, weights).may_loop(goal, targets)
            for step in self.json("export", *NETWORK, "--weights=goal.csv", "--rollout")["steps"]:
                self.assertFalse(Routers(arcs, weights).may_loop(step["weights"], targets), seed)
                weights, steps = step["weights"], steps + 1
            self.assertEqual(weights, goal)
        print(f"{steps} steps; {unsafe} of {count} networks could loop if all changed at once")
        self.assertGreater(unsafe, count / 2)

    def test_ios_and_junos_dumps_give_the_table_that_a_hand_calculation_does(self):
        """The backbone's best way to 10.2.0.0/24 is a virtual link, which no summary of the transit area matches (16.3)."""
        for name in ("lsdb-areas-ios.txt", "lsdb-areas-junos.txt"):
            table = self.json("routes", ROOT / "test/samples" / name, "--router=192.0.2.3")["routes"]
            self.assertEqual({route["destination"]: (route["type"], route["cost"], route.get("type2_cost"))
                              for route in table if "/" in route["destination"]},
                             {"10.2.1.0/24": ("inter-area", 10 + 5, None), "0.0.0.0/0": ("external-2", 10 + 5, 1),
                              "198.51.100.0/24": ("external-1", 10 + 5 + 3, None),
                              "203.0.113.0/24": ("external-1", 10 + 7 + 100, None)})


@needs_data
class PublicNetworks(Case):
    def test_the_mesh_gives_birds_distances_and_a_true_plan(self):
        mesh = DATA / "lsdb/bird-mesh.txt"
        blocks = dict(re.findall(r"\n\trouter (\S+)\n((?:\t\t.*\n)*)", mesh.read_text()))
        distances = {router: int(found[1]) for router, block in blocks.items() if (found := re.search(r"distance (\d+)", block))}
        table = self.json("routes", mesh, f"--router={min(distances, key=distances.get)}")["routes"]
        self.assertEqual({route["destination"]: route["cost"] for route in table if "/" not in route["destination"]}, distances)

        exits = [Exit(router, int(found[2]), 1 + len(found[1])) for router, block in blocks.items()
                 if (found := re.search(r"external 0.0.0.0/0 metric(2?) (\d+)", block))]
        for seed in range(5 if IS_THOROUGH else 1):
            draw = random.Random(seed)
            volumes = {router: draw.uniform(0, 2) for router in distances}
            self.write("demands.csv", "".join(f"{router},0.0.0.0/0,{volume}\n" for router, volume in volumes.items()))
            words = ["weights", mesh, "--capacity=1000", "--demands=demands.csv", *([] if IS_THOROUGH else ["--moves=500"])]
            plan = self.json(*words)
            lines = self.command(*words[:4], "--method=given").stdout.splitlines()[1:len(plan["weights"]) + 1]
            arcs = [Arc(*line.split()[:2], 0, 1000, None) for line in lines]
            loads = Routers(arcs, plan["weights"]).loads([(exits, volumes)])
            for ours, true in zip(plan["arc_load"], loads):
                self.assertAlmostEqual(ours, true)
            print(plan["today"]["max_utilization"], plan["max_utilization"], max(loads) / 1000, plan["utilization_bound"])
            self.assertLess(plan["max_utilization"], plan["today"]["max_utilization"] / 2)

    def test_the_networks_of_holo_give_their_routers_tables(self):
        folders = sorted((DATA / "holo").glob("topo*"))
        self.assertEqual(len(folders), 5)
        for folder in folders:
            states = [json.loads(file.read_text())["ietf-routing:routing"]["control-plane-protocols"]["control-plane-protocol"][0]
                      ["ietf-ospf:ospf"] for file in sorted(folder.glob("rt*/output/northbound-state.json"))]
            self.write("database.txt", "".join(print_like_ios(area) for state in states for area in state["areas"]["area"]))
            owners = {found: state["router-id"] for state, file in zip(states, sorted(folder.glob("rt*/events.jsonl")))
                      for found in re.findall(r'InterfaceAddressAdd.*"addr":"([\d.]+)', file.read_text())}
            real = {(state["router-id"], route["prefix"]): (route["route-type"], route["metric"], sorted(
                {owners[hop["next-hop"]] for hop in route.get("next-hops", {}).get("next-hop", []) if "next-hop" in hop}))
                for state in states for route in state["local-rib"]["route"]}
            ours = {(route["router"], route["destination"]): (route["type"], route["cost"], route["next_hops"])
                    for route in self.json("routes", "database.txt")["routes"] if "/" in route["destination"]}
            agreement = self.json("info", "database.txt")["agreement"]
            print(folder.name, len(real), "routes;", agreement)
            with self.subTest(folder.name):
                self.assertEqual(differences(ours, real), {})
                self.assertEqual(agreement["equal"], agreement["total"])
                remote = {key: route for key, route in real.items() if route[2]}
                for mode in ("--protocol=0", "--protocol=1"):
                    self.assertEqual(differences(self.simulate_dump(mode, owners), remote), {}, mode)

    def simulate_dump(self, mode, owners):
        """The simulated routers' tables, without the host routes that they add for their interfaces."""
        routes = {}
        for table in self.execute(BUILD / "ospf-te-own-network", "--network=database.txt", mode).stdout.split("\n\n")[:-1]:
            for prefix, gateway, _, cost, *rest in map(str.split, table.splitlines()[3:]):
                if prefix.removesuffix("/32") not in owners or prefix.removesuffix("/32") in owners.values():
                    route = routes.setdefault((table.split()[1], prefix), (rest[0] if rest[1:] else "intra-area", int(cost), []))
                    route[2][:] = sorted({*route[2], owners[gateway]})
        return routes


def print_like_ios(area):
    """Takes an area's database in the IETF's YANG model."""
    text = f"Router Link States (Area {area['area-id']})\n"
    for lsa in (lsa for kind in area["database"]["area-scope-lsa-type"] for lsa in kind["area-scope-lsas"]["area-scope-lsa"]):
        kind, body = next(iter(lsa["ospfv2"]["body"].items()))
        text += f"LS age: 1\nLS Type: {kind}\nLink State ID: {lsa['lsa-id']}\nAdvertising Router: {lsa['adv-router']}\n"
        text += "Area Border Router\n" * ("abr-bit" in str(body.get("router-bits")))
        text += f"Network Mask: {body['network-mask']}\n" if "network-mask" in body else ""
        text += "".join(f"Attached Router: {router}\n" for router in body.get("attached-routers", {}).get("attached-router", []))
        text += "".join(f"TOS: 0 Metric: {entry['metric']}\n" for entry in body.get("topologies", {}).get("topology", []))
        for link in body.get("links", {}).get("link", []) if kind == "router" else []:
            text += f"Link connected to: {link['type']}\n(Link ID): {link['link-id']}\n(Link Data): {link['link-data']}\n"
            text += f"TOS 0 Metric: {link['topologies']['topology'][0]['metric']}\n"
    return text


main()
