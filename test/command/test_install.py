# SPDX-License-Identifier: GPL-2.0-or-later
"""The installed module and its package, used from outside the checkout."""

import os
import shutil
import unittest

from consumer import SCRIPT, ConsumerCase
from support import BUILD, main, version


class Install(ConsumerCase):
    def test_find_package_and_pkg_config(self):
        prefix = self.folder / "prefix"
        self.execute("cmake", "--install", BUILD, "--prefix", prefix)
        self.build_consumer("find_package(ospf-te REQUIRED)", f"-DCMAKE_PREFIX_PATH={prefix}")
        search = {**os.environ, "PKG_CONFIG_PATH": str(next(prefix.glob("**/pkgconfig")))}
        flags = self.execute("pkg-config", "--cflags", "--libs", "ospf-te", env=search).stdout.split()
        self.execute("g++", "-std=c++17", SCRIPT, *flags, "-o", "direct")
        self.assertIn("utilisation 0.909", self.execute("./direct").stdout)

    @unittest.skipUnless("GLPK" in version(), "for the build with GLPK")
    def test_glpk_is_not_packaged(self):
        done = self.execute("cpack", "--config", BUILD / "CPackConfig.cmake", "-B", self.folder, status=1)
        self.assertIn("./run package", " ".join(done.stderr.split()))
        self.assertEqual(list(self.folder.glob("*.deb")), [])

    @unittest.skipUnless(shutil.which("dpkg-deb") and "lp_solve" in version(), "needs lp_solve and Debian's tools")
    def test_the_main_job_runs_from_the_package(self):
        self.execute("cpack", "--config", BUILD / "CPackConfig.cmake", "-B", self.folder)
        self.execute("dpkg-deb", "--extract", next(self.folder.glob("*.deb")), "root")
        data = "root/usr/share/ospf-te/examples/data"
        words = [f"{data}/abilene.csv", f"--demands={data}/abilene-demands.csv", "--calls=5000"]
        self.assertIn("simplex is lp_solve", self.execute("root/usr/bin/ospf-te", "compare", *words).stdout)
        self.assertNotIn("glpk", self.execute("ldd", "root/usr/bin/ospf-te").stdout)
        self.assertNotIn("glpk", self.execute("dpkg-deb", "--field", next(self.folder.glob("*.deb"))).stdout)
        for file in (self.folder / "root").glob("**/*ospf-te*"):
            self.assertFalse(file.is_file() and b"glp_" in file.read_bytes(), file)


main()
