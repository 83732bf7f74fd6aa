# SPDX-License-Identifier: GPL-2.0-only

"""The build as contrib/indoor-channel in ns-3.35, the last release that uses waf."""

import re

import wutils
from waflib import TaskGen

NAME = "indoor-channel"
DEPENDENCIES = [
    "wifi",
    "internet",
    "spectrum",
    "buildings",
    "propagation",
    "antenna",
    "mobility",
    "stats",
]
HOT_SOURCES = (
    "model/(raytracing|cache|kernels|paths|fading|people|propagation|link)/"
    "|utils/studies/link-level/"
)
HEADERS = {
    "Eigen/Core": "libeigen3-dev",
    "boost/geometry.hpp": "libboost-dev",
    "nlohmann/json.hpp": "nlohmann-json3-dev",
}


def configure(conf):
    conf.check_cfg(package="eigen3", args="--cflags", uselib_store="EIGEN", mandatory=False)
    # Eigen is a system header, so that its warnings are not errors.
    folders = conf.env.INCLUDES_EIGEN or ["/usr/include/eigen3"]
    conf.env.CXXFLAGS_INDOOR_CHANNEL = ["-isystem" + folder for folder in folders]
    missing = [
        package
        for header, package in HEADERS.items()
        if not conf.check_cxx(
            msg="Checking for " + header,
            fragment=f"#if !__has_include(<{header}>)\n#error\n#endif\nint main() {{}}\n",
            use="INDOOR_CHANNEL",
            mandatory=False,
        )
    ]
    conf.report_optional_feature(NAME, "Indoor channel", not missing, "needs " + ", ".join(missing))
    if missing:
        conf.env.append_value("MODULES_NOT_BUILT", NAME)
        return

    # ns-3-dev had left waf by the release after 3.35.
    release = re.match(r"3\.(\d+)", wutils.VERSION)
    conf.env.DEFINES_INDOOR_CHANNEL = [
        "INDOOR_CHANNEL_NS3_MINOR=" + (release[1] if release else "35"),
        f'INDOOR_CHANNEL_SOURCE_DIR="{conf.path.abspath()}"',
    ]
    conf.env.LIB_INDOOR_CHANNEL = ["dl", "pthread"]
    if conf.env.DEST_OS == "linux":  # see module_link_options in utils/cmake/sources.cmake
        conf.env.LINKFLAGS_INDOOR_CHANNEL = ["-Wl,-Bsymbolic-functions"]


def select(bld, pattern):
    """Maps the matching files of utils/sources.txt to the further modules that each needs."""
    lines = bld.path.find_node("utils/sources.txt").read().splitlines()
    rows = [line.split() for line in lines if line and not line.startswith("#")]
    return {
        file: modules
        for file, *modules in rows
        if re.match(pattern, file)
        and all("ns3-" + module in bld.env.NS3_ENABLED_MODULES for module in modules)
    }


@TaskGen.feature("indoor_channel")
@TaskGen.after_method("process_source", "propagate_uselib_vars")
def optimise_inner_loops(module):
    """See hot_sources in utils/cmake/sources.cmake."""
    for task in module.compiled_tasks:
        if re.match(HOT_SOURCES, task.inputs[0].path_from(module.path)):
            task.env.append_value("CXXFLAGS", ["-O2", "-fno-math-errno", "-ffp-contract=off"])


def build(bld):
    module = bld.create_ns3_module(NAME, DEPENDENCIES)
    module.source = list(select(bld, r"(model|helper)/.*\.cc$"))
    module.features += " indoor_channel"
    module.use.append("INDOOR_CHANNEL")

    headers = bld(features="ns3header")
    headers.module = NAME
    headers.source = list(select(bld, r".*\.h$"))

    suites = select(bld, "test/[^/]*$")
    tests = bld.create_ns3_module_test_library(NAME)
    tests.source = [*select(bld, "test/support/"), *suites]
    tests.use += sorted({"ns3-" + module for modules in suites.values() for module in modules})

    program = bld.create_ns3_program(NAME + "-cli", [NAME])
    program.source = list(select(bld, "utils/cli/"))
    version = bld.path.find_node("utils/version.txt").read().strip()
    program.defines = [f'INDOOR_CHANNEL_VERSION="{version}"']

    if bld.env.ENABLE_EXAMPLES and "ns3-" + NAME in bld.env.NS3_ENABLED_CONTRIBUTED_MODULES:
        bld.stlib(
            features="indoor_channel",
            target=NAME + "-study-support",
            source=list(select(bld, "utils/studies/.*/")),
            use=["ns3-" + NAME, "INDOOR_CHANNEL"],
            includes=[bld.bldnode],
            install_path=None,
        )
        bld.indoor_channel_programs = select(bld, "(examples|utils/studies)/[^/]*$")
        bld.recurse("examples")
