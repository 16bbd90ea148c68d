# SPDX-License-Identifier: GPL-2.0-or-later
"""Opt-in, as root: the manual's recipe under a real Slurm of one node, in a network of its own with only loopback."""

import json
import os
import re
import socket
import subprocess
import sys
import time

from support import COMMAND, ROOT, SMALL_PAPER, Case, main, rounds_by_rank, version

CONFIGURATION = """
ClusterName=test
SlurmctldHost={host}(127.0.0.1)
SlurmUser=root
AuthInfo=socket={folder}/munge.socket
StateSaveLocation={folder}/state
SlurmdSpoolDir={folder}/spool
SlurmctldPidFile={folder}/slurmctld.pid
SlurmdPidFile={folder}/slurmd.pid
SlurmdParameters=config_overrides
ProctrackType=proctrack/linuxproc
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
NodeName={host} NodeAddr=127.0.0.1 CPUs=3
PartitionName=all Nodes=ALL Default=YES
"""


class Slurm(Case):
    def serve(self, *words):
        daemon = subprocess.Popen(words, env=self.env, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        self.addCleanup(daemon.wait)
        self.addCleanup(daemon.terminate)

    def wait_for(self, condition):
        start = time.monotonic()
        while not condition():
            self.assertLess(time.monotonic() - start, 30, "Slurm did not start")
            time.sleep(0.1)

    def setUp(self):
        super().setUp()
        folder = self.folder
        self.env = {**os.environ, "SLURM_CONF": str(folder / "slurm.conf")}
        self.write("slurm.conf", CONFIGURATION.format(host=socket.gethostname().split(".")[0], folder=folder))
        (folder / "munge.key").write_bytes(os.urandom(128))
        self.serve("munged", "--foreground", "--force", f"--socket={folder}/munge.socket",
                   *(f"--{name}-file={folder}/munge.{name}" for name in ("key", "pid", "seed")))
        self.wait_for((folder / "munge.socket").exists)
        self.serve("slurmctld", "-D")
        self.serve("slurmd", "-D")
        self.wait_for(lambda: b"idle" in subprocess.run(["sinfo"], env=self.env, capture_output=True).stdout)
        # The recipe's command, made small.
        (folder / "build").mkdir()
        self.write("build/ospf-te", f'#!/bin/sh\nexec {COMMAND} "$@" {" ".join(SMALL_PAPER[1:])} --rounds=9 --json\n')
        (folder / "build/ospf-te").chmod(0o755)

    def submit(self, script):
        """Returns the job's notes, and how many rounds each rank computed."""
        words = ["sbatch", "--wait", "--ntasks=3", "--output=job.out", "--error=job.err", self.write("job.sh", script)]
        self.execute(*words, env=self.env)
        figures = json.loads((self.folder / "job.out").read_text())["blocking"]
        self.assertEqual(figures, self.json(*SMALL_PAPER, "--rounds=9", "--jobs=1", "--output=alone")["blocking"])
        return (self.folder / "job.err").read_text(), rounds_by_rank(self.folder / "results/paper-1000")

    def test_the_recipe(self):
        notes, rounds = self.submit(RECIPE)
        self.assertEqual("by MPI to 3 ranks" in notes, "MPI" in version(), notes)
        self.assertEqual(set(rounds), {0, 1, 2})

    def test_srun_without_mpi_shares_evenly(self):
        self.assertEqual(self.submit(RECIPE.replace("--mpi=pmix", "--mpi=none"))[1], {0: 3, 1: 3, 2: 3})

    def test_a_script_without_srun_uses_its_cores(self):
        notes, _ = self.submit(RECIPE.replace("srun --mpi=pmix --kill-on-bad-exit", ""))
        self.assertIn(f"in {min(3, len(os.sched_getaffinity(0)))} processes", notes)


RECIPE = re.search(r"^#!/bin/sh\n#SBATCH.*?(?=^```)", (ROOT / "doc/paper.md").read_text(), flags=re.M | re.S)[0]

if "slurm" in os.environ.get("OSPF_TE_OPT_IN", "") and [name for _, name in socket.if_nameindex()] != ["lo"]:
    # Slurm resolves no address at all on a host whose only one is 127.0.0.1.
    setup = 'ip link set lo up && ip address add 127.0.0.2/8 dev lo && exec "$@"'
    os.execvp("unshare", ["unshare", "--net", "sh", "-c", setup, "sh", sys.executable, "-B", *sys.argv])
main(opt_in="slurm")
