# SPDX-License-Identifier: GPL-2.0-or-later
"""utils/sweep, on a mock program that logs each start and prints numbers known in advance."""

import csv
import importlib.util
import json
import math
import os
import shutil
import signal
import subprocess
import sys
import tempfile
import time
import unittest
from hashlib import sha256
from pathlib import Path

import scipy.stats
from programs import ROOT, read_blocks

UTILS = ROOT / "utils"

# Prints y = x + RngRun. A file named fail-X-RUN or hang-X-RUN makes that run do so, and one
# named during-X-RUN holds commands for it.
MOCK = r"""#!/bin/sh
x=0
for option; do
    case $option in
    --x=*) x=${option#*=} ;;
    --RngRun=*) run=${option#*=} ;;
    --text=*) printf '%s\0' "${option#*=}" >>texts ;;
    esac
done
echo "$x-$run" >>starts
echo "A line of prose"
echo "y: $((x + run))"
if [ -e "hang-$x-$run" ]; then echo $$ >hanging; exec sleep 60; fi
if [ -e "during-$x-$run" ]; then . "./during-$x-$run"; fi
if [ -e "fail-$x-$run" ]; then echo "out of luck" >&2; exit 3; fi
if [ "$run" = 2 ]; then echo "z: nan"; else printf "z: 5"; fi
"""


