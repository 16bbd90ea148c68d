# SPDX-License-Identifier: GPL-2.0-or-later
"""The paper's experiment across processes, kills and releases."""

import csv
import json
import os
import pathlib
import shutil
import signal
import subprocess
import time

from support import COMMAND, ROOT, SMALL_PAPER as SMALL, Case, main, version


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

    def test_the_round_of_a_killed_worker_is_done_again(self):
        words = [COMMAND, *SMALL, "--rounds=12", "--jobs=2", "--output=killed", "--json"]
        with subprocess.Popen(words, cwd=self.folder, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True) as run:
            self.assertIn("computing in 2 processes", run.stderr.readline())
            os.kill(int(pathlib.Path(f"/proc/{run.pid}/task/{run.pid}/children").read_text().split()[0]), signal.SIGKILL)
            self.assertEqual(json.loads(run.communicate()[0])["blocking"], self.blocking("--rounds=12"))

    def test_two_commands_may_work_in_one_folder(self):
        words = [COMMAND, *SMALL, "--rounds=8", "--jobs=1", "--output=both", "--json"]
        runs = [subprocess.Popen(words, cwd=self.folder, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) for _ in "ab"]
        self.assertEqual([json.loads(run.communicate()[0])["blocking"] for run in runs], 2 * [self.blocking("--rounds=8")])

    def test_rounds_of_another_release_are_not_mixed_in_unsaid(self):
        shutil.copytree(ROOT / "test/released/0.1.0/saved/paper", self.folder / "old")
        saved = json.loads((self.folder / "old/parameters.json").read_text())
        words = ["paper", "--output=old", *(f"--{key}={value}" for key, value in saved["parameters"].items() if key != "RngSeed")]
        self.assertNotIn("mix", self.command(*words).stderr)
        done = self.command(*words, "--rounds=3", "--json")
        makers = {"ospf-te 0.1.0 with GLPK 5.0": 1, version().removesuffix(" and MPI"): 2}
        self.assertEqual(json.loads(done.stdout)["made_by"], makers)
        for text in [done.stderr, self.command(*words, "--rounds=3").stdout, (self.folder / "old/report.html").read_text()]:
            self.assertIn("mix rounds whose methods may differ: 1 round by ospf-te 0.1.0", text)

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
