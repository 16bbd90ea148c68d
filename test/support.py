# SPDX-License-Identifier: GPL-2.0-or-later
"""What the tests of the built programs share."""

import collections
import json
import os
import pathlib
import subprocess
import sys
import tempfile
import unittest

ROOT = pathlib.Path(__file__).resolve().parent.parent
BUILD = pathlib.Path(os.environ.get("OSPF_TE_BUILD", ROOT / "build"))
COMMAND = str(BUILD / "ospf-te")
DATA = pathlib.Path(os.environ.get("OSPF_TE_DATA", "absent"))
FISH = [f"{ROOT}/examples/data/fish.csv", f"--demands={ROOT}/examples/data/fish-demands.csv"]
ABILENE = [f"{ROOT}/examples/data/abilene.csv", f"--demands={ROOT}/examples/data/abilene-demands.csv"]
SMALL_PAPER = ["paper", "--rounds=4", "--nodes=12", "--arcs=36", "--demands=6", "--calls=1000", "--moves=500"]
MPIRUN = ["mpirun", "--allow-run-as-root", "--oversubscribe"]

needs_data = unittest.skipUnless(DATA.is_dir(), "set OSPF_TE_DATA to the folder of public files")


def version():
    """Such as "ospf-te 0.2.0 with GLPK 5.0 and MPI"."""
    return subprocess.run([COMMAND, "--version"], capture_output=True, text=True, check=True).stdout.strip()


def rounds_by_rank(folder):
    return collections.Counter(json.loads(file.read_text())["rank"] for file in folder.glob("rounds/*.json"))


def repetita(name):
    return [f"{DATA}/repetita/{name}.graph", f"--demands={DATA}/repetita/{name}.0000.demands"]


def differences(ours, theirs):
    """Of two dictionaries, as pairs of values by key."""
    return {key: (ours.get(key), theirs.get(key)) for key in {*ours, *theirs} if ours.get(key) != theirs.get(key)}


class Case(unittest.TestCase):
    """Runs each test in a folder of its own."""

    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = pathlib.Path(folder.name)

    def write(self, name, text):
        (self.folder / name).write_text(text, encoding="utf-8")
        return name

    def execute(self, *words, status=0, **options):
        options = {"cwd": self.folder, "stdout": subprocess.PIPE, "timeout": 800, **options}
        done = subprocess.run([str(word) for word in words], stderr=subprocess.PIPE, encoding="utf-8", **options)
        self.assertEqual(done.returncode, status, f"{words}\n{done.stdout}\n{done.stderr}")
        return done

    def command(self, *words, **options):
        return self.execute(COMMAND, *words, **options)

    def json(self, *words, **options):
        return json.loads(self.command(*words, "--json", **options).stdout)

    def serve(self, *words):
        """Starts the server on the loopback address, until the test ends. Returns its link."""
        server = subprocess.Popen([COMMAND, "serve", *map(str, words), "--json"], cwd=self.folder,
                                  stdout=subprocess.PIPE, stderr=subprocess.DEVNULL)
        self.addCleanup(server.communicate)
        self.addCleanup(server.terminate)
        self.addCleanup(lambda: self.assertIsNone(server.poll(), "the server has ended"))
        return json.loads(server.stdout.readline())["url"]


def main(opt_in=None):
    """Runs the file's tests; those that are opt-in only if OSPF_TE_OPT_IN names them."""
    if opt_in and opt_in not in os.environ.get("OSPF_TE_OPT_IN", "").split(","):
        print(f"skipped: set OSPF_TE_OPT_IN={opt_in}")
        sys.exit(77)
    unittest.main()
