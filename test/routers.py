# SPDX-License-Identifier: GPL-2.0-or-later
"""Real FRR and BIRD routers, each in a network namespace of the test's own, linked only to each other."""

import contextlib
import json
import os
import pathlib
import shutil
import subprocess
import time

from support import Case

FRR = pathlib.Path("/usr/lib/frr")
# In seconds. A router that a loaded machine keeps waiting must not lose its neighbours.
DEAD_INTERVAL = 20


class RouterCase(Case):
    """Needs the packages frr, bird2 and iproute2, and fails without them. Skips only on a machine that cannot run it."""

    def setUp(self):
        super().setUp()
        if os.geteuid() != 0:
            self.skipTest("network namespaces need root")
        self.skip_unless_runs("has no network namespaces", "ip", "netns", "add", self.space("trial"))
        self.addCleanup(self.execute, "ip", "netns", "delete", self.space("trial"))

    def skip_unless_runs(self, lack, *words):
        """A program that is not installed raises an error here, and does not skip."""
        done = subprocess.run(words, capture_output=True, text=True)
        if done.returncode != 0:
            self.skipTest(f"this machine {lack}: {done.stderr.strip()}")

    def need_devices(self, *kinds):
        for kind in kinds:
            words = ["tuntap", "add", "mode", "tap"] if kind == "tap" else ["link", "add", "type", kind]
            self.skip_unless_runs(f"cannot make a {kind} device", "ip", "-n", self.space("trial"), *words)

    def space(self, name):
        return f"ospf-te-{os.getpid()}-{name}"

    def add_space(self, name):
        self.execute("ip", "netns", "add", self.space(name))
        self.addCleanup(self.execute, "ip", "netns", "delete", self.space(name))
        self.ip(name, "link", "set", "lo", "up")

    def ip(self, name, *words):
        return self.execute("ip", "-n", self.space(name), *words).stdout

    def start(self, name, *words, **options):
        self.assertTrue(shutil.which(words[0]), f"{words[0]} is missing")
        inside = ["ip", "netns", "exec", self.space(name)]
        process = subprocess.Popen([*inside, *words], cwd=self.folder, **{"stdout": subprocess.DEVNULL, **options})
        self.addCleanup(process.wait)
        self.addCleanup(process.terminate)
        return process

    def start_frr(self, name, configuration):
        home = self.folder / name
        home.mkdir()
        self.folder.chmod(0o755)
        shutil.chown(home, "frr", "frr")
        (home / "zebra.conf").write_text("")
        (home / "vtysh.conf").write_text("")
        (home / "ospfd.conf").write_text(configuration)
        for daemon in ["zebra", "ospfd"]:
            words = ["-f", home / f"{daemon}.conf", "-i", home / f"{daemon}.pid"]
            words += ["-z", home / "zebra.api", "--vty_socket", home, "-P", "0"]
            self.start(name, FRR / daemon, *words, stderr=subprocess.DEVNULL)
            self.wait_for((home / f"{daemon}.vty").exists, True)

    def vtysh(self, name, *words):
        return self.execute("vtysh", "--vty_socket", name, "--config_dir", name, *words).stdout

    def start_bird(self, name, configuration):
        self.write(f"{name}.conf", configuration)
        self.start(name, "bird", "-f", "-c", f"{name}.conf", "-s", f"{name}.ctl", stderr=subprocess.DEVNULL)
        self.wait_for((self.folder / f"{name}.ctl").exists, True)

    def birdc(self, name, command):
        return self.execute("birdc", "-s", f"{name}.ctl", command).stdout

    def gateways(self, name):
        """The next hops of each route in the kernel's table."""
        routes = json.loads(self.ip(name, "-json", "route"))
        return {route["dst"]: [hop.get("gateway") for hop in route.get("nexthops", [route])] for route in routes}

    def wait_for(self, read, wanted, seconds=180):
        """Polls until read() gives what is wanted. Until then its commands may fail, as on half a database."""
        deadline = time.monotonic() + seconds
        while time.monotonic() < deadline:
            with contextlib.suppress(self.failureException):
                if read() == wanted:
                    return
            time.sleep(0.5)
        self.assertEqual(read(), wanted)