class SweepTest(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory(prefix="wiretap {} 'sweep ")
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)
        self.mock = self.folder / "mock"
        self.mock.write_text(MOCK)
        self.mock.chmod(0o755)

    def start(self, *words):
        return subprocess.Popen(
            [UTILS / "sweep", "--out=out", *words],
            cwd=self.folder,
            stderr=subprocess.PIPE,
            text=True,
            start_new_session=True,
        )

    def sweep(self, *words, status=0):
        """Returns the standard error."""
        with self.start(*words) as process:
            errors = process.communicate(timeout=120)[1]
        self.assertEqual(process.returncode, status, errors)
        self.assertNotIn("Traceback", errors)
        return errors

    def table(self, name="results.csv"):
        with open(self.folder / "out" / name, newline="") as file:
            return list(csv.DictReader(file))

    def starts(self):
        return sorted((self.folder / "starts").read_text().split())

    def wait_for_hanging(self, process):
        """Returns the process number of the run that hangs."""
        hanging = self.folder / "hanging"
        while not (hanging.exists() and hanging.read_text()):
            self.assertIsNone(process.poll())
            time.sleep(0.02)
        number = int(hanging.read_text())
        hanging.unlink()
        return number

    def checkout(self, name, library):
        """A build folder with the mock as its program. Returns the program's path."""
        (self.folder / name / "bin").mkdir(parents=True)
        (self.folder / name / "libns3-wiretap.so").write_text(library)
        return shutil.copy(self.mock, self.folder / name / "bin")

    def test_every_point_is_replicated_and_summarised(self):
        errors = self.sweep("--runs=3", "./mock", ":::", "x", "-10", "20", ":::", "k", "a", "b")
        self.assertIn("12 of 12 runs done", errors)
        self.assertIn("z is no finite number in 4 runs", errors)
        self.assertEqual(
            [(row["x"], row["k"], row["RngRun"], row["status"], row["y"]) for row in self.table()],
            [
                (str(x), k, str(run), "ok", str(x + run))
                for x in (-10, 20)
                for k in "ab"
                for run in (1, 2, 3)
            ],
        )
        summary = {(row["x"], row["k"], row["result"]): row for row in self.table("summary.csv")}
        low, high = scipy.stats.t.interval(0.95, 2, loc=22, scale=1 / math.sqrt(3))
        self.assertAlmostEqual(float(summary["20", "b", "y"]["ci95_low"]), low)
        self.assertAlmostEqual(float(summary["20", "b", "y"]["ci95_high"]), high)
        self.assertEqual(summary["20", "b", "z"]["runs"], "2")
        plot = (self.folder / "out/plot.gp").read_text()
        self.assertAlmostEqual(float(plot.split("\n20.0 22.0 ")[1].split()[0]), high - 22)
        self.assertEqual((self.folder / "out/plot.png").read_bytes()[:4], b"\x89PNG")

    def test_the_critical_values_are_students(self):
        spec = importlib.util.spec_from_file_location("t", UTILS / "campaign/confidence.py")
        module = sys.modules["t"] = importlib.util.module_from_spec(spec)
        spec.loader.exec_module(module)
        for degrees in (1, 2, 3, 4, 9, 30, 999):
            expected = scipy.stats.t.ppf(0.975, degrees)
            self.assertAlmostEqual(module.critical_value(degrees), expected, places=6)

    def test_text_stays_text(self):
        texts = ["a b,c", "'\"", "$(touch hit);`touch hit`", "{} {1} {=1=}", "a\nb\\", "%s é", ""]
        self.sweep("--runs=1", "./mock", "--k={#} $x", ":::", "text", "=1+1", *texts,
                   ":::", "y", '"`touch hit`')
        received = (self.folder / "texts").read_text().split("\0")[:-1]
        self.assertCountEqual(received, ["=1+1", *texts])
        self.assertEqual([row["text"] for row in self.table()], ["'=1+1", *texts])
        self.assertEqual({row["y_"] for row in self.table()}, {"1"})
        self.assertEqual({row["ci95_low"] for row in self.table("summary.csv")}, {""})
        self.assertEqual(list(self.folder.rglob("hit")), [])

        plot = (self.folder / "out/plot.gp").read_text().replace("pngcairo", "svg")
        subprocess.check_output(
            ["gnuplot"], input=plot.encode(), cwd=self.folder, stderr=subprocess.STDOUT
        )
        for label in texts[2], texts[5], 'y="`touch hit`':
            self.assertIn(label, (self.folder / "plot.png").read_text())

    def test_a_failed_run_is_reported_and_tried_again(self):
        words = "--runs=3", "./mock", ":::", "x", "5"
        (self.folder / "fail-5-2").touch()
        errors = self.sweep(*words, status=1)
        self.assertIn("exit status 3: ./mock --x=5 --RngRun=2", errors)
        self.assertIn("out of luck", errors)
        self.assertEqual([row["y"] for row in self.table()], ["6", "", "8"])
        self.assertEqual(self.table()[1]["status"], "exit status 3")
        (self.folder / "fail-5-2").unlink()
        self.sweep(*words)
        self.assertEqual(self.starts(), ["5-1", "5-2", "5-2", "5-3"])
        self.assertEqual([row["y"] for row in self.table()], ["6", "7", "8"])

    def test_an_interrupted_campaign_resumes(self):
        words = "--runs=4", "--jobs=1", "./mock"
        (self.folder / "hang-0-3").touch()
        with self.start(*words) as first:
            try:
                self.wait_for_hanging(first)
                self.assertIn("another sweep is using 'out'", self.sweep(*words, status=2))
            finally:
                os.killpg(first.pid, signal.SIGINT)  # As Ctrl-C does
            self.assertIn("the same command resumes", first.communicate(timeout=30)[1])
        (self.folder / "hang-0-3").unlink()
        self.assertIn("4 runs, of which 2 are already done", self.sweep(*words))
        self.assertEqual(self.starts(), ["0-1", "0-2", "0-3", "0-3", "0-4"])
        self.assertEqual([row["y"] for row in self.table()], ["1", "2", "3", "4"])

    def test_a_changed_grid_reuses_only_the_same_runs(self):
        self.sweep("--runs=1", "./mock", ":::", "x", "10", "20")
        self.sweep("--runs=2", "./mock", ":::", "x", "30", "10")
        self.assertEqual(self.starts(), ["10-1", "10-2", "20-1", "30-1", "30-2"])
        self.assertEqual([row["y"] for row in self.table()], ["31", "32", "11", "12"])

    def test_a_changed_command_program_or_input_is_refused(self):
        words = "--runs=1", "./mock", "--bob=h.mat:H"
        (self.folder / "h.mat").write_text("1")
        self.sweep(*words)
        self.assertIn("holds results of './mock --bob", self.sweep(*words, "--x=1", status=2))
        (self.folder / "h.mat").write_text("2")
        self.assertIn("'h.mat' has changed", self.sweep(*words, status=2))
        self.sweep("--accept-changes", *words)
        self.mock.write_text(MOCK + "\n")
        self.assertIn("mock\" has changed", self.sweep(*words, status=2))
        self.assertEqual(self.starts(), ["0-1"])

    def test_parts_cover_the_campaign_once(self):
        for part in [self.start(f"--part={k}/2", "--runs=3", "./mock") for k in (1, 2)]:
            errors = part.communicate(timeout=120)[1]
            self.assertEqual(part.returncode, 0, errors)
        errors = self.sweep("--runs=3", "--plot=w", "./mock", status=2)
        self.assertIn("--plot=w is no result", errors)
        self.assertEqual(self.starts(), ["0-1", "0-2", "0-3"])
        self.assertEqual([row["y"] for row in self.table()], ["1", "2", "3"])

    def test_a_program_is_known_by_its_content_and_not_by_its_place(self):
        self.sweep("--runs=1", self.checkout("first", "A"))
        self.assertIn("1 are already done", self.sweep("--runs=2", self.checkout("moved", "A")))
        errors = self.sweep("--runs=3", self.checkout("second", "B"), status=2)
        self.assertIn('second/libns3-wiretap.so" has changed', errors)
        self.assertEqual(self.starts(), ["0-1", "0-2"])

    def test_a_record_of_the_first_release_knows_its_program_elsewhere(self):
        program = self.checkout("here", "A")
        self.sweep("--runs=1", program)
        for library, status in ({"/old": "A"}, 0), ({"/old": "B"}, 2), ({"/o": "B", "/p": "A"}, 2):
            files = {f"{folder}/libns3-wiretap.so": text for folder, text in library.items()}
            files["/old/bin/mock"] = MOCK
            files = {path: sha256(text.encode()).hexdigest() for path, text in files.items()}
            record = json.dumps({"command": "build/bin/mock", "files": files})
            (self.folder / "out/campaign.json").write_text(record)
            errors = self.sweep("--runs=1", program, status=status)
            self.assertIn("has changed" if status else "1 are already done", errors)

    def test_a_damaged_record_is_refused(self):
        self.sweep("--runs=1", "./mock")
        for text in "", "[]", '{"command": null, "files": {}}', '{"command": "", "files": {}}':
            (self.folder / "out/campaign.json").write_text(text)
            self.assertIn("missing or damaged", self.sweep("./mock", status=2))

    def test_runs_fail_once_the_library_is_rebuilt_under_them(self):
        (self.folder / "during-0-2").write_text("echo B >here/libns3-wiretap.so")
        errors = self.sweep("--runs=3", "--jobs=1", self.checkout("here", "A"), status=1)
        self.assertIn("was rebuilt during the campaign", errors)
        self.assertEqual([row["y"] for row in self.table()], ["1", "", ""])

    def test_a_part_refuses_a_change_while_another_has_yet_to_finish_a_run(self):
        (self.folder / "hang-0-1").touch()
        with self.start("--part=1/2", self.checkout("first", "A")) as first:
            try:
                self.wait_for_hanging(first)
                errors = self.sweep("--part=2/2", self.checkout("second", "B"), status=2)
            finally:
                first.terminate()
        self.assertIn("has changed", errors)

    def test_the_slurm_recipe_survives_a_cancelled_and_a_killed_task(self):
        job = read_blocks("campaigns", "bash")[0]
        for written, here in ("--runs 100", "--runs 2"), ("/20", "/3"), ("mine.cc", "./mock"):
            self.assertIn(written, job)
            job = job.replace(written, here)
        (self.folder / "utils").symlink_to(UTILS)
        log = open(self.folder / "log", "w")
        self.addCleanup(log.close)

        def submit(**variables):
            environment = {**os.environ, "SLURM_CPUS_PER_TASK": "1", **variables}
            command = ["bash", "-c", job.replace("eveDistanceM", "x")]
            return subprocess.Popen(command, cwd=self.folder, env=environment, stderr=log)

        # Slurm signals the job's own process; whether its children hear of it depends on the site.
        for task, run, request in ("1", "20-2", signal.SIGTERM), ("2", "40-1", signal.SIGKILL):
            (self.folder / f"hang-{run}").touch()
            with submit(SLURM_ARRAY_TASK_ID=task) as process:
                self.wait_for_hanging(process)
                process.send_signal(request)
            (self.folder / f"hang-{run}").unlink()
        statuses = [submit(SLURM_ARRAY_TASK_ID="3").wait(), submit().wait()]
        self.assertEqual(statuses, [0, 0], (self.folder / "log").read_text())

        runs = [(x, run) for x in (5, 20, 40, 80) for run in (1, 2)]
        self.assertCountEqual(self.starts(), [f"{x}-{run}" for x, run in runs] + ["20-2", "40-1"])
        (self.folder / "distance").rename(self.folder / "out")
        self.assertEqual([int(row["y"]) for row in self.table()], [x + run for x, run in runs])

    def test_a_part_needs_no_gnuplot(self):
        tools = Path(tempfile.mkdtemp())  # GNU parallel cannot bear a quote on its PATH.
        self.addCleanup(shutil.rmtree, tools)
        found = {path.name: path for path in [*Path("/bin").iterdir(), *Path("/usr/bin").iterdir()]}
        for name in found.keys() - {"gnuplot", "apt-get"}:
            (tools / name).symlink_to(found[name])
        environment = {"HOME": str(self.folder), "PATH": str(tools)}
        command = [UTILS / "sweep", "--out=out", "--runs=1", "--jobs=1", "--part=1/1", "./mock"]
        run = subprocess.run(command, cwd=self.folder, env=environment, capture_output=True)
        self.assertEqual(run.returncode, 0, run.stderr)
        self.assertNotIn(b"gnuplot", run.stderr)

    def test_causes_and_warnings_are_passed_on(self):
        for run, text in (1, "wiretap: warning: 12 lost"), (2, "wiretap: warning: 3 lost"):
            (self.folder / f"during-0-{run}").write_text(f"echo '{text}' >&2")
        (self.folder / "during-0-3").write_text("echo 'Invalid command-line argument: --q' >&2")
        (self.folder / "fail-0-3").touch()
        errors = self.sweep("--runs=3", "./mock", status=1)
        self.assertIn("2 of 3 runs warned, as at --RngRun=1: 12 lost", errors)
        self.assertIn("says: Invalid command-line argument: --q", errors)
        self.assertNotIn("same results", errors)

    def test_a_program_that_ignores_the_run_number_is_doubted(self):
        self.mock.write_text("#!/bin/sh\necho 'y: 1'")
        self.assertIn("gave the same results", self.sweep("--runs=2", "./mock"))

    def test_bad_input_gets_one_line_before_any_run(self):
        for words, message in [
            ("", "no program is named"),
            ("mock", "'mock' is neither a wiretap program nor an executable"),
            ("--runs=0 ./mock", "'0' is not a positive whole number"),
            ("--runs=2000000 ./mock", "past the limit of 1000000"),
            ("--part=3/2 ./mock", "'3/2' is not K/N"),
            ("--out=. ./mock", "'.' holds other files"),
            ("./mock --RngRun=4", "--RngRun is set for each replication"),
            ("./mock --x=1 ::: x 2", "--x is given twice"),
            ("./mock ::: x 2 2", "a value of --x is repeated"),
            ("./mock ::: x=1,2", "'::: x=1,2' is not an option's name and its values"),
        ]:
            with self.subTest(words):
                [line] = self.sweep(*words.split(), status=2).splitlines()
                self.assertIn(message, line)
        self.assertIn("Not a directory", self.sweep("--out=mock/out", "./mock", status=1))
        self.assertEqual(list(self.folder.iterdir()), [self.mock])


if __name__ == "__main__":
    unittest.main()
