# SPDX-License-Identifier: GPL-2.0-or-later
"""utils/run and utils/sweep on a user's scripts, which are tiny so that they compile at once."""

import os
import shutil
import subprocess
from concurrent.futures import ThreadPoolExecutor

from programs import BIN_DIR, ROOT, ProgramTest

SCRIPT = """#include "value.h"
#include <cstdio>
int main(int argc, char* argv[])
{
    std::printf("value: %d\\nfile: %s\\n", VALUE, __FILE__);
    for (int i = 1; i < argc; ++i) std::printf("option%d: %s\\n", i, argv[i]);
    return VALUE == 7 ? 7 : 0;
}
"""


class RunTest(ProgramTest):
    def write(self, folder, value, text=SCRIPT):
        """Returns the script's path from the test's folder."""
        (self.folder / folder).mkdir(exist_ok=True)
        (self.folder / folder / "mine.cc").write_text(text)
        (self.folder / folder / "value.h").write_text(f"#define VALUE {value}\n")
        return f"{folder}/mine.cc"

    def tool(self, name, *words, status=0, build=BIN_DIR.parent):
        environment = {**os.environ, "WIRETAP_BUILD_DIR": str(build), "WIRETAP_CMAKE_OPTIONS": ""}
        run = self.start(ROOT / "utils" / name, *words, env=environment)
        self.assertEqual(run.returncode, status, run.stderr)
        return run

    def value(self, script, **arguments):
        return int(self.tool("run", script, **arguments).stdout.split()[1])

    def test_a_script_runs_here_with_its_options_and_leaves_nothing(self):
        script = self.write("-a b'c $(touch hit) #=,;é", 7)
        before = set(self.folder.rglob("*")), set(ROOT.iterdir())
        run = self.tool("run", script, "--x=1 2", "--help", status=7)
        self.assertEqual(
            run.stdout.splitlines(),
            ["value: 7", f"file: {self.folder / script}", "option1: --x=1 2", "option2: --help"],
        )
        self.assertEqual((set(self.folder.rglob("*")), set(ROOT.iterdir())), before)

    def test_equal_names_run_at_once_and_each_is_compiled_once(self):
        scripts = [self.write("a", 1), self.write("b", 2)] * 2
        with ThreadPoolExecutor(4) as pool:
            runs = list(pool.map(lambda script: self.tool("run", script), scripts))
        self.assertEqual([run.stdout.split()[1] for run in runs], ["1", "2", "1", "2"])
        self.assertEqual(sum(run.stderr.count("Compiling") for run in runs), 2)

    def test_a_changed_header_counts_whatever_its_date(self):
        script = self.write("a", 1)
        self.assertEqual(self.value(script), 1)
        self.assertEqual(self.tool("run", script).stderr, "")
        self.write("a", 2)
        for path in self.folder.glob("a/*"):
            os.utime(path, (1, 1))
        self.assertEqual(self.value(script), 2)

    def test_an_edit_during_the_compilation_is_not_taken_for_the_old_text(self):
        script = self.write("a", 1)
        build = self.folder / "build"
        build.mkdir()
        (build / "build.ninja").write_text("build wiretap: phony build.ninja\n")
        (build / "script-link.txt").write_text("-w\n")
        (build / "script-compile.txt").write_text("sh\ncompiler\n")
        (self.folder / "compiler").write_text(
            'case "$*" in *" -o "*) [ ! -e new.h ] || mv new.h a/value.h ;; esac; exec c++ "$@"'
        )
        (self.folder / "new.h").write_text("#define VALUE 2\n")
        self.assertEqual(self.value(script, build=build), 2)
        self.write("a", 1)
        self.assertEqual(self.value(script, build=build), 1)

    def test_an_error_is_shown_and_no_older_program_runs(self):
        script = self.write("a", 1, SCRIPT + "static int unused;\n")
        self.assertIn("warning", self.tool("run", script).stderr)
        for text, message in ("int x = y;", "mine.cc:1:9: error"), ('#include "no.h"', "no.h"):
            self.write("a", 1, text)
            run = self.tool("run", script, status=1)
            self.assertIn(message, run.stderr)
            self.assertEqual((run.stdout, run.stderr.count("error:")), ("", 1))
            self.assertLess(len(run.stderr.splitlines()), 8)
        self.assertIn("could not be built", self.tool("sweep", "--out=o", script, status=1).stderr)
        self.assertIn("no script 'no.cc'", self.tool("run", "no.cc", status=2).stderr)

    def test_modules_that_wiretap_does_not_use_are_there_even_by_name(self):
        text = """#include "ns3/type-id.h"
            int main()
            {
                for (auto name : {"ns3::LteEnbPhy", "ns3::Building", "ns3::wiretap::WiretapMac"})
                    ns3::TypeId::LookupByName(name);
            }"""
        self.tool("run", self.write("a", 0, text))

    def test_it_works_through_a_link(self):
        (self.folder / "link").symlink_to(ROOT / "utils" / "run")
        self.assertIn("wiretap-first", self.output(self.folder / "link", "--help"))

    def test_a_build_folder_of_another_checkout_is_refused(self):
        cache = self.folder / "CMakeCache.txt"
        cache.write_text(f"CMAKE_HOME_DIRECTORY:INTERNAL={self.folder}\n")
        run = self.tool("run", status=1, build=self.folder)
        self.assertIn(f"was built from '{self.folder}', not from '{ROOT}'", run.stderr)

    def test_new_options_reach_a_build_that_exists(self):
        (self.folder / "utils").mkdir()
        shutil.copy(ROOT / "utils" / "setup.sh", self.folder / "utils")
        (self.folder / "CMakeLists.txt").write_text(
            "cmake_minimum_required(VERSION 3.18)\nproject(small NONE)\n"
            'file(APPEND seen "${A} ")\nif(A EQUAL 3)\n  message(FATAL_ERROR "bad")\nendif()\n'
        )
        statuses = []
        for options in "", "-DA=1", "-DA=1", "", "-DA=2", "-DA=3", "-DA=2":
            environment = {**os.environ, "WIRETAP_BUILD_DIR": "", "WIRETAP_CMAKE_OPTIONS": options}
            run = self.start(shutil.which("bash"), "-c", ". utils/setup.sh; build", env=environment)
            statuses.append(run.returncode)
        self.assertEqual(statuses, [0, 0, 0, 0, 0, 1, 0])
        self.assertEqual((self.folder / "seen").read_text(), " 1 2 3 2 ")

    def test_a_campaign_follows_a_moved_script_and_refuses_an_edited_one(self):
        self.tool("sweep", "--out=o", "--runs=1", self.write("a", 1))
        moved = self.write("b c", 1, SCRIPT + "// A comment\n")
        errors = self.tool("sweep", "--out=o", "--runs=2", moved).stderr
        self.assertIn("2 runs, of which 1 are already done", errors)
        for edit in (2, SCRIPT), (1, SCRIPT.replace("== 7", "== 8")):
            errors = self.tool("sweep", "--out=o", self.write("a", *edit), status=2).stderr
            self.assertIn("'a/mine.cc' or a header that it includes has changed", errors)
        self.assertEqual([row["value"] for row in self.rows("o/results.csv")], ["1", "1"])

    def test_an_edit_leaves_the_executable_of_a_running_campaign_alone(self):
        first = self.tool("run", "--build", self.write("a", 1)).stdout[:-1]
        self.assertEqual(self.value(self.write("a", 2)), 2)
        self.assertEqual(subprocess.check_output([first]).split()[1], b"1")
