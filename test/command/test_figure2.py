# SPDX-License-Identifier: GPL-2.0-or-later
"""The shape of the paper's Figure 2, at the paper's sizes."""

from support import Case, main


class Figure2(Case):
    def test_blocking_falls_with_iterations_to_that_of_simplex_and_stays(self):
        blocking = self.json("paper", "--rounds=12", "--calls=10000", "--moves=2000")["blocking"]
        for method in ("subgradient", "subgradient-cycle"):
            curve = {int(count): value / blocking["simplex"] for count, value in blocking[method].items()}
            self.assertGreater(curve[1], 1.8, curve)
            self.assertTrue(curve[5] > curve[20] > curve[100], curve)
            self.assertAlmostEqual(curve[100], 1, delta=0.2, msg=curve)
            self.assertAlmostEqual(curve[200], curve[100], delta=0.1, msg=curve)
        self.assertGreater(min(blocking["subgradient-raw"].values()), 1.8 * blocking["simplex"], "no ties, no relief")


main()
