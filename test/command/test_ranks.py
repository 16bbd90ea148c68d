# SPDX-License-Identifier: GPL-2.0-or-later
"""The paper's experiment under launchers, with MPI and without."""

import json
import os
import shutil
import signal
import subprocess
import time
import unittest

from support import COMMAND, MPIRUN, SMALL_PAPER, Case, main, rounds_by_rank, version

PAPER = [COMMAND, *SMALL_PAPER, "--rounds=9", "--json"]
NO_MPI = {**os.environ, "OSPF_TE_MPI": "OFF"}

needs_mpi = unittest.skipUnless("MPI" in version(), "install libopenmpi-dev")


@unittest.skipUnless(shutil.which("mpirun"), "install openmpi-bin")
class Ranks(Case):
    def expect_the_figures_of_one_job(self, printed):
        alone = self.execute(*PAPER, "--jobs=1", "--output=alone").stdout
        self.assertEqual(json.loads(printed)["blocking"], json.loads(alone)["blocking"])

    def apart(self):
        """A launch whose workers have a file where the output folder would be."""
        (self.folder / "far").mkdir(exist_ok=True)
        self.write("far/out", "")
        words = [*PAPER, "--output=out"]
        return [*MPIRUN, "-n", "1", *words, ":", "-n", "2", "--wdir", str(self.folder / "far"), *words]

    @needs_mpi
    def test_workers_need_not_see_the_folder(self):
        self.expect_the_figures_of_one_job(self.execute(*self.apart()).stdout)
        self.assertEqual(set(rounds_by_rank(self.folder / "out")), {0, 1, 2})
        self.assertEqual(os.listdir(self.folder / "far"), ["out"])

    @needs_mpi
    def test_a_killed_launch_resumes(self):
        quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
        with subprocess.Popen(self.apart(), cwd=self.folder, **quiet) as run:
            patience = time.monotonic() + 200
            while run.poll() is None and not list(self.folder.glob("out/rounds/*.json")) and time.monotonic() < patience:
                time.sleep(0.002)
            run.send_signal(signal.SIGTERM)
            try:
                run.wait(20)
            except subprocess.TimeoutExpired:  # How mpirun takes a signal is not under test.
                run.kill()
        self.assertTrue(list(self.folder.glob("out/rounds/*.json")), "the launch saved no round")
        done = self.execute(*self.apart())
        self.assertIn("resuming", done.stderr)
        self.expect_the_figures_of_one_job(done.stdout)

    @needs_mpi
    def test_a_fault_of_rank_0_ends_all_ranks(self):
        done = self.execute(*MPIRUN, "-n", 3, *PAPER, f"--output={self.write('file', '')}", status=2)
        self.assertIn("cannot write", done.stderr)

    @needs_mpi
    def test_a_rank_with_other_options_is_refused(self):
        done = self.execute(*MPIRUN, "-n", 1, *PAPER, ":", "-n", 1, *PAPER, "--load=0.5", status=2)
        self.assertRegex(done.stderr, r"rank 1 computed round \d with --load=0.5, not 0.8")
        self.assertNotIn(1, rounds_by_rank(self.folder / "results/paper"))

    def test_without_mpi_the_shares_are_even(self):
        self.expect_the_figures_of_one_job(self.execute(*MPIRUN, "-n", 3, *PAPER, "--output=out", env=NO_MPI).stdout)
        self.assertEqual(rounds_by_rank(self.folder / "out"), {0: 3, 1: 3, 2: 3})

    def test_a_rank_with_its_own_folder_completes_it(self):
        for name, env in [("mpi", os.environ), ("none", NO_MPI)]:
            first, second = ([*PAPER, "--rounds=2", f"--output={name}{rank}"] for rank in (0, 1))
            self.execute(*MPIRUN, "-n", 1, *first, ":", "-n", 1, *second, env=env)
            for rank in (0, 1):
                self.assertEqual(rounds_by_rank(self.folder / f"{name}{rank}"), {rank: 2})
                self.assertTrue((self.folder / f"{name}{rank}/report.html").exists())


class Cores(Case):
    def notes(self, output, **options):
        return self.command(*SMALL_PAPER, "--rounds=2", f"--output={output}", **options).stderr

    @unittest.skipIf(len(os.sched_getaffinity(0)) < 2, "needs two cores")
    def test_a_batch_script_uses_the_cores_of_its_job(self):
        job = {**os.environ, "SLURM_JOB_ID": "7", "SLURM_PROCID": "0", "SLURM_NTASKS": "2"}
        self.assertIn("in 2 processes", self.notes("two", env={**job, "SLURM_CPUS_ON_NODE": "2"}))
        self.assertNotIn("processes", self.notes("one", env={**job, "SLURM_CPUS_ON_NODE": "1"}))

    def test_affinity_limits_the_processes(self):
        core = min(os.sched_getaffinity(0))
        self.assertNotIn("processes", self.notes("bound", preexec_fn=lambda: os.sched_setaffinity(0, [core])))


main()
