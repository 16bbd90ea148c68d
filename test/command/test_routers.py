# SPDX-License-Identifier: GPL-2.0-or-later
"""The round trip of doc/live-network.md on nine real routers: dump, read, tune, export, apply, undo."""

import collections
import re
import shutil

from routers import DEAD_INTERVAL, RouterCase
from support import main

# Members with their costs, and the capacity. One is a LAN, and two are parallel.
WIRES = [
    ({"A": 10, "B": 10}, 1000), ({"A": 20, "B": 15}, 400), ({"B": 10, "C": 10}, 1000), ({"A": 30, "D": 30}, 1000),
    ({"C": 5, "D": 7, "E": 5, "F": 9}, 1000), ({"E": 10, "G": 10}, 400), ({"F": 40, "G": 10}, 1000),
    ({"G": 10, "H": 10}, 1000), ({"F": 50, "I": 50}, 1000), ({"H": 10, "I": 10}, 1000), ({"B": 90, "H": 90}, 1000),
]
ROUTERS = sorted({name for costs, _ in WIRES for name in costs})
IDS = {name: f"192.0.2.{number}" for number, name in enumerate(ROUTERS, 1)}
DEMANDS = [("A", "I", 700), ("B", "G", 600), ("H", "A", 800), ("D", "H", 400), ("I", "C", 500)]
Interface = collections.namedtuple("Interface", "router name address cost capacity is_lan")
INTERFACES = [
    Interface(router, f"wire{wire}", f"198.51.100.{8 * wire + host}", cost, capacity, len(costs) > 2)
    for wire, (costs, capacity) in enumerate(WIRES)
    for host, (router, cost) in enumerate(costs.items(), 1)
]
OWNERS = {interface.address: IDS[interface.router] for interface in INTERFACES}
PAIRS = [(one, other) for one in ROUTERS for other in ROUTERS if one != other]
# Once the LAN has elected two of its four routers, only the other two are not adjacent.
SETTLED = {"Full": 30, "2-Way": 2}
NETWORK = ["database.txt", "--capacities=capacities.csv"]


def interfaces_of(router):
    return [interface for interface in INTERFACES if interface.router == router]


def file_of(router):
    return IDS[router].replace(".", "_") + ".conf"


