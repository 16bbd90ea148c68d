# SPDX-License-Identifier: GPL-2.0-or-later
"""Opt-in: the programs of an ns-3 tree that was built with MPI and examples. OSPF_TE_TREE names it."""

import json
import os
import pathlib
import re

from support import FISH, MPIRUN, Case, main


def program(name):
    return next(pathlib.Path(os.environ["OSPF_TE_TREE"]).resolve().glob(f"build/contrib/ospf-te/**/ns3*-ospf-te-{name}*"))


class Tree(Case):
    def test_any_number_of_ranks_has_the_same_tables_and_delivers_the_same_packets(self):
        results = set()
        for ranks in (1, 2, 3):
            printed = self.execute(*MPIRUN, "-n", ranks, program("distributed")).stdout
            tables = dict(re.findall(rf"rank (\d) of {ranks}: weights and tables (\d+)", printed))
            self.assertEqual(len(tables), ranks, "the ranks form one simulation")
            [(arrived, sent, checksum)] = re.findall(r"(\d+) of (\d+) packets arrived, checksum (\d+)", printed)
            self.assertTrue(0.9 * int(sent) < int(arrived) < int(sent), "the failure costs some packets")
            results |= {(table, arrived, checksum) for table in tables.values()}
        self.assertEqual(len(results), 1, results)

    def test_the_command_gives_the_weights_of_the_standalone_one(self):
        answer = json.loads(self.execute(program("command"), "weights", *FISH, "--json").stdout)
        self.assertEqual(answer["weights"], self.json("weights", *FISH)["weights"])

    def test_the_command_hands_out_rounds_by_mpi(self):
        words = ["paper", "--rounds=2", "--nodes=8", "--arcs=24", "--demands=3", "--calls=300", "--moves=100"]
        self.assertIn("by MPI to 2 ranks", self.execute(*MPIRUN, "-n", 2, program("command"), *words).stderr)


main(opt_in="tree")
