# SPDX-License-Identifier: GPL-2.0-or-later
"""what-if, paths, upgrades and the frontier, against a calculation on the edited network that shares nothing with ours."""

import collections
import itertools
import os
import pty
import random
import subprocess

from support import ABILENE, COMMAND, FISH, Case, main
from textbook import Arc, Exit, Routers

SEEDS = 300 if "OSPF_TE_THOROUGH" in os.environ else 25
KINDS = "link router link cost cost drain capacity growth".split()
FILES = ["links.csv", "--directed", "--exits=exits.csv", "--demands=demands.csv"]
HEADER = "source,target,capacity,weight,source_interface,target_interface,delay,srlg\n"
LINKS = HEADER + "A,B,1000,10,e1,e1,1,duct\nB,C,1000,10,e2,e1,1,\nC,D,1000,10,e2,e1,1,\n"
LINKS += "A,E,1000,10,e2,e1,2,\nE,D,1000,30,e2,e2,2,\nB,E,400,10,e3,e3,1,duct\n"


class Model:
    """Up to three areas, each a ring with chords and a LAN of three. Every arc knows its two interfaces."""

    def __init__(self, draw):
        self.arcs, self.ports, self.failed, self.costed = [], [], set(), set()
        core = [f"c{number}" for number in range(5)]
        for area in range(draw.randint(1, 3)):
            members = core if area == 0 else draw.sample(core, 2) + [f"a{area}r{number}" for number in range(3)]
            ring = draw.sample(members, 5)
            for wire in [*zip(ring, ring[1:] + ring[:1]), draw.sample(members, 2), draw.sample(members, 3)]:
                name, capacity = f"e{len(self.arcs)}", draw.choice([100, 250])
                weights = {router: draw.randint(1, 4) for router in wire}
                for one, other in itertools.permutations(wire, 2):
                    self.arcs.append(Arc(one, other, area, capacity, weights[one]))
                    self.ports.append(((one, name), (other, name)))
        self.routers = sorted({arc.source for arc in self.arcs})
        self.exits = [Exit(router, draw.choice([1, 2]), 1) for router in draw.sample(self.routers, 2)]
        self.demands = {(source, target): draw.randint(1, 9) for source in self.routers
                        for target in [*self.routers, "Internet"] if source != target}
        self.room = {(port, side): arc.capacity for arc, ports in zip(self.arcs, self.ports) for side, port in enumerate(ports)}
        self.up = list(range(len(self.arcs)))

    def write(self, case):
        rows = "".join(f"{','.join(map(str, arc))},{near[1]},{far[1]}\n" for arc, (near, far) in zip(self.arcs, self.ports))
        case.write("links.csv", "source,target,area,capacity,weight,source_interface,target_interface\n" + rows)
        case.write("exits.csv", "destination,router,metric,type\n" + "".join("Internet,%s,%d,%d\n" % out for out in self.exits))
        case.write("demands.csv", "".join(f"{source},{target},{volume}\n" for (source, target), volume in self.demands.items()))

    def name(self, number):
        return f"{self.arcs[number].source},{self.arcs[number].target}@{self.ports[number][0][1]}"

    def set_cost(self, ports, cost):
        self.arcs = [arc._replace(weight=cost) if near in ports else arc for arc, (near, _) in zip(self.arcs, self.ports)]

    def edit(self, kind, draw):
        """Returns the option that makes the same edit."""
        number, router = draw.randrange(len(self.arcs)), draw.choice(self.routers)
        near, far = self.ports[number]
        ends = [near] if sum(ports[0] == near for ports in self.ports) > 1 else [near, far]
        if kind == "link":
            self.up = [other for other in self.up if near not in self.ports[other]]
            return f"--down={self.name(number)}"
        if kind == "router":
            self.failed.add(router)
            self.up = [other for other in self.up if router not in self.arcs[other][:2]]
            return f"--down={router}"
        if kind == "cost":
            self.costed.add(near)
            self.set_cost([near], cost := draw.randint(1, 9))
            return f"--cost={self.name(number)},{cost}"
        if kind == "drain" and self.costed & {*ends}:
            return self.edit(kind, draw)  # The command refuses both on one interface.
        if kind == "drain":
            self.set_cost(ends, 65535)
            return f"--drain={self.name(number)}"
        if kind == "capacity":
            self.room |= {(port, side): 20 for port in ends for side in (0, 1)}
            return f"--link-capacity={self.name(number)},20Mbps"
        self.demands = {pair: volume * (3 if router in pair else 1) for pair, volume in self.demands.items()}
        return f"--grow={router},3"

    def route(self, numbers):
        return Routers([self.arcs[number] for number in numbers], [self.arcs[number].weight for number in numbers])

    def keeps_areas(self):
        """The textbook takes a router's areas from its links, and so would move the address of one that loses an area."""
        whole, left = self.route(range(len(self.arcs))).areas, self.route(self.up).areas
        return all(left.get(router) == whole[router] for router in self.routers if router not in self.failed)

    def list_paths(self):
        """By demand: each path's arcs, its share, and whether it arrives."""
        routers, paths = self.route(self.up), {}
        for target in [*self.routers, "Internet"]:
            exits = [out for out in self.exits if out.router not in self.failed]
            owners = {out.router for out in exits} if target == "Internet" else {target} - self.failed
            hops = routers.next_hops(exits if target == "Internet" else target) if owners else {}

            def walk(router, arcs, share):
                ways = [self.up[hop] for hop in hops.get(router, [])]
                return [path for way in ways for path in walk(self.arcs[way].target, [*arcs, way], share / len(ways))
                        ] or [(arcs, share, router in owners)]

            paths |= {(source, target): walk(source, [], 1) for source in self.routers if source != target}
        return paths

    def assess(self):
        loads, lost, by_port = [0] * len(self.arcs), 0, collections.Counter()
        for pair, paths in self.list_paths().items():
            for arcs, share, arrives in paths:
                lost += 0 if arrives else share * self.demands[pair]
                for number in arcs:
                    loads[number] += share * self.demands[pair]
        for load, ports in zip(loads, self.ports):
            by_port.update({(port, side): load for side, port in enumerate(ports)})
        return [max(load / self.room[port] for port, load in by_port.items()), lost, *loads]


