# SPDX-License-Identifier: GPL-2.0-or-later
"""Others read our packets: tshark a capture, and a real FRR router what comes through a tap device."""

import json
import re
import struct

from routers import DEAD_INTERVAL, RouterCase
from support import BUILD, Case, main

TIMERS = ["--ns3::OspfTeProtocol::HelloInterval=1s", f"--ns3::OspfTeProtocol::RouterDeadInterval={DEAD_INTERVAL}s"]


class Captures(Case):
    def test_tshark_decodes_every_packet(self):
        self.execute(BUILD / "ospf-te-lab-protocol", "--pcap=a")
        for capture in ["a-lan.pcap", "a-link.pcap"]:
            words = ["tshark", "-n", "-r", capture, "-o", "ip.check_checksum:TRUE"]
            count = len(self.execute(*words, "-Y", "!arp").stdout.splitlines())
            text = self.execute(*words, "-Y", "ospf", "-V").stdout
            self.assertEqual(set(re.findall(r"Message Type: .*\((\d)\)", text)), set("12345"))
            self.assertEqual(len(re.findall(r"Checksum: 0x\w+ \[correct\]", text)), 2 * count, "IP's and OSPF's")
            self.assertEqual(self.execute(*words, "-Y", "_ws.malformed || _ws.expert.severity >= warning").stdout, "")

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


class Interworking(RouterCase):
    def setUp(self):
        super().setUp()
        self.need_devices("tap")

    def state(self):
        return (self.folder / "state.txt").read_text() if (self.folder / "state.txt").exists() else ""

    def meet(self, kind, priority, role, designated, router_id="192.0.2.1"):
        self.add_space("R")
        self.ip("R", "tuntap", "add", "tap0", "mode", "tap")
        self.ip("R", "address", "add", "198.51.100.2/25", "dev", "tap0")
        self.ip("R", "address", "add", "192.0.2.1/32", "dev", "lo")
        self.ip("R", "link", "set", "tap0", "up")
        self.ip("R", "route", "add", "blackhole", "192.0.2.128/25")
        ours = f"--ns3::OspfTeProtocol::RouterPriority={2 if designated == '198.51.100.1' else 0}"
        self.start("R", BUILD / "ospf-te-tap-router", f"--pointToPoint={int(kind != 'broadcast')}", ours, *TIMERS)
        self.wait_for(lambda: bool(self.state()), True)
        text = f"interface tap0\n ip ospf network {kind}\n ip ospf priority {priority}\n ip ospf cost 50\n"
        text += f" ip ospf hello-interval 1\n ip ospf dead-interval {DEAD_INTERVAL}\nexit\n"
        # The external route must cross our routers, though they do not use it.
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


main(opt_in="routers")
