#!/usr/bin/env python3
"""Builds the small projects of tests/overlays/builds. In each, an overlay takes effect and changes
nothing else, or the build says why not.

Usage: overlay_builds.py COMPILER BUILD_DIR RAPIDJSON_INCLUDE_DIR NLOHMANN_INCLUDE_DIR [TEST...]
"""
import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

COMPILER, BUILD_DIR, RAPIDJSON, NLOHMANN = sys.argv[1:5]
ROOT = Path(__file__).resolve().parents[2]
PROJECTS = ROOT / "tests/overlays/builds"
SCRATCH = Path(tempfile.mkdtemp())
VENDOR = SCRATCH / "third party"
PREFIX = SCRATCH / "installed"
OWN_FLAGS = os.environ.get("CXXFLAGS", "").split()


def run(*command):
    """Returns all that the command printed, with each run of white space as one space."""
    done = subprocess.run([str(word) for word in command], stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
                          text=True, check=False)
    if done.returncode != 0:
        raise AssertionError(f"{command} failed:\n{done.stdout}")
    return " ".join(done.stdout.split())


def edit(folder, before, after):
    files = [file for file in folder.rglob("*.h*") if before in file.read_text("utf-8")]
    assert files, f"nothing in {folder} has {before}"
    for file in files:
        file.write_text(file.read_text("utf-8").replace(before, after), "utf-8")


def setUpModule():
    run("cmake", "--install", BUILD_DIR, "--prefix", PREFIX)
    for copy in "clean", "patched":
        shutil.copytree(Path(RAPIDJSON, "rapidjson"), VENDOR / copy / "rapidjson")
        shutil.copytree(Path(NLOHMANN, "nlohmann"), VENDOR / copy / "nlohmann")
    edit(VENDOR / "patched/rapidjson", "'A', 'B', 'C'", "'a', 'b', 'c'")
    edit(VENDOR / "patched/nlohmann", "kMinExp = -4", "kMinExp = -6")
    (VENDOR / "own").mkdir()
    (VENDOR / "own/writer.h").write_text('#define PROJECTS_OWN_WRITER "own"\n')
    (VENDOR / "old/nlohmann").mkdir(parents=True)
    (VENDOR / "old/nlohmann/json.hpp").write_text("#define INCLUDE_NLOHMANN_JSON_HPP_\n" + "".join(
        f"#define NLOHMANN_JSON_VERSION_{part}\n" for part in ("MAJOR 3", "MINOR 7", "PATCH 3")))
    pkg_config_folder = next(PREFIX.rglob("jsonpress.pc")).parent
    os.environ.update(CXX=COMPILER, PKG_CONFIG_PATH=str(pkg_config_folder),
                      LD_LIBRARY_PATH=str(pkg_config_folder.parent))


def tearDownModule():
    shutil.rmtree(SCRATCH)


