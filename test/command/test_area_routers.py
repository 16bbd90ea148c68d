# SPDX-License-Identifier: GPL-2.0-or-later
"""Seeded random networks of real FRR routers, with every kind of area and external, against `routes`.

OSPF_TE_SEEDS=FIRST:LAST chooses the networks. Each takes about a minute, nearly all of it waiting for OSPF's timers.

FRR 8.4 departs from RFC 2328 in four ways, which doc/areas.md lists. We follow one, the designs avoid two, and one is
allowed for.
"""

import collections
import json
import os
import random
import time
from itertools import permutations

from routers import DEAD_INTERVAL, RouterCase
from support import differences, main
from textbook import Arc, Routers

FIRST_SEED, LAST_SEED = map(int, os.environ.get("OSPF_TE_SEEDS", "1:3").split(":"))
TRANSIT, REMOTE, STUB, NSSA = 1, 2, 3, 4
LSA_TYPES = ["router", "network", "summary", "asbr-summary", "external", "nssa-external"]
ROUTE_TYPES = {"N": "intra-area", "N IA": "inter-area", "N E1": "external-1", "N E2": "external-2"}
# FRR waits up to 7 s before it renews its summaries, so a shorter calm proves nothing.
CALM_SECONDS = 12
Wire = collections.namedtuple("Wire", "area costs")
External = collections.namedtuple("External", "router prefix metric type gateway")


def router_id(router):
    return f"192.0.2.{router}"


class Design:
    """A backbone; a normal area; one behind that, by a virtual link; a stub area; and an NSSA."""

    def __init__(self, seed):
        draw = self.draw = random.Random(seed)
        self.routers = draw.sample(range(1, 100), 14)
        spare = iter(self.routers)
        core = [next(spare) for _ in range(5)]
        self.members = {0: core}
        for area in (TRANSIT, STUB, NSSA):
            self.members[area] = draw.sample(core, 2) + [next(spare), next(spare)]
        far_end = next(spare)
        self.members[TRANSIT].append(far_end)
        self.members[REMOTE] = [far_end, next(spare), next(spare)]
        self.virtual_link = (self.members[TRANSIT][0], far_end)
        self.home = {router: min(area for area, members in self.members.items() if router in members) for router in self.routers}
        self.wires = [Wire(area, {router: draw.randint(1, 4) * 5 for router in ends})
                      for area, members in self.members.items() for ends in self.draw_links(members)]
        self.is_totally_stubby = draw.random() < 0.5
        self.is_rfc1583 = draw.random() < 0.3
        self.ranges = {area: draw.choice(["", "", " cost 7"]) for area in (REMOTE, STUB) if draw.random() < 0.7}
        self.externals = self.draw_externals()

    def draw_links(self, members):
        ring = self.draw.sample(members, len(members))
        return [*zip(ring, ring[1:] + ring[:1]), self.draw.sample(members, self.draw.choice([2, 3]))]

    def draw_externals(self):
        draw = self.draw
        # FRR loses the externals from behind a virtual link.
        anywhere = sorted({*self.members[0], *self.members[TRANSIT]} - {*self.members[NSSA]})
        # Under RFC 2328's preferences, it compares a third LSA for a prefix with the wrong one.
        most = 3 if self.is_rfc1583 else 2
        externals = [External(router, prefix, draw.choice([10, 10, 20]), draw.choice(types), None)
                     for prefix, types in [("203.0.113.0/26", [1]), ("203.0.113.64/26", [2]), ("203.0.113.128/26", [1, 2])]
                     for router in draw.sample(anywhere, draw.randint(2, most))]
        externals.append(External(draw.choice(self.members[NSSA][2:]), "198.18.0.0/24", 10, draw.choice([1, 2]), None))
        # A next hop on one of OSPF's LANs becomes the forwarding address.
        for number, wire in enumerate(self.wires):
            if len(wire.costs) > 2 and wire.area < STUB and (router := min(wire.costs)) in anywhere:
                externals.append(External(router, f"198.19.{number}.0/24", 10, draw.choice([1, 2]), self.address(number, 200)))
        return externals

    def address(self, wire, router):
        return f"10.{self.wires[wire].area}.{wire}.{router}"

    def loopback(self, router):
        return f"10.{self.home[router]}.255.{router}"

    def configure(self, router):
        text = ""
        for number, wire in enumerate(self.wires):
            if router in wire.costs:
                text += f"interface wire{number}\n ip ospf cost {wire.costs[router]}\n ip ospf hello-interval 1\n"
                text += f" ip ospf dead-interval {DEAD_INTERVAL}\n"
                text += " ip ospf network point-to-point\nexit\n" if len(wire.costs) == 2 else "exit\n"
        text += f"router ospf\n ospf router-id {router_id(router)}\n" + " compatible rfc1583\n" * self.is_rfc1583
        areas = [area for area, members in self.members.items() if router in members]
        is_border = len(areas) > 1
        for area in areas:
            text += f" network 10.{area}.0.0/16 area {area}\n"
            if area in self.ranges and is_border:
                text += f" area {area} range 10.{area}.0.0/16{self.ranges[area]}\n"
        if STUB in areas:
            text += f" area {STUB} stub{' no-summary' * (is_border and self.is_totally_stubby)}\n"
            text += f" area {STUB} default-cost {router % 3 * 5 + 1}\n" * is_border
        text += f" area {NSSA} nssa\n" * (NSSA in areas)
        if router in self.virtual_link:
            other = router_id(sum(self.virtual_link) - router)
            text += f" area {TRANSIT} virtual-link {other} hello-interval 1 dead-interval {DEAD_INTERVAL}\n"
        return text + " redistribute kernel route-map OUT\n" * any(own.router == router for own in self.externals) + "exit\n"

    def route_map(self, router):
        return "".join(
            f"ip prefix-list P{number} permit {own.prefix}\nroute-map OUT permit {number}\n"
            f" match ip address prefix-list P{number}\n set metric {own.metric}\n set metric-type type-{own.type}\nexit\n"
            for number, own in enumerate(self.externals, 1) if own.router == router)

    def demands(self, without=()):
        targets = [self.loopback(router) + "/32" for router in self.routers] + sorted({own.prefix for own in self.externals})
        return "".join(f"{router_id(router)},{target},{self.draw.randint(1, 20)}\n"
                       for router in self.routers for target in targets if [router_id(router), target] not in without)


