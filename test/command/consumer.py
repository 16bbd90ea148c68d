# SPDX-License-Identifier: GPL-2.0-or-later
"""A separate CMake project that uses the module."""

from support import ROOT, Case

SCRIPT = ROOT / "examples/ospf-te-simple.cc"


class ConsumerCase(Case):
    def build_consumer(self, finding, *options):
        self.write(
            "CMakeLists.txt",
            f"cmake_minimum_required(VERSION 3.18)\nproject(consumer CXX)\n{finding}\n"
            f'add_executable(consumer "{SCRIPT}")\ntarget_link_libraries(consumer PRIVATE ospf-te::ospf-te)\n',
        )
        self.execute("cmake", "-S", ".", "-B", "build", "-G", "Ninja", *options)
        self.execute("cmake", "--build", "build")
        self.assertIn("utilisation 0.909", self.execute("build/consumer").stdout)
