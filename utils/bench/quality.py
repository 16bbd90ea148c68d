#!/usr/bin/env python3
# SPDX-License-Identifier: GPL-2.0-or-later
"""Plots the quality of tuning against its time: quality.py DATA LABEL=COMMAND... > plot.svg"""

import json
import statistics
import subprocess
import sys
import time

INSTANCES = ["rf3967_real_hard", "synth50_opt_hard", "synth100_opt_hard"]
SECONDS = [0.25, 1, 4]
SEEDS = [1, 2, 3]


def tune(command: str, files: str, seconds: float, seed: int) -> tuple[float, float]:
    """Returns the time that the whole command took, and its utilisation over the bound."""
    words = [f"{files}.graph", f"--demands={files}.demands", f"--seconds={seconds}", f"--seed={seed}", "--json"]
    start = time.monotonic()
    plan = json.loads(subprocess.run([command, "weights", *words], capture_output=True, check=True).stdout)
    return time.monotonic() - start, plan["max_utilization"] / plan["utilization_bound"]


def measure(command: str, files: str) -> str:
    """Returns gnuplot's rows: the median time, and the median, lowest and highest quality."""
    rows = ""
    for seconds in SECONDS:
        times, ratios = zip(*(tune(command, files, seconds, seed) for seed in SEEDS))
        rows += f"{statistics.median(times)} {statistics.median(ratios)} {min(ratios)} {max(ratios)}\n"
    return rows + "e\n"


def main(data: str, *rivals: str) -> None:
    commands = dict(rival.split("=", 1) for rival in rivals)
    script = "set terminal svg size 900,300 background 'white'\nset multiplot layout 1,3\nset logscale x 2\n"
    script += "set xrange [0.18:6]\nset xlabel 'seconds'\nset ylabel 'utilisation / bound'\n"
    for name in INSTANCES:
        lines = ", ".join(f"'-' with yerrorlines title '{label}'" for label in commands)
        script += f"set title '{name.split('_')[0]}'\nplot {lines}\n"
        script += "".join(measure(command, f"{data}/repetita/{name}") for command in commands.values())
    print(script, file=sys.stderr)
    subprocess.run(["gnuplot"], input=script, text=True, check=True)


main(*sys.argv[1:])