class Builds(unittest.TestCase):
    def configure(self, project, *options):
        self.build = Path(tempfile.mkdtemp(dir=SCRATCH))
        log = run("cmake", "-S", PROJECTS / project, "-B", self.build, f"-DCMAKE_PREFIX_PATH={PREFIX}",
                  f"-DVENDOR={VENDOR}", "-DCMAKE_EXPORT_COMPILE_COMMANDS=ON", *options)
        self.assertNotIn("jsonpress_overlay", log)

    def make(self, *targets):
        return run("cmake", "--build", self.build, *(["--target", *targets] if targets else []))

    def expect(self, target, output, warning=None, folder="."):
        """Without a pattern for the warning, the build must give none. Returns its log."""
        log = self.make(target)
        self.assertEqual(run(self.build / folder / target), output, log)
        if warning:
            self.assertRegex(log, warning)
        else:
            self.assertNotIn("warning", log.lower())
        return log

    def commands_for(self, source):
        entries = json.loads((self.build / "compile_commands.json").read_text())
        return [entry["command"] for entry in entries if entry["file"].endswith(source)]

    def test_each_way_to_a_copy(self):
        self.configure("copies")
        self.expect("uses_own_folders", "served")
        self.expect("bare_names", "served")
        self.expect("own_writer", "own", "not in effect in any file of 'own_writer'")
        self.expect("old_version", "no JSON", r"is version 3\.7\.3, and the overlay needs 3\.9\.1")
        self.expect("calls_api", "true", "not in effect")

    def test_advice_for_a_header_beside_the_source(self):
        self.configure("beside")
        self.expect("beside", "original", r"not in effect in dumps\.cpp .* keep that copy .* include <json\.hpp>")
        self.expect("advised", "served")

    def test_a_patch_is_kept(self):
        self.configure("patched")
        self.expect("options_later", "patched", r"overlay is off .*rapidjson/writer\.h is patched")
        self.expect("anyway", "served")
        self.expect("nlohmann", "patched", "overlay is off")

    def test_a_patch_after_the_first_build_is_kept(self):
        vendor = SCRATCH / "patched later"
        shutil.copytree(VENDOR / "clean", vendor / "patched")
        self.configure("patched", f"-DVENDOR={vendor}", "-GNinja")
        self.expect("options_later", "served")
        self.assertIn("no work to do", self.make("options_later"))
        shutil.copy(VENDOR / "patched/rapidjson/writer.h", vendor / "patched/rapidjson")
        self.expect("options_later", "patched", "overlay is off")

    def test_copies_that_arrive_in_the_build(self):
        self.configure("external")
        self.expect("from_clean", "served")
        self.expect("from_patched", "patched", "overlay is off")
        self.expect("late", "patched", "arrived after the build had looked")

    def test_object_libraries(self):
        self.configure("objects")
        for target in "by_expression", "by_link", "whole_archives":
            self.expect(target, "served")

    def test_precompiled_headers(self):
        self.configure("precompiled")
        log = self.expect("with_line", "served")
        if ".gch" in log or "clang" not in run(COMPILER, "--version"):
            self.assertEqual(len(re.findall(r"! \S*cmake_pch.hxx.gch", log)), 2)
        self.expect("reuses_with_line", "served")
        self.expect("reuses_without_line", "original", "reuses the precompiled header of 'without_line'")

    def test_a_plugin_unloads_and_is_small(self):
        self.configure("plugin", "-DCMAKE_VERBOSE_MAKEFILE=ON")
        self.assertNotIn("gc-sections", self.make())
        self.assertEqual(run(self.build / "loads", self.build / "libplugin.so"), "served, unloaded")
        self.assertEqual(run(self.build / "loads", self.build / "libapi_plugin.so"), "true, unloaded")
        code_size = int(run("size", self.build / "libplugin.so").split()[6])
        self.assertLess(code_size, 450_000)  # With the whole library, it would be twice that.

    def test_a_package_found_in_a_sibling_folder(self):
        self.configure("sibling")
        self.expect("sibling", "served", folder="uses")

    def test_users_of_an_installed_library_need_no_jsonpress(self):
        self.configure("package")
        self.make()
        run("cmake", "--install", self.build, "--prefix", SCRATCH / "sample")
        self.assertNotIn("jsonpress", (SCRATCH / "sample/lib/cmake/sample/sample-config.cmake").read_text())
        for package in self.build, SCRATCH / "sample":
            self.configure("package/user", f"-DCMAKE_PREFIX_PATH={package}")
            self.expect("user", "served")

    def test_a_subdirectory_is_optimized_unless_its_user_says_otherwise(self):
        for option, levels in ("-DCMAKE_BUILD_TYPE=", ["-O3"]), ("-DCMAKE_BUILD_TYPE=Debug", []), (
                "-DCMAKE_CXX_FLAGS=" + " ".join([*OWN_FLAGS, "-O1"]), ["-O1"]):
            self.configure("package", f"-DJSONPRESS_SOURCE={ROOT}", option)
            self.assertEqual(re.findall(r"-O\w", *self.commands_for("avx2.cpp")), levels)
            self.assertNotIn("-O3", *self.commands_for("writes.cpp"))

    def test_clang_tidy_before_the_first_build(self):
        tidy = shutil.which("clang-tidy-22") or shutil.which("clang-tidy")
        if not tidy:
            self.skipTest("clang-tidy is not installed")
        self.configure("package")
        run(tidy, "-p", self.build, "--config={Checks: '-*,misc-unused-alias-decls'}", PROJECTS / "sources/writes.cpp")

    def test_a_whole_project_with_no_edit(self):
        self.configure("whole", f"-DCMAKE_PROJECT_INCLUDE={next(PREFIX.rglob('overlay-all.cmake'))}", "-GNinja")
        log = self.make()
        self.assertNotIn("warning", log.lower())
        for line in ("Served, RapidJSON: writes Served, nlohmann/json: dumps",
                     r"patched, RapidJSON: Not served\. [^:]*writer\.h is patched",
                     "declines, RapidJSON: Not served, since JSONPRESS_RAPIDJSON_ORIGINAL is defined",
                     "Not built yet: on_request Nothing to serve: uses_writes, unrelated$"):
            self.assertRegex(log, line)
        for target, output in dict(uses_writes="served", dumps="served", patched="patched", declines="original").items():
            self.assertEqual(run(self.build / target), output)
        self.assertNotIn("jsonpress_overlay", *self.commands_for("no_json.cpp"))
        self.assertNotIn("jsonpress", run("ar", "t", self.build / "libunrelated.a"))
        self.assertIn("no work to do", self.make())

    def test_meson_with_a_vendored_copy(self):
        if not shutil.which("meson"):
            self.skipTest("Meson is not installed")
        copy = shutil.copytree(ROOT / "tests/overlays", SCRATCH / "overlays") / "builds/meson"
        shutil.copytree(VENDOR / "clean", copy / "vendor")
        run("meson", "setup", copy / "build", copy)
        run("meson", "compile", "-C", copy / "build")
        self.assertEqual(run(copy / "build/app"), "served")

    def test_pkg_config_before_the_objects_as_setuptools_has_it(self):
        for library, source in ("rapidjson", "writes.cpp"), ("nlohmann", "dumps.cpp"):
            flags = run("pkg-config", "--cflags", "--libs", f"jsonpress-{library}").split()
            run(COMPILER, "-std=c++11", "-shared", "-fPIC", "-Wl,--as-needed", *flags, f"-I{VENDOR}/clean", *OWN_FLAGS,
                PROJECTS / "sources" / source, "-o", SCRATCH / "module.so")
            run(COMPILER, *OWN_FLAGS, PROJECTS / "sources/main.cpp", SCRATCH / "module.so", "-o", SCRATCH / "program")
            self.assertEqual(run(SCRATCH / "program"), "served")

    def test_a_file_stream_with_its_members_in_another_order(self):
        copy = shutil.copytree(VENDOR / "clean/rapidjson", SCRATCH / "reordered/rapidjson")
        edit(copy, "char *bufferEnd_;\n    char *current_;", "char *current_;\n    char *bufferEnd_;")
        flags = run("pkg-config", "--cflags", "--libs", "jsonpress-rapidjson").split()
        run(COMPILER, PROJECTS / "sources/to_file.cpp", *flags, f"-I{copy.parent}", *OWN_FLAGS, "-o", SCRATCH / "program")
        self.assertEqual(run(SCRATCH / "program"), '[12345,"text"]')


if __name__ == "__main__":
    result = unittest.main(argv=[sys.argv[0], *sys.argv[5:]], exit=False).result
    for _, reason in result.skipped:
        print("Skipped:", reason)
    sys.exit(not result.wasSuccessful())
