# SPDX-License-Identifier: GPL-2.0-or-later
"""Others read our packets: tshark a capture, and real FRR and BIRD routers what comes through a tap device."""

import json
import re
import struct

from routers import DEAD_INTERVAL, RouterCase
from support import BUILD, Case, main

TIMERS = ["--ns3::OspfTeProtocol::HelloInterval=1s", f"--ns3::OspfTeProtocol::RouterDeadInterval={DEAD_INTERVAL}s"]


class Captures(Case):
    def test_tshark_decodes_every_packet(self):
        self.execute(BUILD / "ospf-te-lab-protocol", "--pcap=a")
        self.execute(BUILD / "ospf-te-lab-areas", "--pcap=b", "--area1=nssa")
        lsa_types = set()
        for capture in ["a-lan.pcap", "a-link.pcap", *(file.name for file in self.folder.glob("b-*.pcap"))]:
            words = ["tshark", "-n", "-r", capture, "-o", "ip.check_checksum:TRUE"]
            count = len(self.execute(*words, "-Y", "!arp").stdout.splitlines())
            text = self.execute(*words, "-Y", "ospf", "-V").stdout
            self.assertEqual(set(re.findall(r"Message Type: .*\((\d)\)", text)), set("12345"))
            self.assertEqual(len(re.findall(r"Checksum: 0x\w+ \[correct\]", text)), 2 * count, "IP's and OSPF's")
            self.assertEqual(self.execute(*words, "-Y", "_ws.malformed || _ws.expert.severity >= warning").stdout, "")
            lsa_types |= set(re.findall(r"LS Type: .*\((\d)\)", text))
        self.assertEqual(lsa_types, set("123457"))

    def test_lsas_have_right_checksums(self):
        """tshark does not check these."""
        self.execute(BUILD / "ospf-te-lab-protocol", "--pcap=a")
        frames = json.loads(self.execute("tshark", "-n", "-r", "a-lan.pcap", "-Y", "ospf.msg == 4", "-T", "json", "-x").stdout)
        types = set()
        for frame in frames:
            rest = bytes.fromhex(frame["_source"]["layers"]["ospf_raw"][0])[28:]
            while rest:
                length = struct.unpack_from("!H", rest, 18)[0]
                covered, rest = rest[2:length], rest[length:]
                types.add(covered[1])
                self.assertEqual((sum(covered) % 255, sum(at * byte for at, byte in enumerate(covered)) % 255), (0, 0))
        self.assertEqual(types, {1, 2})


class TapCase(RouterCase):
    def setUp(self):
        super().setUp()
        self.need_devices("tap")

    def state(self):
        return (self.folder / "state.txt").read_text() if (self.folder / "state.txt").exists() else ""

    def start_ours(self, *words):
        self.add_space("R")
        self.ip("R", "tuntap", "add", "tap0", "mode", "tap")
        self.ip("R", "address", "add", "198.51.100.2/25", "dev", "tap0")
        self.ip("R", "address", "add", "192.0.2.1/32", "dev", "lo")
        self.ip("R", "link", "set", "tap0", "up")
        self.ip("R", "route", "add", "blackhole", "192.0.2.128/25")
        self.start("R", BUILD / "ospf-te-tap-router", *words, *TIMERS)
        self.wait_for(lambda: bool(self.state()), True)


class Interworking(TapCase):
    def meet(self, kind, priority, role, designated, router_id="192.0.2.1"):
        ours = f"--ns3::OspfTeProtocol::RouterPriority={2 if designated == '198.51.100.1' else 0}"
        self.start_ours(f"--pointToPoint={int(kind != 'broadcast')}", ours)
        text = f"interface tap0\n ip ospf network {kind}\n ip ospf priority {priority}\n ip ospf cost 50\n"
        text += f" ip ospf hello-interval 1\n ip ospf dead-interval {DEAD_INTERVAL}\nexit\n"
        text += f"router ospf\n ospf router-id {router_id}\n redistribute kernel\n network 0.0.0.0/0 area 0\nexit\n"
        self.start_frr("R", text)

        def show(what):
            return self.vtysh("R", "-c", f"show ip ospf {what}")

        self.wait_for(lambda: re.findall(r"(\w+/[\w-]+) ", show("neighbor")), ["Full/" + role])
        self.wait_for(lambda: re.findall(r"(Full)/.* 198\.51\.100\.2 ", self.state()), ["Full"])
        self.wait_for(lambda: re.findall(r"designated (\S+)", self.state()), [designated])
        self.wait_for(lambda: re.findall(r"203\.0\.113\.0/24 +\[(\d+)\]", show("route")), [str(50 + 7 + 4000)])
        self.wait_for(lambda: re.findall(r"192\.0\.2\.1/32 +\S+ +\d+ +(\d+)", self.state()), [str(300 + 20)])
        self.wait_for(lambda: self.gateways("R").get("203.0.113.0/24"), ["198.51.100.1"])
        self.wait_for(lambda: "lsa 192.0.2.128 " in self.state(), True)

        def differences():
            theirs = re.findall(r"^([\d.]+) +[\d.]+ +\d+ (0x\w+)", show("database"), flags=re.M)
            return set(theirs) ^ set(re.findall(r"lsa (\S+) (\S+)", self.state()))

        self.wait_for(differences, set())
        self.wait_for(lambda: re.findall(r"(\d+) +(\d+) +(\d+) *$", show("neighbor"), flags=re.M), [("0", "0", "0")])

    def test_point_to_point_as_master(self):
        self.meet("point-to-point", 1, "-", "0.0.0.0")

    def test_point_to_point_as_slave(self):
        self.meet("point-to-point", 1, "-", "0.0.0.0", router_id="203.0.113.254")

    def test_broadcast_as_designated_router(self):
        self.meet("broadcast", 0, "DR", "198.51.100.1")

    def test_broadcast_under_a_designated_router(self):
        self.meet("broadcast", 1, "DROther", "198.51.100.2")


