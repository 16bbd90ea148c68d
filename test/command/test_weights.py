# SPDX-License-Identifier: GPL-2.0-or-later
"""What `weights` says about deploying its answer, and about series."""

from support import ABILENE, DATA, FISH, Case, main, needs_data


class Deploying(Case):
    def test_today_stands_beside_the_new_figures(self):
        answer = self.json("weights", *FISH)
        self.assertEqual((answer["today"]["max_utilization"], answer["max_utilization"]), (1.2, 0.6))
        self.assertAlmostEqual(answer["worst_stretch"], 4 / 3)
        self.assertEqual((answer["today"]["most_next_hops"], answer["most_next_hops"]), (1, 2))

    def test_a_bottleneck_is_named_and_the_rest_has_its_own_bound(self):
        links = self.write("l.csv", "H,A,10\nA,B,100\nA,C,100\nC,B,100")
        text = self.command("weights", links, "--demands=" + self.write("d.csv", "H,A,13\nA,B,120")).stdout
        self.assertIn("No weights can bring H -> A below 1.300.\nThe rest: 0.600, which is 0.0% above", text)

    def test_a_missed_target_is_status_1(self):
        self.assertIn("not reached", self.command("weights", *FISH, "--target=0.5", status=1).stderr)

    def test_a_solver_that_was_cut_short_says_so(self):
        answer = self.json("weights", *ABILENE, "--method=simplex", "--iterations=1")
        self.assertNotEqual(answer["status"], "optimal")
        self.assertIn("simplex solver stopped short", answer["notes"][0])

    def test_weights_that_need_shares_are_not_exported(self):
        files = [self.write("l.csv", "A,B,10\nA,B,30"), "--demands=" + self.write("d.csv", "A,B,20")]
        answer = self.json("weights", *files, "--method=optimal-split", "--output=out")
        self.assertEqual(answer["shares"], [{"target": 1, "arc": 0, "share": 1}, {"target": 1, "arc": 2, "share": 3}])
        for source in ["optimal-split", "out/weights.csv"]:
            self.assertIn("ordinary OSPF", self.command("export", *files, f"--weights={source}", status=2).stderr)

    def test_what_a_time_limit_cuts_is_named(self):
        plan = self.json("weights", *ABILENE, "--seconds=0")
        self.assertEqual((plan["method"], plan["status"]), ("even-split", "time-limit"))
        self.assertIn("tuning", self.json("weights", *ABILENE, "--seconds=0", "--symmetric")["cut_short"])
        self.assertIsNone(self.json("solve", *ABILENE, "--method=simplex", "--iterations=2")["objective"])


class Series(Case):
    def test_a_time_column_and_several_files_make_the_same_series(self):
        links = self.write("l.csv", "A,B,10")
        timed = ["--demands=" + self.write("t.csv", "timestamp,source,target,demand\n10,A,B,8\n9,A,B,2")]
        several = ["--demands=" + self.write(f"{volume}.csv", f"A,B,{volume}") for volume in (2, 8)]
        for demands in (timed, several):
            self.assertEqual(self.json("weights", links, *demands)["series"]["max_utilization"], [0.2, 0.8])
            for option, expected in [("--over=mean", 0.5), ("--snapshot=1", 0.2), ("--snapshot=peak", 0.8)]:
                self.assertEqual(self.json("weights", links, *demands, option)["max_utilization"], expected)
        self.assertIn("the last is 2", self.command("info", links, *timed, "--snapshot=3", status=2).stderr)
        self.command("weights", links, *timed, "--output=out")
        self.assertEqual((self.folder / "out/series.csv").read_text(), "matrix,today,max_utilization\n1,0.2,0.2\n2,0.8,0.8\n")
        self.assertIn("<svg", (self.folder / "out/series.svg").read_text())

    @needs_data
    def test_the_week_of_abilene_loads(self):
        answer = self.json("info", f"{DATA}/series/Abilene", f"--demands={DATA}/series/AbileneTM")
        self.assertEqual((answer["arcs"], answer["matrices"], answer["has_weights"]), (30, 2016, True))


if __name__ == "__main__":
    main()
