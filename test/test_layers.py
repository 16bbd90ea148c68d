# SPDX-License-Identifier: GPL-2.0-or-later
"""Includes go one way: a folder includes only itself and those before it."""

import pathlib
import re
import unittest

from support import ROOT

LAYERS = """
model/support model/network model/lsdb model/lp model/solver model/instances model/weights model/questions model/io
model/routing model/protocol model/calls helper/simulation helper
helper/experiments helper/report helper/experiments/paper utils
""".split()
FIRST_WITH_NS3 = LAYERS.index("model/routing")


def layer_of(path):
    folder = next(str(folder) for folder in pathlib.PurePath(path).parents if str(folder) in LAYERS)
    return LAYERS.index(folder)


def wrong_includes(sources):
    """Takes the text of each file by its path. Returns each include that goes the wrong way."""
    ours = {pathlib.PurePath(path).name: layer_of(path) for path in sources}
    return [
        f"{path}: {header}"
        for path, text in sources.items()
        for header in re.findall(r'^#include ["<](ns3/[^">]+|[^">]+(?="))', text, flags=re.M)
        if ours.get(pathlib.PurePath(header).name, FIRST_WITH_NS3) > layer_of(path)
    ]


class Layers(unittest.TestCase):
    def test_includes_go_one_way(self):
        paths = [path for top in ("model", "helper", "utils") for path in (ROOT / top).rglob("*")]
        sources = {str(path.relative_to(ROOT)): path.read_text() for path in paths if path.suffix in (".cc", ".h")}
        self.assertGreater(len(sources), 100)
        self.assertEqual(wrong_includes(sources), [])

    def test_a_wrong_include_is_found(self):
        sources = {
            "model/lp/low.h": '#include "../io/text/high.h"\n#include "ns3/node.h"\n#include <vector>',
            "model/io/text/high.h": '#include "../../lp/low.h"',
        }
        self.assertEqual(wrong_includes(sources), ["model/lp/low.h: ../io/text/high.h", "model/lp/low.h: ns3/node.h"])


unittest.main()
