# SPDX-License-Identifier: GPL-2.0-or-later
"""The command line: its JSON keys, exit statuses and files."""

import csv
import os
import pathlib
import resource
import signal
import subprocess
import time

from support import ABILENE, COMMAND, DATA, FISH, ROOT, Case, main, needs_data, repetita

KITE = f"{ROOT}/examples/data/kite.csv"
HARD = [f"{DATA}/repetita/rf1239_real_hard.graph", f"--demands={DATA}/repetita/rf1239_real_hard.demands"]


class Interface(Case):
    def test_json_has_the_fixed_keys(self):
        for words, keys in [
            (["info"], "nodes arcs demands total_demand total_capacity"),
            (["solve"], "status objective lower_bound max_overload multipliers arc_load iterations seconds"),
            (["weights"], "weights max_utilization utilization_bound"),
            (["simulate", "--calls=1000"], "blocking ci95 offered blocked call_size"),
            (["compare", "--calls=1000", "--moves=100"], "load call_size methods"),
        ]:
            self.assertLessEqual(set(keys.split()), set(self.json(*words, *FISH)))

    def test_output_names_the_solver_behind_simplex(self):
        solver = self.json("solve", *FISH)["simplex_solver"]
        self.assertRegex(solver, r"^(GLPK|lp_solve) \d")
        for words in (["solve", "--method=simplex"], ["weights", "--method=simplex"], ["compare", "--calls=100", "--moves=9"]):
            self.assertIn(solver, self.command(*words, *FISH).stdout)

    def test_a_stopped_simplex_reports_no_flow(self):
        answer = self.json("solve", *ABILENE, "--method=simplex", "--iterations=2", "--output=out")
        self.assertEqual([answer[key] for key in ("status", "objective", "max_overload")], ["iteration-limit", None, None])
        with open(self.folder / "out/arcs.csv", encoding="utf-8") as arcs:
            self.assertEqual({row["load"] for row in csv.DictReader(arcs)}, {""})
        self.assertIn("before it had a flow", (self.folder / "out/report.html").read_text())

    def test_a_precision_is_reached_or_its_lack_explained(self):
        answer = self.json("simulate", *ABILENE, "--precision=0.05")
        self.assertTrue(answer["ci95"] <= 0.05 * answer["blocking"] and answer["offered"] < 10**6)
        done = self.command("compare", *ABILENE, "--methods=hop,even-split", "--precision=0.05", "--calls=200000")
        self.assertIn("even-split at load 1: a precision of 0.05 was not reached", done.stderr)
        self.assertRegex(done.stdout, r"\d+ to 200000 calls")
        sweep = self.command("compare", *ABILENE, "--methods=hop", "--precision=0.1", "--load=1:2:1").stdout
        self.assertEqual(sweep.count("±"), 2)
        self.assertIn("between 0 and 1", self.command("simulate", *ABILENE, "--precision=5", status=2).stderr)

    def test_every_command_has_an_example_that_runs(self):
        (self.folder / "examples").symlink_to(ROOT / "examples")
        for name in ["info", "solve", "weights", "simulate", "compare", "paper", "export"]:
            example = self.command(name, "--help").stdout.split("Example:")[1].split()
            self.assertEqual(example[:2], ["ospf-te", name])
            self.command(*example[1:], *(["--calls=500"] if name in ("simulate", "compare", "paper") else []))

    def test_no_is_status_1_with_json(self):
        demands = self.write("d.csv", "A,G,150")
        answer = self.json("solve", FISH[0], f"--demands={demands}", status=1)
        self.assertEqual((answer["status"], answer["bottlenecks"]), ("infeasible", [0]))
        crossed = f"--paths={ROOT}/examples/data/kite-crossed.txt"
        answer = self.json("weights", KITE, crossed, status=1)
        self.assertEqual((answer["representable"], answer["improved_paths"]), (False, [["A", "C"], ["A", "B"]]))
        self.assertEqual(len(self.json("weights", KITE, crossed, "--improve")["weights"]), 8)

    def test_paths_are_represented_or_undecided(self):
        detour = f"--paths={ROOT}/examples/data/kite-detour.txt"
        answer = self.json("weights", KITE, detour)
        self.assertEqual((answer["representable"], answer["extra_paths"]), (True, 2))
        self.assertIsNone(self.json("weights", KITE, detour, "--iterations=1", status=3)["representable"])
        self.assertEqual(self.json("weights", KITE, detour, "--max-weight=1", status=1)["least_max_weight"], 2)

    def test_a_count_of_paths_beyond_64_bits_keeps_its_digits(self):
        diamonds = range(70)
        links = [f"n{at},{side}{at},1\n{side}{at},n{at + 1},1" for at in diamonds for side in "ab"]
        paths = [" ".join(f"n{at} {side}{at}" for at in diamonds) + " n70" for side in "ab"]
        answer = self.json("weights", self.write("l.csv", "\n".join(links)), "--paths=" + self.write("p.txt", "\n".join(paths)))
        self.assertEqual((answer["extra_paths"], answer["extra_paths_digits"]), (2.0**70, str(2**70 - 2)))

    def test_bad_input_is_status_2_with_its_cause(self):
        self.write("bad.csv", "source,target,capacity\nA,B,1\nB,C,-1\n")
        self.write("apart.csv", "A,B,1\nX,G,1")
        for words, cause in [
            (["info", "bad.csv"], "bad.csv:3: capacity"),
            (["info", "absent.csv"], "absent.csv: cannot open"),
            (["info", "."], "cannot read"),
            (["info"], "NETWORK is required"),
            (["nonsense"], "nonsense"),
            (["solve", *FISH, "--method=magic"], "choose from"),
            (["simulate", *FISH, "--load=nan"], "--load"),
            (["simulate", *FISH, "--calls=-5"], "--calls"),
            (["simulate", *FISH, "--weights=given"], "no weight"),
            (["compare", *FISH, "--load=1:0.5:0.1"], "FIRST:LAST:STEP"),
            (["compare", "apart.csv", FISH[1]], "no path serves the demand A -> G"),
            (["weights", *FISH, "--max-changes=2"], "own weights"),
            (["weights", *FISH, "--output=bad.csv/x"], "cannot write"),
        ]:
            done = self.command(*words, status=2)
            self.assertIn(cause, done.stderr)
            self.assertEqual(done.stdout, "")

    def test_results_depend_on_the_run_number_not_the_threads(self):
        def blocking(*words):
            methods = self.json("compare", *ABILENE, "--calls=5000", "--moves=2000", *words)["methods"]
            return [(row["blocking"], row["weights"]) for row in methods.values()]

        self.assertEqual(blocking("--threads=1"), blocking("--threads=2"))
        self.assertNotEqual(blocking(), blocking("--RngRun=2"))

    def test_a_sweep_has_each_load(self):
        sweep = self.json("compare", *FISH, "--load=0.4:1.2:0.1", "--methods=hop", "--calls=5000")["sweep"]
        self.assertEqual([entry["load"] for entry in sweep], [0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1.0, 1.1, 1.2])


