# SPDX-License-Identifier: GPL-2.0-or-later
"""The paper's experiment across processes, kills and releases."""

import csv
import json
import os
import shutil
import signal
import subprocess
import time
import unittest

from support import COMMAND, Case, main

SMALL = ["paper", "--rounds=4", "--nodes=12", "--arcs=36", "--demands=6", "--calls=1000", "--moves=500"]


class Paper(Case):
    def blocking(self, *words):
        return self.json(*SMALL, *words)["blocking"]

    def test_jobs_do_not_change_the_figures(self):
        alone = self.blocking("--jobs=1")
        self.assertEqual(self.blocking("--jobs=2", "--output=two"), alone)
        self.assertNotEqual(self.blocking("--RngRun=2", "--output=other"), alone)
        self.assertEqual(list(alone["augmented"]), ["1", "2", "5", "10", "20", "50", "100", "200"])
        folder = self.folder / "results/paper"
        self.assertLessEqual({"figure1.svg", "figure2.svg", "figure2.gp", "report.html"}, set(os.listdir(folder)))
        self.assertEqual(len((folder / "rounds.csv").read_text().splitlines()), 1 + 4 * 38)

    @unittest.skipUnless(shutil.which("mpirun"), "install openmpi-bin")
    def test_two_ranks_give_one_answer_and_the_same_figures(self):
        launch = ["mpirun", "--allow-run-as-root", "--oversubscribe", "-n", "2", COMMAND]
        shared = json.loads(self.execute(*launch, *SMALL, "--json", "--output=ranks").stdout)
        self.assertEqual(shared["blocking"], self.blocking())

    def test_one_round_has_no_interval(self):
        self.assertIsNone(self.json(*SMALL, "--rounds=1")["paired_ci95"]["hop"])
        with open(self.folder / "results/paper/means.csv", encoding="utf-8") as means:
            self.assertEqual({row["paired_ci95"] for row in csv.DictReader(means)}, {""})
        self.assertGreater(self.json(*SMALL)["paired_ci95"]["hop"], 0)

    def test_a_killed_run_resumes(self):
        words = [*SMALL, "--rounds=12", "--jobs=2", "--output=killed"]
        first = self.folder / "killed/rounds/1.json"
        with subprocess.Popen([COMMAND, *words], cwd=self.folder, stderr=subprocess.DEVNULL, start_new_session=True) as run:
            while run.poll() is None and not first.exists():
                time.sleep(0.002)
            os.killpg(run.pid, signal.SIGKILL)
        saved = first.stat().st_ino
        self.assertEqual(self.json(*words)["blocking"], self.blocking("--rounds=12"))
        self.assertEqual(first.stat().st_ino, saved)

    def test_a_folder_with_other_parameters_is_refused(self):
        self.blocking()
        means = self.folder / "results/paper/means.csv"
        before = means.read_text()
        for change in ["--load=0.5", "--rounds=2", "--RngRun=3", "--admission=any"]:
            self.assertIn("holds a run with " + change.split("=")[0], self.command(*SMALL, change, status=2).stderr)
        self.assertEqual(means.read_text(), before)
        self.assertIn("resuming, with 4 of 5", self.command(*SMALL, "--rounds=5").stderr)
        self.write("results/paper/rounds/2.json", "{")
        self.assertIn("2.json: the file is damaged", self.command(*SMALL, "--rounds=5", status=2).stderr)


main()
