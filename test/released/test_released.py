# SPDX-License-Identifier: GPL-2.0-or-later
"""Holds this build to what each release offered. See README.md."""

import csv
import json
import os
import pathlib
import re
import shutil

from support import BUILD, Case, main

RELEASES = [folder for folder in pathlib.Path(__file__).resolve().parent.iterdir() if (folder / "headers.txt").exists()]


def shape(value, path=""):
    """Every key of a JSON value with its type, such as ".methods.hop.weights[]:number"."""
    if isinstance(value, dict):
        return {entry for key, part in value.items() for entry in shape(part, f"{path}.{key}")}
    if isinstance(value, list):
        return {path + ":list"} | {entry for part in value for entry in shape(part, path + "[]")}
    return {path + ":" + {bool: "bool", str: "text", int: "number", float: "number"}.get(type(value), "null")}


class Released(Case):
    def each_release(self):
        self.assertTrue(RELEASES)
        for release in RELEASES:
            shutil.copytree(release / "saved", self.folder, dirs_exist_ok=True)
            yield release

    def test_programs_run(self):
        for release in self.each_release():
            for source in release.glob("*.cc"):
                self.execute(BUILD / f"released-{release.name}-{source.stem}")

    def test_each_header_alone_offers_its_names(self):
        for release in self.each_release():
            for header, names in re.findall(r"^(\S+\.h): (.*)$", (release / "headers.txt").read_text(), flags=re.M):
                uses = "".join(f"using {name};\n" for name in names.split())
                spaces = "namespace ns3::ospfte {}\nusing namespace ns3;\nusing namespace ns3::ospfte;\n"
                text = f'#include "ns3/{header}"\n{spaces}namespace user {{\n{uses.replace("using ", "using ::")}}}\n'
                compiler = os.environ.get("CXX", "c++")
                self.execute(compiler, "-std=c++17", "-fsyntax-only", f"-I{BUILD}/include", self.write("use.cc", text))

    def test_options_are_still_there(self):
        for release in self.each_release():
            for name, options in json.loads((release / "options.json").read_text()).items():
                offered = re.findall(r"^ +(--[\w-]+)", self.command(name, "--help").stdout, flags=re.M)
                self.assertLessEqual(set(options), set(offered), name)

    def test_command_lines_give_their_status_keys_and_files(self):
        for release in self.each_release():
            for run in json.loads((release / "runs.json").read_text()):
                with self.subTest(line=run["line"]):
                    shutil.rmtree(self.folder / "out", ignore_errors=True)
                    answer = self.json(*run["line"].split(), status=run["status"])
                    self.assertLessEqual(set(run["keys"].split()), shape(answer))
                    for name in run["files"].split():
                        self.assertTrue((self.folder / "out" / name).exists(), name)

    def test_saved_weights_open_whole(self):
        for _ in self.each_release():
            with open(self.folder / "weights.csv", encoding="utf-8") as file:
                saved = [int(row["weight"]) for row in csv.DictReader(file)]
            words = ["links.csv", "--weights=weights.csv", "--methods=given", "--calls=100"]
            self.assertEqual(self.json("compare", *words)["methods"]["given"]["weights"], saved)

    def test_saved_paths_open_whole(self):
        for _ in self.each_release():
            self.command("weights", "links.csv", "--paths=crossed.txt", "--improve", "--output=now")
            self.command("weights", "links.csv", "--paths=improved-paths.txt", "--output=then")
            self.assertEqual(*((self.folder / name / "weights.csv").read_text() for name in ("now", "then")))

    def test_a_saved_run_opens_whole_and_grows(self):
        for _ in self.each_release():
            parameters = json.loads((self.folder / "paper/parameters.json").read_text())["parameters"]
            words = [f"--{name}={value}" for name, value in parameters.items() if name != "RngSeed"]
            saved = (self.folder / "paper/rounds/1.json").read_text()
            answer = self.json("paper", *words, "--output=paper")
            for row in json.loads(saved)["measurements"]:
                for key in ("blocking", "seconds"):
                    value = answer[key][row["method"]]
                    self.assertEqual(value[str(row["iterations"])] if row["iterations"] else value, row[key])
            self.assertEqual(self.json("paper", *words, "--rounds=2", "--output=paper")["rounds"], 2)
            self.assertEqual((self.folder / "paper/rounds/1.json").read_text(), saved)


main()
