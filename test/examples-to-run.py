# SPDX-License-Identifier: GPL-2.0-or-later
# For test.py: each example, whether to run it, and whether to run it under valgrind.

cpp_examples = [
    ("ospf-te-drop-in", "True", "True"),
    ("ospf-te-simple", "True", "True"),
    ("ospf-te-packets --flows=60", "True", "False"),
    ("ospf-te-distributed --side=4", "True", "False"),
    ("ospf-te-radio", "True", "False"),
    ("ospf-te-satellites --side=4 --period=1", "True", "False"),
    ("ospf-te-paper --rounds=1 --calls=2000", "True", "False"),
    ("ospf-te-lab-erlang", "True", "False"),
    ("ospf-te-lab-fish", "True", "False"),
    ("ospf-te-lab-paths", "True", "True"),
    ("ospf-te-lab-failure", "True", "False"),
    ("ospf-te-lab-protocol --cut=1", "True", "True"),
    ("ospf-te-lab-database --fail=1", "True", "True"),
    ("ospf-te-lab-areas --area1=nssa", "True", "True"),
    ("ospf-te-lab-rollout --inOrder=1", "True", "False"),
]

python_examples = []
