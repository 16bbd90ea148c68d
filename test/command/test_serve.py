# SPDX-License-Identifier: GPL-2.0-or-later
"""The guards and the answers of a server that each test starts for itself on the loopback address."""

import contextlib
import http.client
import json
import os
import pathlib
import pty
import subprocess
import time
import urllib.parse

from support import ABILENE, COMMAND, FISH, Case, main

UNEDITED = {"weights": [1] * 14, "links": [], "routers": [], "scale": 1}


class Served(Case):
    def start(self, *words):
        self.link = urllib.parse.urlsplit(self.serve(*words))

    def request(self, path="/", body=None, query=None, headers=None):
        with contextlib.closing(http.client.HTTPConnection("127.0.0.1", self.link.port, timeout=60)) as connection:
            target = f"{path}?{self.link.query if query is None else query}"
            connection.request("GET" if body is None else "POST", target, body, headers or {})
            reply = connection.getresponse()
            self.headers = reply.headers
            return reply.status, reply.read().decode()

    def ask(self, question, **details):
        status, text = self.request("/" + question, json.dumps(details))
        self.assertEqual(status, 200, text)
        return json.loads(text)

    def finish(self, job):
        while "result" not in job:
            time.sleep(0.05)
            job = self.ask("job", job=job["job"])
        return job["result"]


class Guards(Served):
    def setUp(self):
        super().setUp()
        self.start(*FISH)

    def test_it_listens_only_on_the_loopback_address(self):
        rows = [line.split() for name in ("tcp", "tcp6") if (table := pathlib.Path("/proc/net", name)).exists()
                for line in table.read_text().splitlines()]
        listening = [row[1] for row in rows if row[1].endswith(f":{self.link.port:04X}") and row[3] == "0A"]
        self.assertEqual(listening, [f"0100007F:{self.link.port:04X}"])

    def test_every_request_needs_the_token_of_this_run(self):
        self.assertEqual(self.request()[0], 200)
        other = urllib.parse.urlsplit(self.serve(*FISH)).query
        for query in ["", "token=", self.link.query[:-1], self.link.query + "0", other]:
            for path, body in [("/", None), ("/today", "{}")]:
                status, text = self.request(path, body, query)
                self.assertEqual(status, 403)
                self.assertNotIn(self.link.query[6:], text)

    def test_the_host_and_the_origin_must_be_its_own(self):
        port = self.link.port
        for headers, status in [({"Host": f"localhost:{port}", "Origin": f"http://localhost:{port}"}, 200),
                                ({"Host": f"example.invalid:{port}"}, 403), ({"Host": f"127.0.0.1:{port + 1}"}, 403),
                                ({"Host": ""}, 403), ({"Origin": "http://example.invalid"}, 403), ({"Origin": "null"}, 403),
                                ({"Origin": f"http://127.0.0.1:{port + 1}"}, 403)]:
            self.assertEqual(self.request("/today", "{}", headers=headers)[0], status, headers)

    def test_a_large_request_is_refused(self):
        self.assertEqual(self.request("/today", "", headers={"Content-Length": "20000"})[0], 413)
        with self.assertRaises(ConnectionError):
            self.request("/today", iter([b" " * 10000] * 3 + [b"{}"]))
        with contextlib.suppress(ConnectionError):
            self.assertEqual(self.request(headers={"Padding": "x" * 50000})[0], 431)
        self.assertEqual(self.request("/today", iter([b" " * 10000, b"{}"]))[0], 200)

    def test_it_serves_and_writes_no_file(self):
        self.write("secret.txt", "secret")
        for path in ["/secret.txt", "/../secret.txt", f"/{self.folder}/secret.txt"]:
            self.assertEqual(self.request(path), (404, "there is no such page"))
        self.ask("export", **UNEDITED, format="frr", undo=False)
        self.assertEqual(os.listdir(self.folder), ["secret.txt"])

    def test_the_page_may_load_nothing(self):
        self.assertNotRegex(self.request()[1], r"https?://")
        self.assertIn("default-src 'none'", self.headers["Content-Security-Policy"])

    def test_a_senseless_question_gets_its_reason(self):
        for change, cause in [({"weights": [1]}, "weights"), ({"weights": [65536] * 14}, "1 to 65535"),
                              ({"links": [14]}, "0 to 13"),
                              ({"routers": [-1]}, "0 to 6"), ({"scale": 0}, "factor"), ({"scale": "x"}, "number"),
                              ({"through": 99}, "0 to 13"), ({"links": [[[[1]]]]}, "nested")]:
            status, text = self.request("/assess", json.dumps(UNEDITED | change))
            self.assertEqual(status, 400)
            self.assertIn(cause, text)
        for path, body in [("/assess", "{"), ("/assess", "[]"), ("/other", "{}"), ("/job", '{"job": 1}')]:
            self.assertEqual(self.request(path, body)[0], 400)

    def test_a_port_that_is_taken_is_named(self):
        self.assertIn("cannot listen", self.command("serve", *FISH, f"--port={self.link.port}", status=2).stderr)


