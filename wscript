# SPDX-License-Identifier: GPL-2.0-or-later
# The build inside ns-3.35, the last release with waf.

from typing import List

from waflib.Build import BuildContext
from waflib.Configure import ConfigurationContext

MODULES = ["internet", "point-to-point", "applications", "flow-monitor", "topology-read", "csma", "bridge"]

# For each value of OSPF_TE_LP: its source, and its package as below.
SOLVERS = {
    "glpk": ("ospf-te-glpk.cc", {"libglpk-dev": ("glpk.h", ["glpk"])}),
    "lp_solve": ("ospf-te-lp-solve.cc", {"liblpsolve55-dev": ("lpsolve/lp_lib.h", ["lpsolve55_pic", "colamd", "dl"])}),
}

# Debian's package: a header, and the library to link.
PACKAGES = {
    "libpugixml-dev": ("pugixml.hpp", ["pugixml"]),
    "libboost-graph-dev": ("boost/graph/graph_traits.hpp", ["boost_graph"]),
    "libutf8proc-dev": ("utf8proc.h", ["utf8proc"]),
    "nlohmann-json3-dev": ("nlohmann/json_fwd.hpp", []),
}


def configure(conf: ConfigurationContext) -> None:
    if conf.path.name != "ospf-te":
        conf.fatal(f"ns-3 finds a module by its folder: rename {conf.path.name} to ospf-te")
    solver = conf.environ.get("OSPF_TE_LP", "glpk")
    if solver not in SOLVERS:
        conf.fatal(f"OSPF_TE_LP is glpk or lp_solve, not {solver}")
    conf.env.OSPF_TE_LP_SOURCE, solver_package = SOLVERS[solver]
    missing = [
        package
        for package, (header, libraries) in {**solver_package, **PACKAGES}.items()
        if not conf.check_cxx(header_name=header, lib=libraries, uselib_store="OSPF_TE", mandatory=False)
    ]
    if missing:
        conf.fatal("ospf-te lacks libraries. On Debian or Ubuntu: apt install " + " ".join(missing))
    conf.env.OSPF_TE_COMMAND = bool(conf.check_cxx(header_name="CLI/CLI.hpp", mandatory=False))
    conf.report_optional_feature("ospf-te-command", "ospf-te command", conf.env.OSPF_TE_COMMAND, "needs libcli11-dev")
    conf.env.OSPF_TE_SERVER = bool(
        conf.check_cxx(header_name="microhttpd.h", lib="microhttpd", uselib_store="OSPF_TE_HTTP", mandatory=False))
    conf.env.append_value("LIB_OSPF_TE", ["pthread", "dl"])
    # Results must not depend on whether the processor fuses multiply and add.
    conf.env.append_value("CXXFLAGS_OSPF_TE", ["-ffp-contract=off"])


def find(bld: BuildContext, patterns: List[str]) -> List[str]:
    return [source.path_from(bld.path) for source in bld.path.ant_glob(patterns)]


def embed_assets(bld: BuildContext) -> str:
    """Wraps each of the report's assets in a C++ string literal. Returns their folder."""
    folder = bld.path.get_bld().make_node("assets")
    folder.mkdir()
    for asset in bld.path.ant_glob("helper/report/assets/*"):
        folder.make_node(asset.name + ".inc").write(b'R"asset(' + asset.read("rb") + b')asset"\n', "wb")
    return folder.abspath()


def build(bld: BuildContext) -> None:
    module = bld.create_ns3_module("ospf-te", MODULES)
    module.source = [path for path in find(bld, ["model/**/*.cc", "helper/**/*.cc"]) if not path.startswith("model/lp/")]
    module.source.append("model/lp/" + bld.env.OSPF_TE_LP_SOURCE)
    module.use.append("OSPF_TE")
    if bld.env.ENABLE_MPI:
        module.use.append("MPI")
        module.env.append_value("DEFINES", ["OSPF_TE_MPI"])
    module.includes = [embed_assets(bld)]

    tests = bld.create_ns3_module_test_library("ospf-te")
    tests.source = find(bld, ["test/suites/*.cc"])

    headers = bld(features="ns3header")
    headers.module = "ospf-te"
    listed = bld.path.find_node("public-headers.txt").read().splitlines()
    headers.source = [line for line in listed if not line.startswith("#")]

    if bld.env.OSPF_TE_COMMAND:
        command = bld.create_ns3_program("ospf-te-command", ["ospf-te"])
        command.source = find(bld, ["utils/*.cc"])
        if bld.env.OSPF_TE_SERVER:
            command.use.append("OSPF_TE_HTTP")
            command.env.append_value("DEFINES", ["OSPF_TE_SERVER"])

    if bld.env.ENABLE_EXAMPLES:
        bld.recurse("examples")
