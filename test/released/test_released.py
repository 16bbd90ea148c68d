# SPDX-License-Identifier: GPL-2.0-or-later
"""Holds this build to what each release offered. See README.md."""

import collections
import csv
import json
import os
import pathlib
import re
import shutil

from support import BUILD, Case, main

RELEASES = sorted(file.parent for file in pathlib.Path(__file__).resolve().parent.glob("*/headers.txt"))


def shape(value, path=""):
    """Every key of a JSON value with its type, such as ".methods.hop.weights[]:number"."""
    if isinstance(value, dict):
        return {entry for key, part in value.items() for entry in shape(part, f"{path}.{key}")}
    if isinstance(value, list):
        return {path + ":list"} | {entry for part in value for entry in shape(part, path + "[]")}
    return {path + ":" + {bool: "bool", str: "text", int: "number", float: "number"}.get(type(value), "null")}


def read_names(release):
    """The names that each header offers, with those of the headers that it brings."""
    names = {}
    for header, line in re.findall(r"^(\S+\.h): (.*)$", (release / "headers.txt").read_text(), flags=re.M):
        names[header] = set(line.split())

    def expand(name):
        return set().union(*map(expand, names[name])) if name.endswith(".h") else {name}

    return {header: expand(header) for header in names}


def use_name(entry):
    """C++ that compiles only if an entry of headers.txt is there."""
    name, bracket, members = re.fullmatch(r"([^{(]+)([{(]?)([\w,]*)[})]?", entry).groups()
    if bracket == "{":
        return f"struct User : ::{name} {{" + "".join(f" using ::{name}::{member};" for member in members.split(",")) + " };"
    if bracket == "(":
        return "".join(f"constexpr auto {member} = ::{name}::{member};" for member in members.split(","))
    return f"using ::{name};"


class Released(Case):
    def each_release(self, files="saved"):
        """Works in a fresh copy of each release's files."""
        self.assertTrue(RELEASES)
        for release in RELEASES:
            shutil.rmtree(self.folder)
            shutil.copytree(release / files, self.folder)
            yield release

    def test_programs_run(self):
        for release in self.each_release():
            for source in release.glob("*.cc"):
                self.execute(BUILD / f"released-{release.name}-{source.stem}")

    def test_each_header_alone_offers_its_names(self):
        offered = collections.defaultdict(set)
        for release in self.each_release():
            for header, names in read_names(release).items():
                offered[header] |= names
        # A private overload would hide a public member from "using". The programs check what may be called.
        compiler = [os.environ.get("CXX", "c++"), "-std=c++17", "-fsyntax-only", "-fno-access-control", f"-I{BUILD}/include"]
        for header, names in offered.items():
            text = f'#include "ns3/{header}"\nnamespace ns3::ospfte {{}}\nusing namespace ns3;\nusing namespace ns3::ospfte;\n'
            text += "".join(f"namespace user{at} {{ {use_name(name)} }}\n" for at, name in enumerate(sorted(names)))
            with self.subTest(header=header):
                self.execute(*compiler, self.write("use.cc", text))

    def test_options_are_still_there(self):
        for release in self.each_release():
            for name, options in json.loads((release / "options.json").read_text()).items():
                offered = re.findall(r"^ +(--[\w-]+)", self.command(name, "--help").stdout, flags=re.M)
                self.assertLessEqual(set(options), set(offered), name)

    def test_command_lines_give_their_status_keys_and_files(self):
        for release in self.each_release():
            for run in json.loads((release / "runs.json").read_text()):
                with self.subTest(release=release.name, line=run["line"]):
                    shutil.rmtree(self.folder / "out", ignore_errors=True)
                    answer = self.json(*run["line"].split(), status=run["status"])
                    self.assertLessEqual(set(run["keys"].split()), shape(answer))
                    for key, value in run.get("values", {}).items():
                        self.assertAlmostEqual(answer[key], value, msg=key)
                    for name in run["files"].split():
                        self.assertTrue((self.folder / "out" / name).exists(), name)

    def test_input_files_mean_what_they_meant(self):
        for release in self.each_release("inputs"):
            for case in json.loads((release / "inputs.json").read_text(encoding="utf-8")):
                with self.subTest(release=release.name, line=case["line"]):
                    words = case["line"].split()
                    self.assertEqual(self.execute(BUILD / "released-tools-describe", *words).stdout.splitlines(), case["made"])
                    info = self.json("info", *(word for word in words if not word.startswith(("--weights", "--paths"))))
                    counts = collections.Counter(line.split()[0] + "s" for line in case["made"])
                    for key in ("nodes", "arcs", "demands"):
                        self.assertEqual(info[key], counts[key], key)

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