class RandomNetworks(Case):
    def assert_near(self, ours, theirs):
        self.assertEqual(len(ours), len(theirs))
        for one, other in zip(ours, theirs):
            self.assertAlmostEqual(one, other)

    def assert_outcome(self, outcome, model):
        self.assert_near([outcome["max_utilization"], outcome["lost"], *outcome["arc_load"]], model.assess())

    def test_any_mix_of_edits_gives_the_loads_and_paths_of_the_edited_network(self):
        compared = collections.Counter()
        for seed in range(SEEDS):
            draw = random.Random(seed)
            model = Model(draw)
            model.write(self)
            kinds = [kind for kind in KINDS if draw.random() < 0.5] or ["cost"]
            options = [model.edit(kind, draw) for kind in kinds]
            if not model.keeps_areas():
                continue
            with self.subTest(seed=seed, options=options):
                answer = self.json("what-if", *FILES, *options)
                self.assert_outcome(answer["before"], Model(random.Random(seed)))
                self.assert_outcome(answer["after"], model)
                self.assertAlmostEqual(sum(demand["volume"] for demand in answer["cut_off"]), answer["after"]["lost"])
                self.check_paths(model, options, draw)
                compared.update(kinds)
        print(compared)
        self.assertEqual(len(compared), 6)

    def check_paths(self, model, options, draw):
        paths, number = model.list_paths(), draw.choice(model.up)
        source, target = draw.choice([pair for pair, own in paths.items() if all(path[2] for path in own)])
        answer = self.json("paths", *FILES, *options, f"--from={source}", f"--to={target}", "--most=1000",
                           f"--through={model.name(number)}")
        ours = sorted(answer["paths"], key=lambda path: path["arcs"])
        theirs = sorted(paths[source, target])
        self.assertEqual([(path["arcs"], path["cost"]) for path in ours],
                         [(arcs, sum(model.arcs[arc].weight for arc in arcs)) for arcs, *_ in theirs])
        self.assert_near([path["share"] for path in ours], [share for _, share, _ in theirs])
        self.assert_near([path["share"] for path in answer["paths"]], sorted((path[1] for path in theirs), reverse=True))
        crossing = {(demand["source"], demand["target"]): demand["volume"] for demand in answer["demands"]}
        self.assert_near([crossing.get(pair, 0) for pair in paths],
                         [sum(share for arcs, share, _ in own if number in arcs) * model.demands[pair]
                          for pair, own in paths.items()])

    def test_each_single_failure_is_true_and_no_weights_beat_its_bound(self):
        for seed in range(SEEDS // 8):
            draw = random.Random(seed)
            Model(draw).write(self)
            failures = self.json("what-if", *FILES, "--failures")["failures"]
            self.assertEqual({failure["kind"] for failure in failures}, {"link", "node"})
            for failure in failures:
                model = Model(random.Random(seed))
                gone = model.ports[failure["arc"]][0]
                model.failed = {failure["name"]} if failure["kind"] == "node" else set()
                model.up = [number for number, arc in enumerate(model.arcs)
                            if not (model.failed & {*arc[:2]} if model.failed else gone in model.ports[number])]
                if model.keeps_areas():
                    self.assert_near([failure["max_utilization"], failure["lost"]], model.assess()[:2])
                    for ports in model.ports:
                        model.set_cost(ports[:1], draw.randint(1, 4))
                    self.assertGreaterEqual(model.assess()[0], failure["utilization_bound"] * (1 - 1e-6))


class Tasks(Case):
    def setUp(self):
        super().setUp()
        self.files = [self.write("net.csv", LINKS), "--demands=" + self.write("d.csv", "A,D,600\nB,D,200\nD,A,300\nE,C,100")]

    def test_a_bound_is_that_of_the_cut_that_is_left(self):
        failures = {one["name"]: one for one in self.json("what-if", *self.files, "--failures")["failures"]}
        self.assertEqual((failures["A -> B"]["fullest"], failures["A -> B"]["max_utilization"]), ("E -> B", 1))
        self.assertAlmostEqual(failures["A -> B"]["utilization_bound"], 600 / 1000, places=4)
        self.assertEqual(self.json("what-if", *self.files, "--down=duct")["down"], [0, 1, 10, 11])
        self.assertEqual((failures["duct"]["fullest"], failures["duct"]["max_utilization"]), ("E -> D", 0.7))
        self.assertIn("leaves out 6 failures", self.command("what-if", *self.files, "--fail=links", "--seconds=0").stdout)

    def test_a_path_has_its_delay_and_one_that_ends_nowhere_is_status_1(self):
        paths = self.json("paths", "net.csv", "--from=A", "--to=D", "--cost=B,C,20")["paths"]
        self.assertEqual([(path["routers"], path["share"], path["cost"], path["delay"]) for path in paths],
                         [([*"ABCD"], 0.5, 40, 0.003), ([*"AED"], 0.5, 40, 0.004)])
        self.assertIn("no route", self.command("paths", "net.csv", "--from=A", "--to=D", "--down=D", status=1).stdout)

    def test_of_very_many_paths_the_first_come_at_once(self):
        chain = "".join(f"n{hop},n{hop + 1},10\n" * 3 for hop in range(60))
        answer = self.json("paths", self.write("chain.csv", chain), "--from=n0", "--to=n60")
        self.assertEqual(len(answer["paths"]), 20)
        self.assertAlmostEqual(answer["path_count"] / 3 ** 60, 1)

    def test_a_slip_in_an_edit_is_named(self):
        for option, cause in [("--down=X", 'no node "X"'), ("--down=A,D", "has links to B, E"), ("--down=A,B@e9", "from 1 to 1"),
                              ("--cost=A,B", "A,B,100"), ("--cost=A,B,0", "1..65535"), ("--link-capacity=A,B,0", "capacity"),
                              ("--down-srlg=pipe", "it has duct"), ("--grow=C,A,2", "no such demand"), ("--grow=-1", "value")]:
            self.assertRegex(self.command("what-if", *self.files, option, status=2).stderr, f"{option}: .*{cause}")

    def test_what_an_edit_does_not_do_is_said(self):
        self.assertIn("both set", self.command("export", "net.csv", "--drain=B", "--cost=B,C,5", status=2).stderr)
        self.assertIn("bare number", self.command("what-if", *self.files, "--link-capacity=A,B,4").stderr)
        lan = self.write("lan.csv", HEADER + "A,B,9,1,lan,lan,,\nA,C,9,1,lan,lan,,\nB,C,9,1,lan,lan,,\nA,B,9,5,e1,e1,,\n")
        words = ["what-if", lan, "--demands=" + self.write("one.csv", "B,A,3\nA,B,3")]
        self.assertIn("still carry traffic that has no cheaper way: B -> A@lan.", self.command(*words, "--drain=A,C").stdout)
        self.assertRegex(self.command(*words, "--fail=links").stdout, "A -> the LAN of B, C +A -> B@e1 ")
        self.assertIn("parallel link", self.command(*words, "--weights=" + self.write("w.csv", "A,B,7")).stderr)

    def test_names_may_hold_commas_and_parallel_links_go_by_number(self):
        files = [self.write("l.csv", '"Paris, TX",B,10\n"Paris, TX",B,30'),
                 "--demands=" + self.write("one.csv", '"Paris, TX",B,6')]
        for option, utilization, lost in [("Paris, TX,B@1", 0.2, 0), ("B,Paris, TX@2", 0.6, 0),
                                          ("Paris, TX,B", 0, 6), ("Paris, TX", 0, 6)]:
            after = self.json("what-if", *files, f"--down={option}")["after"]
            self.assertEqual((after["max_utilization"], after["lost"]), (utilization, lost))

    def test_a_file_of_one_cost_leaves_the_others(self):
        words = ["weights", *self.files, "--method=given", "--weights=" + self.write("one.csv", "source,target,weight\nB,C,100")]
        self.assertEqual(self.json(*words)["weights"], [10, 10, 100, 10, 10, 10, 10, 10, 30, 30, 10, 10])
        self.assertIn("11 arcs with no weight", self.command(*words).stderr)
        self.command(*words, "--strict", status=2)
        tried = self.json("what-if", *self.files, words[-1])
        self.assertEqual((tried["before"]["arc_load"][2], tried["after"]["arc_load"][2]), (900, 0))

    def test_a_drain_is_exported_with_its_undo(self):
        self.command("what-if", *self.files, "--drain=B,C", "--output=tried")
        self.command("weights", *self.files, "--drain=B,C", "--output=planned")
        for option in ["--drain=B,C", "--weights=tried/weights.csv", "--weights=planned/weights.csv"]:
            export = self.json("export", "net.csv", option)
            for router, interface in [("B", "e2"), ("C", "e1")]:
                self.assertIn(f"interface {interface}\n ip ospf cost 65535\n", export["files"][f"{router}.conf"])
                self.assertIn(f"interface {interface}\n ip ospf cost 10\n", export["undo"][f"{router}.conf"])
        self.assertIn("no cost changes", self.json("export", "net.csv", "--drain=B,C")["files"]["A.conf"])
        drained = self.write("drained.csv", LINKS.replace("B,C,1000,10", "B,C,1000,65535"))
        self.assertIn("use --drain", self.command("export", drained, "--weights=hop").stderr)

    def test_failures_are_reported_for_todays_weights_too(self):
        given = self.json("weights", *self.files, "--method=given", "--failures", "--fail=nodes")
        self.assertEqual((given["changes"], given["worst_node_failure"]["max_utilization"]), (0, 0.8))
        tuned = self.json("weights", *self.files, "--tune-failures", "--output=out")
        self.assertEqual([part["worst_failure"]["max_utilization"] for part in (tuned["today"], tuned)], [1, 0.9])
        self.assertIn("<td>today<td>A -&#62; B<td>1.000", (self.folder / "out/report.html").read_text())

    def test_on_a_terminal_the_summary_leads_and_stays_in_sight(self):
        ours, theirs = pty.openpty()
        subprocess.run([COMMAND, "weights", *ABILENE], stdout=theirs, stderr=subprocess.DEVNULL, check=True)
        os.close(theirs)
        with open(ours, "rb", buffering=0) as screen:
            lines = screen.read(4000).decode().splitlines()
        self.assertIn("maximum utilisation", lines[1])
        self.assertLess(len(lines), 24)
        self.assertIn("all 28 weights", lines[-1])


class Advice(Case):
    def test_the_best_upgrade_need_not_be_the_fullest_link(self):
        """A and B send over C and D. Weights can spare the thin link from A to D, and nothing can spare that from B to C."""
        links = self.write("l.csv", "source,target,capacity,weight\nA,D,10,1\nA,C,100,1\nC,D,200,1\nB,C,50,1")
        answer = self.json("upgrades", links, "--demands=" + self.write("d.csv", "A,D,30\nB,D,40"))
        first = answer["upgrades"][0]
        self.assertEqual((answer["untuned"], answer["max_utilization"]), (3, 40 / 50))
        self.assertEqual((first["source"], first["target"], first["max_utilization"]), ("B", "C", 40 / 100))
        self.assertAlmostEqual(first["price"], 1, places=3)

    def test_an_upgrades_weights_give_what_it_promises(self):
        ends = [f"{arc['source']},{arc['target']}" for arc in self.json("simulate", *ABILENE, "--calls=1000")["per_arc"]]
        for upgrade in self.json("upgrades", *ABILENE, "--candidates=3", "--factor=3", "--moves=2000")["upgrades"]:
            rows = "".join(f"{pair},{weight}\n" for pair, weight in zip(ends, upgrade["weights"]))
            words = ["--weights=" + self.write("w.csv", "source,target,weight\n" + rows),
                     f"--link-capacity={upgrade['source']},{upgrade['target']},30Gbps"]
            self.assertAlmostEqual(self.json("what-if", *ABILENE, *words)["after"]["max_utilization"], upgrade["max_utilization"])
            self.assertLessEqual(upgrade["utilization_bound"], upgrade["max_utilization"])

    def test_the_frontier_is_true_and_no_worse_than_a_limit_on_changes(self):
        model = Model(random.Random(5))
        model.write(self)
        today, words = list(model.arcs), ["weights", *FILES, "--moves=300"]
        frontier = self.json(*words, "--frontier", "--output=out")["frontier"]
        self.assertEqual([point["changes"] for point in frontier[:5]], [0, 1, 2, 3, 5])
        self.assertLess(frontier[-1]["max_utilization"], frontier[0]["max_utilization"])
        for point in frontier:
            limited = self.json(*words, f"--max-changes={point['changes']}")
            self.assertLessEqual(point["max_utilization"], limited["max_utilization"] * (1 + 1e-6))
            model.arcs = [arc._replace(weight=weight) for arc, weight in zip(today, point["weights"])]
            self.assertAlmostEqual(model.assess()[0], point["max_utilization"])
            changed = {ports[0] for ports, old, new in zip(model.ports, today, model.arcs) if old != new}
            self.assertEqual(len(changed), point["changes_made"])
            self.assertLessEqual(len(changed), point["changes"])
            export = self.json("export", *FILES, f"--weights=out/weights-{point['changes']}-changes.csv")
            self.assertEqual("".join(export["files"].values()).count("ip ospf cost"), len(changed))
        self.assertIn("<svg", (self.folder / "out/frontier.svg").read_text())

    def test_a_frontier_starts_from_hop_count_if_there_are_no_weights(self):
        frontier = self.json("weights", *FISH, "--frontier")["frontier"]
        self.assertEqual([point["max_utilization"] for point in frontier[:2]], [1.2, 0.6])
        self.assertIn("--target", self.command("weights", *FISH, "--frontier", "--target=1", status=2).stderr)


main()