class RandomAreas(RouterCase):
    def build(self, design):
        self.need_devices("veth", "bridge")
        self.add_space("switch")
        for router in design.routers:
            self.add_space(f"r{router}")
            self.ip(f"r{router}", "address", "add", design.loopback(router) + "/32", "dev", "lo")
        for number, wire in enumerate(design.wires):
            name = f"wire{number}"
            self.ip("switch", "link", "add", name, "up", "type", "bridge")
            for router in wire.costs:
                port = f"r{router}{name}"
                self.ip(f"r{router}", "link", "add", name, "up", "type", "veth", "peer", "name", port,
                        "netns", self.space("switch"))
                self.ip("switch", "link", "set", port, "master", name, "up")
                self.ip(f"r{router}", "address", "add", design.address(number, router) + "/24", "dev", name)
        for own in design.externals:
            route = [own.prefix, "via", own.gateway] if own.gateway else ["blackhole", own.prefix]
            self.ip(f"r{own.router}", "route", "add", *route)
        for router in design.routers:
            # The packets of a virtual link are routed.
            self.execute("ip", "netns", "exec", self.space(f"r{router}"), "sh", "-c", "echo 1 >/proc/sys/net/ipv4/ip_forward")
            self.start_frr(f"r{router}", design.route_map(router) + design.configure(router))

    def dump(self, design, form, routers=None):
        commands = [word for kind in LSA_TYPES for word in ("-c", f"show ip ospf database {kind}{form}")]
        return "".join(self.vtysh(f"r{router}", *commands, "-c", f"show ip ospf interface{form}")
                       for router in routers or design.routers)

    def real_routes(self, design):
        """Of each router, but for the prefixes that it has itself, and the ranges that it discards."""
        routes = {}
        for router in design.routers:
            own = [external.prefix for external in design.externals if external.router == router]
            own += [design.address(number, 0) + "/24" for number, wire in enumerate(design.wires) if router in wire.costs]
            for prefix, route in json.loads(self.vtysh(f"r{router}", "-c", "show ip ospf route json")).items():
                hops = {int(hop["ip"].split(".")[3]) for hop in route.get("nexthops", []) if hop.get("ip", " ").strip()}
                if "/" in prefix and prefix not in own and hops - {200}:
                    routes[router_id(router), prefix] = (ROUTE_TYPES[route["routeType"]], route["cost"],
                                                         route.get("type2cost", 0), sorted(map(router_id, hops - {200})))
        return routes

    def our_routes(self, *words):
        return {(route["router"], route["destination"]): (route["type"], route["cost"], route.get("type2_cost", 0),
                                                          sorted(route["next_hops"]))
                for route in self.json("routes", *words)["routes"] if "/" in route["destination"] and route["next_hops"]}

    def wait_for_calm(self, design):
        routes, since = None, 0
        deadline = time.monotonic() + 400
        while time.monotonic() < deadline and (not routes or time.monotonic() < since + CALM_SECONDS):
            time.sleep(3)
            if (now := self.real_routes(design)) != routes:
                routes, since = now, time.monotonic()
        return routes

    def list_tied_routers(self, design):
        """Those with an equal-cost detour to one of their own LANs, which FRR leaves out."""
        costs = {(router, name): interface["cost"] for router in design.routers for name, interface in
                 json.loads(self.vtysh(f"r{router}", "-c", "show ip ospf interface json"))["interfaces"].items()}
        ends = [(one, other, number) for number, wire in enumerate(design.wires) for one, other in permutations(wire.costs, 2)]
        arcs = [Arc(one, other, design.wires[number].area, 1, costs[one, f"wire{number}"]) for one, other, number in ends]
        routers = Routers(arcs, [arc.weight for arc in arcs])
        tied = {one for (one, other, number), arc in zip(ends, arcs) if len(design.wires[number].costs) > 2 and
                routers.through(one, arc.area, other, costs[other, f"wire{number}"]).cost == arc.weight}
        return set(map(router_id, tied))

    def assert_routes(self, design, ours, real):
        tied = self.list_tied_routers(design)
        for key, route in real.items():
            if key[0] in tied and key in ours and set(route[3]) < set(ours[key][3]):
                ours[key] = (*ours[key][:3], route[3])
                print("FRR leaves out a next hop of", *key)
        self.assertEqual(differences(ours, real), {})

    def try_network(self, seed):
        self.maxDiff = None
        design = Design(seed)
        self.build(design)
        network = ["database.txt", "--capacity=1000", f"--rfc1583={'on' if design.is_rfc1583 else 'off'}"]

        def count_arcs():
            return self.json("info", self.write("database.txt", self.dump(design, "")))["arcs"]

        self.wait_for(count_arcs, sum(len(wire.costs) * (len(wire.costs) - 1) for wire in design.wires))
        before = self.wait_for_calm(design)
        self.write("database.txt", self.dump(design, ""))
        self.write("database.json", self.dump(design, " json"))
        self.assertEqual({route[0] for route in before.values()}, set(ROUTE_TYPES.values()))
        self.assert_routes(design, self.our_routes(*network), before)
        self.assert_routes(design, self.our_routes("database.json", *network[1:]), before)
        # One router's dump lacks most areas, and must still give that router's table.
        ours = {}
        for router in design.routers:
            ours |= self.our_routes(self.write("one.txt", self.dump(design, "", [router])), *network[1:],
                                    f"--router={router_id(router)}")
        self.assert_routes(design, ours, before)

        # Where FRR ignores an external, some demands have no path.
        unserved = self.json("info", *network, "--demands=" + self.write("demands.csv", design.demands()))["unreachable"]
        self.write("demands.csv", design.demands(without=unserved))
        self.command("weights", *network, "--demands=demands.csv", "--moves=3000", "--output=plan")
        self.command("export", "database.json", *network[1:], "--weights=plan/weights.csv", "--output=new")
        for router in design.routers:
            self.vtysh(f"r{router}", "-f", f"new/{router_id(router).replace('.', '_')}.conf")
        after = self.wait_for_calm(design)
        self.assertNotEqual(after, before)
        self.assert_routes(design, self.our_routes(*network, "--weights=plan/weights.csv"), after)


for each in range(FIRST_SEED, LAST_SEED + 1):
    setattr(RandomAreas, f"test_seed_{each}", lambda self, seed=each: self.try_network(seed))

main(opt_in="routers")
