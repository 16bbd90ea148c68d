# SPDX-License-Identifier: GPL-2.0-or-later
"""The report in headless Chromium. Needs chromium, chromium-driver and python3-selenium.

With OSPF_TE_SCREENSHOTS set to a folder, it saves a picture of each page there.
"""

import os
import shutil

from support import ABILENE, ROOT, Case, main, needs_data, repetita

# The report is a file, so the browser has no reason to reach or look up any host.
OFFLINE = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic",
           "--no-first-run", "--host-resolver-rules=MAP * ~NOTFOUND"]


class Report(Case):
    def open(self, *words):
        from selenium import webdriver
        from selenium.webdriver.chrome.service import Service

        self.command(*words, "--output=out")
        options = webdriver.ChromeOptions()
        for flag in ["--headless=new", "--disable-gpu", "--window-size=1200,2300", *OFFLINE]:
            options.add_argument(flag)
        if os.geteuid() == 0:
            options.add_argument("--no-sandbox")  # Chromium's sandbox refuses root.
        options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
        driver = shutil.which("chromedriver")
        self.assertTrue(driver, "install chromium-driver")
        self.browser = webdriver.Chrome(service=Service(driver), options=options)
        self.addCleanup(self.browser.quit)
        self.addCleanup(lambda: self.assertEqual(self.browser.get_log("browser"), []))
        self.browser.get((self.folder / "out/report.html").as_uri())
        self.assertEqual(self.browser.execute_script("return performance.getEntriesByType('resource').length"), 0)

    def all(self, selector):
        return self.browser.find_elements("css selector", selector)

    def click(self, selector):
        self.all(selector)[0].click()

    def photograph(self, name):
        if folder := os.environ.get("OSPF_TE_SCREENSHOTS"):
            self.browser.save_screenshot(f"{folder}/{name}.png")

    def check_comparison(self, name, files):
        self.open("compare", *files, "--calls=200000", "--methods=hop,subgradient,augmented,tuned")
        self.photograph(name)
        picture, status = self.all("#picture")[0], self.all("#status")[0]
        tuned = picture.get_attribute("innerHTML")
        self.click("#views button")
        self.assertTrue(status.text.startswith("hop:"))
        self.assertNotEqual(picture.get_attribute("innerHTML"), tuned)
        self.assertIn("block most", self.all("#worst")[0].text)
        self.assertEqual(self.all(".marked"), [])
        self.click("#source option:nth-child(3)")
        self.click("#target option:last-child")
        self.assertIn("shortest path", status.text)
        self.assertTrue(self.all(".marked") and self.all(".weight"))
        self.photograph(name + "-path")
        self.click("#labels")
        self.assertEqual(self.all(".weight"), [])
        whole = picture.get_dom_attribute("viewBox")
        self.click("#zoom-in")
        self.assertNotEqual(picture.get_dom_attribute("viewBox"), whole)
        self.click("#zoom-out")
        self.assertEqual(picture.get_dom_attribute("viewBox"), whole)

    def test_the_picture_picks_out_the_arcs_that_the_routers_use(self):
        """The page has the ECMP rule in JavaScript, and this holds it to the module's."""
        words = [ABILENE[0], "--demands=" + self.write("one.csv", "Seattle,Washington,1"), "--weights=hop", "--calls=2000"]
        used = {f"{arc['source']} → {arc['target']}" for arc in self.json("simulate", *words)["per_arc"] if arc["offered"]}
        self.open("simulate", *words)
        self.click("#source option:last-child")
        titles = self.all(".marked title")
        self.assertEqual({title.get_attribute("textContent").split("\n")[0] for title in titles}, used)

    def test_abilene(self):
        self.check_comparison("abilene", ABILENE)

    @needs_data
    def test_geant(self):
        self.check_comparison("geant", repetita("Geant2012"))

    @needs_data
    def test_colt(self):
        self.check_comparison("colt", repetita("Colt"))

    def test_a_trace_steps_through_its_iterations(self):
        data = ROOT / "examples/data"
        self.open("weights", data / "kite.csv", f"--paths={data}/kite-detour.txt", "--trace")
        self.click("#forward")
        self.assertEqual(len(self.all(".marked")), 3)
        self.photograph("trace")
        self.click("#forward")
        self.assertIn("A -> C = 1", self.all("#step")[0].text)
        self.click("#back")
        self.assertIn("Iteration 1", self.all("#step")[0].text)

    def test_the_paper(self):
        self.open("paper", "--rounds=3")
        self.assertEqual(len(self.all("figure > svg")), 3)
        self.photograph("paper")

    def test_a_name_is_shown_as_text(self):
        name = "</script><b>x"
        self.open("weights", self.write("links.csv", f"source,target,capacity\n{name},B,10\nB,B,1\n"))
        self.assertIn(name, [label.text for label in self.all(".name")])
        self.assertEqual(self.all("b"), [])


main(opt_in="browser")
