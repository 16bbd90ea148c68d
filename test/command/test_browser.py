# SPDX-License-Identifier: GPL-2.0-or-later
"""The report and the page of serve in headless Chromium. Needs chromium, chromium-driver and python3-selenium.

With OSPF_TE_SCREENSHOTS set to a folder, it saves a picture of each page there.
"""

import os
import shutil
import time

from support import ABILENE, DATA, FISH, ROOT, Case, main, needs_data, repetita

# A page is a file or on the loopback address, so the browser has no reason to reach or look up any host.
OFFLINE = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic",
           "--no-first-run", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"]
SAMPLES = ROOT / "examples/data"
AREAS = [SAMPLES / "areas.csv", f"--exits={SAMPLES}/areas-exits.csv", f"--demands={SAMPLES}/areas-demands.csv"]


class Browsing(Case):
    def browse(self, link, size="1200,2300"):
        from selenium import webdriver
        from selenium.webdriver.chrome.service import Service

        options = webdriver.ChromeOptions()
        for flag in ["--headless=new", "--disable-gpu", f"--window-size={size}", *OFFLINE]:
            options.add_argument(flag)
        if os.geteuid() == 0:
            options.add_argument("--no-sandbox")  # Chromium's sandbox refuses root.
        options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
        options.add_experimental_option("prefs", {"download.default_directory": str(self.folder),
                                                  "profile.default_content_setting_values.automatic_downloads": 1})
        driver = shutil.which("chromedriver")
        self.assertTrue(driver, "install chromium-driver")
        self.browser = webdriver.Chrome(service=Service(driver), options=options)
        self.addCleanup(self.browser.quit)
        self.addCleanup(lambda browser=self.browser: self.assertEqual(browser.get_log("browser"), []))
        self.browser.get(link)

    def all(self, selector):
        return self.browser.find_elements("css selector", selector)

    def click(self, selector):
        self.all(selector)[0].click()

    def photograph(self, name):
        if folder := os.environ.get("OSPF_TE_SCREENSHOTS"):
            self.browser.save_screenshot(f"{folder}/{name}.png")


class Report(Browsing):
    def open(self, *words):
        self.command(*words, "--output=out")
        self.browse((self.folder / "out/report.html").as_uri())
        self.assertEqual(self.browser.execute_script("return performance.getEntriesByType('resource').length"), 0)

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
        self.assertRegex(status.text, r"takes \d+ path")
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
        words = [ABILENE[0], "--demands=" + self.write("one.csv", "Seattle,Washington,1"), "--weights=hop", "--calls=2000"]
        used = {f"{arc['source']} → {arc['target']}" for arc in self.json("simulate", *words)["per_arc"] if arc["offered"]}
        self.open("simulate", *words)
        self.click("#source option:last-child")
        titles = self.all(".marked title")
        self.assertEqual({title.get_attribute("textContent").split("\n")[0] for title in titles}, used)

    def test_failures_and_the_frontier_are_shown(self):
        self.open("weights", *AREAS, "--failures", "--frontier")
        self.assertRegex(self.all("body")[0].text, "(?s)today new.*worst failure of a.*changes allowed")
        self.click("#views button:nth-last-child(2)")
        self.assertEqual(sum("down" in title.get_attribute("textContent") for title in self.all("#picture title")), 2)
        self.photograph("frontier")

    def test_abilene(self):
        self.check_comparison("abilene", ABILENE)

    @needs_data
    def test_geant(self):
        self.check_comparison("geant", repetita("Geant2012"))

    @needs_data
    def test_colt(self):
        self.check_comparison("colt", repetita("Colt"))

    def test_a_trace_steps_through_its_iterations(self):
        self.open("weights", SAMPLES / "kite.csv", f"--paths={SAMPLES}/kite-detour.txt", "--trace")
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