class Browser(Served):
    def test_the_link_on_the_browsers_command_line_works_once(self):
        (self.folder / self.write("xdg-open", '#!/bin/sh\necho "$1" > link.new; mv link.new link')).chmod(0o755)
        ours, theirs = pty.openpty()
        self.addCleanup(os.close, ours)
        server = subprocess.Popen([COMMAND, "serve", *FISH], cwd=self.folder, stdout=theirs, stderr=subprocess.DEVNULL,
                                  env={**os.environ, "DISPLAY": ":none", "PATH": f"{self.folder}:{os.environ['PATH']}"})
        os.close(theirs)
        self.addCleanup(server.wait)
        self.addCleanup(server.terminate)
        for _ in range(600):
            time.sleep(0 if (self.folder / "link").exists() else 0.1)
        self.link = urllib.parse.urlsplit((self.folder / "link").read_text().strip())
        self.assertEqual(self.request()[0], 303)
        self.assertEqual(self.request(query=self.headers["Location"][2:])[0], 200)
        self.assertEqual(self.request()[0], 403)


class Answers(Served):
    def test_the_page_hears_what_was_assumed(self):
        self.start(FISH[0])
        self.assertRegex(" ".join(self.ask("today")["notes"]), 'gravity model.*weights "hop"')

    def test_blocking_is_that_of_simulate(self):
        self.start(*FISH)
        measured = self.finish(self.ask("blocking", **UNEDITED | {"scale": 0.9}))
        self.assertIn(measured["text"], self.command("simulate", *FISH, "--scale=0.9").stdout)

    def test_tuning_plans_around_a_failure_and_can_be_stopped(self):
        self.start(*ABILENE)
        edits = {"weights": [1] * 28, "links": [4], "routers": [], "scale": 1}
        tuned = self.finish(self.ask("tune", **edits, max_changes=2))
        after = self.ask("assess", **edits | {"weights": tuned["weights"]})
        self.assertLess(after["max_utilization"], self.ask("assess", **edits)["max_utilization"])
        self.assertIn(after["changes"], [1, 2])
        self.assertIn(f"{after['max_utilization']:.3f}", tuned["notes"][0])

        grid = "".join(f"{x}-{y},{x + 1}-{y},{10 + x % 3}\n{x}-{y},{x}-{y + 1},{10 + y % 4}\n"
                       for x in range(9) for y in range(9))
        self.start(self.write("grid.csv", grid), "--demands=" + self.write("d.csv", "0-0,8-8,9\n0-8,8-0,9\n4-0,4-8,9"))
        job = self.ask("tune", **UNEDITED | {"weights": [1] * 324})
        self.ask("stop")
        self.assertIn("interrupt", " ".join(self.finish(job)["notes"]))


main()