class RoundTrip(RouterCase):
    def setUp(self):
        super().setUp()
        self.need_devices("veth", "bridge")
        for name in [*ROUTERS, "switch"]:
            self.add_space(name)
        for wire in range(len(WIRES)):
            self.ip("switch", "link", "add", f"wire{wire}", "up", "type", "bridge")
        for router in ROUTERS:
            self.ip(router, "address", "add", IDS[router] + "/32", "dev", "lo")
        for router, name, address, *_ in INTERFACES:
            port = router + name
            self.ip(router, "link", "add", name, "up", "type", "veth", "peer", "name", port, "netns", self.space("switch"))
            self.ip("switch", "link", "set", port, "master", name, "up")
            self.ip(router, "address", "add", address + "/29", "dev", name)
        self.write("demands.csv", "".join(f"{IDS[one]},{IDS[other]},{volume}\n" for one, other, volume in DEMANDS))

    def our_next_hops(self, weights):
        """The neighbours that calls go to, as the simulated routers' tables send them."""
        hops = {}
        for one, other in PAIRS:
            self.write("one.csv", f"{IDS[one]},{IDS[other]},100")
            arcs = self.json("simulate", *NETWORK, "--demands=one.csv", f"--weights={weights}", "--calls=500")["per_arc"]
            hops[one, other] = sorted(arc["target"] for arc in arcs if arc["source"] == IDS[one] and arc["offered"])
        return hops

    def real_next_hops(self):
        tables = {router: self.gateways(router) for router in ROUTERS}
        return {(one, other): sorted(OWNERS[hop] for hop in tables[one].get(IDS[other], [])) for one, other in PAIRS}

    def costs(self, *words):
        text = self.command("export", *words, "--capacities=capacities.csv", "--all").stdout
        return sorted(re.findall(r" by ([\d./]+).*\ninterface (\S+)\n ip ospf cost (\d+)", text))

    def go_round(self, dialect, dump, apply, count_states, count_changes_of_state):
        def count_arcs():
            """BIRD's distances lag a second behind its database, and --strict refuses a dump from that second."""
            self.write("database.txt", dump())
            return self.json("info", *NETWORK, "--strict")["arcs"]

        self.wait_for(count_states, SETTLED)
        self.wait_for(count_arcs, sum(len(costs) * (len(costs) - 1) for costs, _ in WIRES))
        info = self.json("info", *NETWORK, "--strict")
        self.assertEqual((info["nodes"], info["total_capacity"]), (9, sum(i.capacity * (1 + i.is_lan) for i in INTERFACES)))
        before = self.our_next_hops("given")
        self.wait_for(self.real_next_hops, before)
        changes = count_changes_of_state()
        self.assertGreater(changes, 0)

        plan = self.json("weights", *NETWORK, "--demands=demands.csv", "--output=plan")
        self.assertLess(plan["max_utilization"], 0.5 * plan["today"]["max_utilization"])
        self.command("export", *NETWORK, "--weights=plan/weights.csv", f"--format={dialect}", "--strict", "--output=new")
        after = self.our_next_hops("plan/weights.csv")
        self.assertNotEqual(after, before)
        self.assertTrue(any(len(hops) > 1 for hops in after.values()))
        for folder, hops, weights in [("new", after, "plan/weights.csv"), ("new/undo", before, "given")]:
            for router in ROUTERS:
                apply(router, f"{folder}/{file_of(router)}")
            self.wait_for(self.real_next_hops, hops)
            wanted = self.costs("database.txt", f"--weights={weights}")
            self.assertEqual(len(wanted), len(INTERFACES))
            self.wait_for(lambda: self.costs(self.write("now.txt", dump())), wanted)
        self.assertEqual((count_states(), count_changes_of_state()), (SETTLED, changes), "an adjacency dropped")

    def test_frr(self):
        for router in ROUTERS:
            text = f"router ospf\n ospf router-id {IDS[router]}\n network 0.0.0.0/0 area 0\nexit\n"
            for interface in interfaces_of(router):
                kind = "broadcast" if interface.is_lan else "point-to-point"
                text += f"interface {interface.name}\n ip ospf network {kind}\n ip ospf cost {interface.cost}\n"
                text += f" ip ospf hello-interval 1\n ip ospf dead-interval {DEAD_INTERVAL}\nexit\n"
            self.start_frr(router, text)
        self.write("capacities.csv", "address,capacity\n" + "".join(f"{i.address},{i.capacity}\n" for i in INTERFACES))

        def dump():
            database = self.vtysh("A", "-c", "show ip ospf database router", "-c", "show ip ospf database network")
            return database + "".join(self.vtysh(router, "-c", "show ip ospf interface") for router in ROUTERS)

        def find_in_neighbors(pattern):
            return re.findall(pattern, "".join(self.vtysh(router, "-c", "show ip ospf neighbor detail") for router in ROUTERS))

        def count_states():
            return collections.Counter(find_in_neighbors(r"State is ([\w-]+)"))

        def count_changes_of_state():
            return sum(map(int, find_in_neighbors(r"(\d+) state changes")))

        self.go_round("frr", dump, lambda router, file: self.vtysh(router, "-f", file), count_states, count_changes_of_state)

    def test_bird(self):
        for router in ROUTERS:
            own = interfaces_of(router)
            self.write(f"{router}-costs.conf", "".join(f"define cost_{i.name} = {i.cost};\n" for i in own))
            text = f'log "{router}.log" all;\nrouter id {IDS[router]};\ninclude "{router}-costs.conf";\n'
            text += "protocol device {}\nprotocol kernel { ipv4 { export all; }; }\n"
            text += 'protocol ospf v2 core { debug { events }; area 0 { interface "lo" { stub; };\n'
            for interface in own:
                text += f'interface "{interface.name}" {{ type {"broadcast" if interface.is_lan else "ptp"}; hello 1; wait 2;'
                text += f' dead {DEAD_INTERVAL}; authentication cryptographic; password "test";'
                text += f" cost cost_{interface.name}; }};\n"
            self.start_bird(router, text + "}; }\n")
        rows = "".join(f"{IDS[i.router]},{i.address},{i.name},{i.capacity}\n" for i in INTERFACES)
        self.write("capacities.csv", "router,address,interface,capacity\n" + rows)

        def apply(router, file):
            shutil.copy(self.folder / file, self.folder / f"{router}-costs.conf")
            self.assertIn("Reconfigured", self.birdc(router, "configure"))

        def count_states():
            text = "".join(self.birdc(router, "show ospf neighbors") for router in ROUTERS)
            return collections.Counter(re.findall(r"([\w-]+)/(?:PtP|DR|BDR|Other)", text))

        def count_changes_of_state():
            return sum((self.folder / f"{router}.log").read_text().count("changed state") for router in ROUTERS)

        self.go_round("bird", lambda: self.birdc("A", "show ospf state all"), apply, count_states, count_changes_of_state)


main(opt_in="routers")