class Files(Case):
    def test_saved_weights_simulate_as_their_method_does(self):
        self.command("weights", *ABILENE, "--method=simplex", "--output=out")
        saved, direct = (
            self.json("simulate", *ABILENE, "--calls=5000", f"--weights={source}")
            for source in ["out/weights.csv", "simplex"]
        )
        self.assertEqual(saved, direct)

    def test_a_failed_write_leaves_the_old_file_whole(self):
        def limit_file_size():
            signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
            resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100))

        self.write("old.lp", "precious")
        done = self.command("solve", *FISH, "--write-lp=old.lp", status=2, preexec_fn=limit_file_size)
        self.assertIn("old.lp: cannot write", done.stderr)
        self.assertEqual([path.read_text() for path in self.folder.iterdir()], ["precious"])
        with open("/dev/full", "w") as full:
            self.command("info", *FISH, status=2, stdout=full)

    def test_ctrl_c_keeps_the_best_weights_so_far(self):
        words = [COMMAND, "weights", *ABILENE, "--tune=blocking", "--seconds=3000", "--output=out"]
        with subprocess.Popen(words, cwd=self.folder, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as search:
            self.addCleanup(search.kill)
            while search.poll() is None and not (self.folder / "out").exists():
                time.sleep(0.02)
            status = pathlib.Path(f"/proc/{search.pid}/status")
            while not int(status.read_text().split("SigCgt:")[1].split()[0], 16) & 1 << signal.SIGINT - 1:
                time.sleep(0.02)
            search.send_signal(signal.SIGINT)
            self.assertEqual(search.wait(120), 0)
        self.assertEqual(len((self.folder / "out/weights.csv").read_text().splitlines()), 29)

    def test_names_stay_text_in_the_report(self):
        name = "</script><img src=x onerror=alert(1)>`id`"
        self.write("<i>.csv", f"source,target,capacity\n{name},B,10\nB,=C,10\n")
        self.command("compare", "<i>.csv", "--calls=500", "--moves=10", "--output=out")
        report = (self.folder / "out/report.html").read_text()
        for markup in ["<img", "<i>"]:
            self.assertNotIn(markup, report)
        self.assertIn("'=C", (self.folder / "out/weights-hop.csv").read_text())
        self.assertTrue((self.folder / "out/blocking.svg").exists())

    def test_numbers_are_written_without_gnuplot_and_graphviz(self):
        done = self.command("compare", *FISH, "--calls=500", "--output=out", env={**os.environ, "PATH": "/absent"})
        self.assertIn("gnuplot did not run", done.stderr)
        self.assertIn("Graphviz did not run", done.stderr)
        self.assertLessEqual({"blocking.csv", "blocking.gp", "report.html"}, set(os.listdir(self.folder / "out")))


class PublicFiles(Case):
    @needs_data
    def test_simplex_without_memory_says_so_and_prints_nothing(self):
        if b"libasan" in pathlib.Path(COMMAND).read_bytes():
            self.skipTest("the sanitizer cannot start under a limit")
        for limit in (250_000 << 10, 330_000 << 10):
            words = ["solve", *HARD, "--method=simplex", "--json", "--threads=1"]
            done = self.command(*words, status=2, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (limit, limit)))
            self.assertEqual(done.stdout, "")
            self.assertIn("the simplex method ran out of memory", done.stderr)

    @needs_data
    def test_geant_has_a_row_for_every_method(self):
        methods = self.json("compare", *repetita("Geant2012"), "--calls=20000", "--moves=3000")["methods"]
        names = "hop inverse-capacity given simplex subgradient augmented even-split optimal-split tuned"
        self.assertEqual(list(methods), names.split())
        self.assertEqual(round(methods["given"]["max_utilization"], 3), 2.102)

    @needs_data
    def test_gml_and_graphml_give_the_same_result(self):
        def results(ending):
            words = [f"{DATA}/zoo/Psnc.{ending}", "--calls=5000", "--moves=2000"]
            methods = self.json("compare", *words)["methods"]
            return [(row["blocking"], round(row["max_utilization"], 9), sorted(row["weights"])) for row in methods.values()]

        self.assertEqual(results("gml"), results("graphml"))


main()
