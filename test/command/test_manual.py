# SPDX-License-Identifier: GPL-2.0-or-later
"""Runs the commands of the manual, and holds its samples and answers against the programs."""

import re
import shlex

from support import BUILD, COMMAND, ROOT, Case, main, version

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("doc/**/*.md"))]
DECIMAL = r"(?<![\d.])\d+\.\d+(?!\.?\d)"  # Not part of an address.
INTERVAL = rf"({DECIMAL}) ± ({DECIMAL})"


def blocks(page, language):
    return re.findall(rf"^ *```{language}\n(.*?)^ *```", page.read_text(), flags=re.M | re.S)


def squeeze(text):
    return " ".join(text.split())


def without_times(text):
    if re.search(r"^ *method .* seconds$", text, flags=re.M):
        text = re.sub(rf" +{DECIMAL}$", "", text, flags=re.M)
    return re.sub(rf"^ *seconds +{DECIMAL}$", "seconds", text, flags=re.M)


def as_with_any_solver(line, text):
    """The manual shows GLPK. Another simplex finds other optimal flows, and so gives paper other demands."""
    text = re.sub(r"(GLPK|lp_solve) [\d.]*\d", "SOLVER", text)
    return re.sub(DECIMAL, "FIGURE", text) if line.startswith("./run paper") else text


class Manual(Case):
    def setUp(self):
        super().setUp()
        (self.folder / "examples").symlink_to(ROOT / "examples")

    def follow(self, line):
        """Runs a ./run line with the programs under test. Returns what it prints."""
        line, _, remark = line.partition("  # ")
        words = shlex.split(line)[1:]
        status = int(re.search(r"exit status (\d)|$", remark)[1] or 0)
        program = [BUILD / f"ospf-te-{words[1]}", *words[2:]] if words[0] == "example" else [COMMAND, *words]
        return self.execute(*program, status=status).stdout

    def test_shown_output_is_real(self):
        """A line of "..." stands for any lines. Simulated figures may differ within their interval."""
        for page in PAGES:
            for block in blocks(page, "console"):
                for line, shown in re.findall(r"^ *\$ (.*)\n((?:(?! *\$ ).*\n)*)", block, flags=re.M):
                    with self.subTest(page=page.name, line=line):
                        printed = squeeze(without_times(self.follow(line)))
                        if "lp_solve" in version():
                            printed, shown = (as_with_any_solver(line, text) for text in (printed, shown))
                        parts = re.split(r"^ *\.\.\.$", without_times(shown), flags=re.M)
                        pieces = [re.split(rf"{DECIMAL} ± {DECIMAL}", squeeze(part)) for part in parts]
                        exact = [r"(.+?) ± (?:[\d.]+)".join(map(re.escape, texts)) for texts in pieces]
                        match = re.fullmatch(".*".join(exact), printed)
                        self.assertTrue(match, printed)
                        for measured, (value, interval) in zip(match.groups(), re.findall(INTERVAL, shown)):
                            self.assertAlmostEqual(float(measured), float(value), delta=2 * float(interval))

    def test_the_commands_of_the_readme_and_the_handouts_run(self):
        for page in [PAGES[0], *ROOT.glob("doc/labs/*.md")]:
            answers = page.with_name(page.stem + "-answers.md")
            for line in "".join(blocks(page, "sh")).splitlines():
                line = line.strip()
                is_shown = answers.exists() and f"$ {line}" in answers.read_text()
                if line.startswith("./run ") and line.split()[1] not in ("test", "bench", "serve") and not is_shown:
                    with self.subTest(page=page.name, line=line):
                        self.follow(line)

    def test_an_answer_sheet_quotes_only_numbers_that_it_shows(self):
        sheets = list(ROOT.glob("doc/labs/*-answers.md"))
        self.assertEqual(len(sheets), 7)
        for sheet in sheets:
            shown = "".join(blocks(sheet, "console"))
            self.assertLessEqual(set(re.findall(DECIMAL, sheet.read_text())), set(re.findall(DECIMAL, shown)), sheet.name)

    def test_the_readme_scripts_are_parts_of_examples(self):
        for script, name in zip(blocks(PAGES[0], "cpp"), ["drop-in", "simple"], strict=True):
            self.assertIn(squeeze(script), squeeze((ROOT / f"examples/ospf-te-{name}.cc").read_text()))

    def test_the_command_line_of_a_script_reaches_the_attributes(self):
        self.assertIn("ConvergenceDelay", self.follow("./run example drop-in --PrintAttributes=ns3::OspfTeRouting"))
        self.assertIn("17 of 20", self.follow("./run example drop-in --ns3::OspfTeRouting::ConvergenceDelay=3s"))
        self.assertIn("utilisation 1.818", self.follow("./run example simple --ns3::OspfTeHelper::Method=hop"))

    def test_links_lead_somewhere(self):
        for page in PAGES:
            for target in re.findall(r"\]\((?!http)([^)#]+)", page.read_text()):
                self.assertTrue((page.parent / target).exists(), f"{page.name}: {target}")

    def test_packets_follow_the_computed_loads(self):
        printed = self.follow("./run example packets")
        (hop_lost, _), (tuned_lost, deviation) = re.findall(rf"(\d+) of \d+ packets lost.* within ({DECIMAL})", printed)
        self.assertLess(int(tuned_lost), int(hop_lost) / 10)
        self.assertLess(float(deviation), 3)

    def test_the_experiment_runs_as_a_script(self):
        self.assertIn("subgradient-raw", self.follow("./run example paper --rounds=1 --calls=1000"))


main()