class Live(Browsing):
    def open(self, *words, size="1500,1000"):
        self.browse(self.serve(*words), size)
        self.settle()

    def wait_until(self, test):
        deadline = time.monotonic() + 120
        while not test():
            self.assertLess(time.monotonic(), deadline)
            time.sleep(0.05)

    def settle(self):
        self.wait_until(lambda: self.all("#live[aria-busy=false]") and self.all("#job[hidden]"))

    def press(self, selector):
        self.click(selector)
        self.settle()

    def point_at(self, selector):
        """Clicks the middle of a mark. The box of a level line has no height, so Selenium would not."""
        from selenium.webdriver.common.actions.action_builder import ActionBuilder

        box = self.browser.execute_script("return arguments[0].getBoundingClientRect()", self.all(selector)[0])
        actions = ActionBuilder(self.browser)
        actions.pointer_action.move_to_location(int(box["x"] + box["width"] / 2), int(box["y"] + box["height"] / 2)).click()
        actions.perform()
        self.settle()

    def type(self, text, selector=":focus"):
        self.all(selector)[0].send_keys("\ue009a\ue000", text, "\n")  # Ctrl-A first.
        self.settle()

    def assert_shows(self, utilization):
        self.assertEqual(self.all("#summary tr:nth-child(2) td:last-child")[0].text, f"{utilization:.3f}")

    def download(self, button, name):
        self.press(button)
        self.wait_until((self.folder / name).exists)
        return (self.folder / name).read_text()

    def test_a_failure_a_weight_tuning_undoing_and_downloads_agree_with_the_commands(self):
        self.open(*AREAS)
        self.photograph("live-areas")
        self.assertRegex(self.all("#legend")[0].text, "(?s)area 0.*area 1.*exit")
        self.assertEqual(len(self.all("#picture .exit")), 2)

        def after(*options):
            return self.json("what-if", *AREAS, *options)["after"]["max_utilization"]

        figures = [after("--grow=1"), after("--cost=B,East,5"), after("--cost=B,East,5", "--down=B,East"),
                   after("--cost=B,East,5", "--down=B,East", "--grow=2")]
        self.assertEqual(len(set(figures)), 3)
        self.assert_shows(figures[0])
        self.point_at('[data-weight="10"]')
        self.type("5")
        self.assert_shows(figures[1])
        self.press("#labels")
        self.point_at('[data-arc="10"]')
        self.assert_shows(figures[2])
        self.assertTrue(self.all("#down-11")[0].is_selected())
        self.type("2", "#scale")
        self.assert_shows(figures[3])
        for figure in reversed(figures[:-1]):
            self.press("#undo")
            self.assert_shows(figure)
        self.assertFalse(self.all("#undo")[0].is_enabled())

        self.press("#tune")
        self.assert_shows(self.json("weights", *AREAS, "--output=plan")["max_utilization"])
        self.assertEqual(self.download("#save-weights", "weights.csv"), (self.folder / "plan/weights.csv").read_text())
        export = ["export", *AREAS, "--weights=weights.csv"]
        self.assertEqual(self.download("#save-configuration", "frr.conf"), self.command(*export).stdout)
        self.assertEqual(self.download("#save-undo", "frr-undo.conf"), self.command(*export, "--undo").stdout)
        self.press("#undo")
        self.assert_shows(figures[0])
        self.point_at('[data-node="0"]')
        self.assert_shows(after("--down=West"))

    def test_the_steps_of_the_lab_on_the_fish(self):
        self.open(*FISH)
        self.type("A", "#from")
        self.type("G", "#to")
        self.assert_shows(1.2)
        self.type("2", "#weight-4")
        self.assert_shows(0.6)
        self.assertEqual(self.all("#paths")[0].text.splitlines()[1:], ["A → C → D → G 50.0% 4", "A → C → E → F → G 50.0% 4"])
        self.press("#demands-4")
        self.assertEqual(self.all("#crossing")[0].text.splitlines()[1:], ["A → G 30", "B → G 30"])
        self.photograph("live-fish")
        self.press("#down-10")
        self.assert_shows(1.2)
        self.press("#measure")
        self.assertRegex(self.all("#summary")[0].text, r"blocking 0\.[12]\d+ ±")
        self.press("#undo")
        self.assertNotIn("blocking", self.all("#summary")[0].text)
        self.type("Q", "#to")
        self.assertIn('no node "Q"', self.all("#path-count")[0].text)

    def test_a_name_is_shown_as_text(self):
        name = "</script><b>x"
        self.open(self.write("links.csv", f"source,target,capacity\n{name},B,10\n"))
        self.type(name, "#from")
        self.type("B", "#to")
        self.press("#down-0")
        for table in ["#paths", "#links", "#lost"]:
            self.assertIn(name, self.all(table)[0].text)
        self.assertEqual(self.all("b"), [])

    def test_nothing_is_wider_than_a_phone(self):
        self.open(*ABILENE)
        self.browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride",
                                     {"width": 375, "height": 1500, "deviceScaleFactor": 1, "mobile": False})
        self.type("Seattle", "#from")
        self.type("Washington", "#to")
        self.photograph("live-phone")
        self.assertLessEqual(self.browser.execute_script("return document.documentElement.scrollWidth"), 375)

    @needs_data
    def test_large_networks_and_a_search_that_is_stopped(self):
        self.open(*repetita("Geant2012"))
        self.photograph("live-geant")
        self.open(DATA / "lsdb/bird-mesh.txt", "--capacity=1000")
        self.photograph("live-mesh")
        self.assertEqual(len(self.all("[data-node]")), 587)
        self.click("#tune")
        self.wait_until(lambda: self.all("#stage")[0].text)
        self.press("#stop")
        self.assertIn("interrupt", self.all("#notes")[0].text)


main(opt_in="browser")
