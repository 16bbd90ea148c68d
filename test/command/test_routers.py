# SPDX-License-Identifier: GPL-2.0-or-later
"""Real routers load the export. Needs root, and the packages frr, bird2 and iproute2.

Each router runs in a network namespace of its own, linked only to the others.
"""

import json
import os
import pathlib
import shutil
import subprocess
import time

from support import Case, main

LINKS = [("A", "C"), ("C", "D"), ("D", "G"), ("C", "E"), ("E", "F"), ("F", "G"), ("A", "E")]
ROUTERS = sorted({name for link in LINKS for name in link})
DAEMONS = pathlib.Path("/usr/lib/frr")


def address(router):
    return f"192.0.2.{ROUTERS.index(router) + 1}"


class Routers(Case):
    def setUp(self):
        super().setUp()
        rows = "".join(f"{one},{other},100,to{other},to{one}\n" for one, other in LINKS)
        self.write("links.csv", "source,target,capacity,source_interface,target_interface\n" + rows)
        self.write("demands.csv", "C,G,120\nA,F,30\nG,A,90")
        self.command("weights", "links.csv", "--demands=demands.csv", "--method=simplex", "--output=plan")

    def export(self, dialect):
        self.command("export", "links.csv", "--weights=plan/weights.csv", f"--format={dialect}", f"--output={dialect}")

    def our_next_hops(self, source, target):
        """The interfaces that calls leave by, as the simulated router's table sends them."""
        self.write("one.csv", f"{source},{target},10")
        words = ["links.csv", "--demands=one.csv", "--weights=plan/weights.csv", "--calls=500"]
        arcs = self.json("simulate", *words)["per_arc"]
        return {"to" + arc["target"] for arc in arcs if arc["source"] == source and arc["offered"]}

    def space(self, router):
        return f"ospf-te-{os.getpid()}-{router}"

    def ip(self, router, *words):
        return self.execute("ip", "-n", self.space(router), *words).stdout

    def wire(self):
        for router in ROUTERS:
            self.execute("ip", "netns", "add", self.space(router))
            self.addCleanup(self.execute, "ip", "netns", "delete", self.space(router))
            self.ip(router, "address", "add", address(router) + "/32", "dev", "lo")
            self.ip(router, "link", "set", "lo", "up")
        for number, (one, other) in enumerate(LINKS):
            self.ip(one, "link", "add", "to" + other, "type", "veth", "peer", "name", "to" + one, "netns", self.space(other))
            for host, (router, peer) in enumerate([(one, other), (other, one)], 1):
                self.ip(router, "address", "add", f"198.51.100.{4 * number + host}/30", "dev", "to" + peer)
                self.ip(router, "link", "set", "to" + peer, "up")

    def start(self, router):
        home = self.folder / router
        home.mkdir()
        self.folder.chmod(0o755)
        shutil.chown(home, "frr", "frr")
        peers = [name for link in LINKS if router in link for name in link if name != router]
        setup = "".join(
            f"interface to{peer}\n ip ospf network point-to-point\n ip ospf hello-interval 1\nexit\n" for peer in peers
        )
        setup += f"router ospf\n ospf router-id {address(router)}\n network 0.0.0.0/0 area 0\nexit\n"
        (home / "zebra.conf").write_text("")
        (home / "ospfd.conf").write_text(setup + (self.folder / f"frr/{router}.conf").read_text())
        for daemon in ["zebra", "ospfd"]:
            words = ["-f", home / f"{daemon}.conf", "-i", home / f"{daemon}.pid"]
            words += ["-z", home / "zebra.api", "--vty_socket", home, "-P", "0"]
            inside = ["ip", "netns", "exec", self.space(router)]
            process = subprocess.Popen([*inside, DAEMONS / daemon, *words], stdout=subprocess.DEVNULL)
            self.addCleanup(process.wait)
            self.addCleanup(process.terminate)
            while process.poll() is None and not (home / f"{daemon}.vty").exists():
                time.sleep(0.05)

    def real_next_hops(self, source, target):
        routes = json.loads(self.ip(source, "-json", "route", "show", address(target)))
        return {hop["dev"] for route in routes for hop in route.get("nexthops", [route])}

    def test_frr_chooses_our_next_hops(self):
        self.export("frr")
        ours = {(one, other): self.our_next_hops(one, other) for one in ROUTERS for other in ROUTERS if one != other}
        self.assertEqual(ours["C", "G"], {"toD", "toE"}, "a tie that hop count does not have")
        self.wire()
        for router in ROUTERS:
            self.start(router)
        deadline = time.monotonic() + 120
        while (real := {pair: self.real_next_hops(*pair) for pair in ours}) != ours and time.monotonic() < deadline:
            time.sleep(1)
        self.assertEqual(real, ours)

    def test_bird_accepts_its_export(self):
        self.export("bird")
        for router in ROUTERS:
            self.execute("bird", "-p", "-c", f"bird/{router}.conf")


main(opt_in="routers")