class AreasWithFrr(TapCase):
    """The tap is in area 1. Their loopback is in area 1 if we are the border, and else in area 0."""

    def start_theirs(self, kind):
        text = "interface tap0\n ip ospf network point-to-point\n ip ospf cost 50\n ip ospf hello-interval 1\n"
        text += f" ip ospf dead-interval {DEAD_INTERVAL}\nexit\nrouter ospf\n ospf router-id 192.0.2.1\n"
        text += f" network 198.51.100.0/25 area 1\n network 192.0.2.1/32 area {0 if kind else 1}\n"
        self.start_frr("R", text + f" area 1 {kind}\n" * bool(kind) + " redistribute kernel metric 9\nexit\n")

    def their_route(self, prefix):
        route = json.loads(self.vtysh("R", "-c", "show ip ospf route json")).get(prefix)
        return route and (route["routeType"].removeprefix("N").strip() or "I", route["cost"])

    def our_route(self, prefix):
        return re.findall(re.escape(prefix) + r" +\S+ +\d+ +(\S+) +(\S+)", self.state())

    def meet(self, kind, area_type, theirs, ours):
        self.start_ours("--pointToPoint=1", "--tapArea=1", f"--innerArea={int(bool(kind))}", f"--areaType={area_type}")
        self.start_theirs(kind)
        self.wait_for(lambda: [self.their_route(prefix) for prefix in ("203.0.113.0/24", "198.18.0.0/24")], theirs)
        self.wait_for(lambda: {prefix: self.our_route(prefix) for prefix in ours}, ours)

    def test_as_a_border(self):
        self.meet("", 0, [("IA", 50 + 7 + 4000), ("E1", 50 + 7 + 30)],
                  {"192.0.2.1/32": [("320", "inter-area")], "192.0.2.128/25": [("9/320", "external-2")]})

    def test_inside_a_stub_area(self):
        self.meet("stub", 1, [("I", 50 + 7 + 4000), None],
                  {"192.0.2.1/32": [("320", "inter-area")], "0.0.0.0/0": [("321", "inter-area")], "192.0.2.128/25": []})

    def test_inside_an_nssa(self):
        self.meet("nssa", 3, [("I", 50 + 7 + 4000), ("E1", 50 + 7 + 30)],
                  {"192.0.2.1/32": [("320", "inter-area")], **self.NSSA_EXTERNAL})

    NSSA_EXTERNAL = {"192.0.2.128/25": [("9/320", "external-2")]}


class AreasWithBird(AreasWithFrr):
    # As a border, BIRD gives an NSSA none of its own externals, but a default route of type 7.
    NSSA_EXTERNAL = {"0.0.0.0/0": [("321", "external-1")]}

    def start_theirs(self, kind):
        tap = f'interface "tap0" {{ type ptp; cost 50; hello 1; dead {DEAD_INTERVAL}; }};'
        loopback = 'interface "lo" { stub; };'
        areas = f"area 1 {{ {tap} {loopback} }};"
        if kind:
            default = "default cost 1;" + " default nssa yes;" * (kind == "nssa")
            areas = f"area 0 {{ {loopback} }}; area 1 {{ {kind}; summary yes; {default} {tap} }};"
        self.start_bird("R", "router id 192.0.2.1; protocol device {} protocol static { ipv4; route 192.0.2.128/25 blackhole; }"
                        "protocol ospf v2 { ipv4 { export filter { if source != RTS_STATIC then reject; ospf_metric2 = 9;"
                        f" accept; }}; }}; {areas} }}")

    def their_route(self, prefix):
        found = re.search(re.escape(prefix) + r" .* (\w+) \(150/(\d+)\)", self.birdc("R", "show route"))
        return found and (found[1], int(found[2]))


main(opt_in="routers")
