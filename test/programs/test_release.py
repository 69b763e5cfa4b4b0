# SPDX-License-Identifier: GPL-2.0-or-later
"""What was written for release 0.1.0, or by it, still works. Additions are no break."""

import json
import re
import shlex
import shutil
import subprocess
from pathlib import Path

import numpy as np
from programs import BIN_DIR, ROOT, ProgramTest

RELEASE = ROOT / "test" / "release" / "0.1.0"
# Each option has its default, and then its other choices.
PROGRAMS = json.loads((RELEASE / "programs.json").read_text())
OPTION = re.compile(r"^ +--(\w+):.*?(?:\(([\w, ]+)\))? \[(.*)\]$", re.MULTILINE)


def find_names(text):
    """The names of the 'name: value' lines, or else the columns of a CSV."""
    return re.findall(r"^(\w+): ", text, re.MULTILINE) or text.splitlines()[0].split(",")


class ReleaseTest(ProgramTest):
    def setUp(self):
        super().setUp()
        for path in RELEASE.glob("recording*"):
            shutil.copy(path, self.folder)

    def assert_kept(self, promised, found):
        """New names come last, so that a script may go by position."""
        self.assertEqual(list(found)[: len(promised.split())], promised.split())

    def test_its_scripts_run(self):
        for script in "released-first", "released-custom":
            with self.subTest(script):
                summary = self.summary(script)
                self.assert_kept(PROGRAMS["wiretap-link"]["printed"], summary)
                self.assertGreater(summary["secrecy_throughput_bps"], 0)

    def test_its_options_are_offered_with_their_defaults_and_choices(self):
        for program, promised in PROGRAMS.items():
            with self.subTest(program):
                offered = {
                    name: (default, set(choices.split(", ")) if choices else {default})
                    for name, choices, default in OPTION.findall(self.output(program, "--help"))
                }
                for name, words in promised["options"].items():
                    default, choices = offered[name]
                    self.assertEqual(default, words.split()[0], name)
                    self.assertLessEqual(set(words.split()), choices | {default}, name)

    def test_its_words_for_events_and_scopes_are_written(self):
        lossy = "--eveCsi=None", "--redundancyRate=3", "--bobEstimationError=0.1"
        self.output("wiretap-link", *lossy, "--duration=30ms", "--csv=a")
        silent = "--bobSnrDb=-30", "--txAntennas=1", "--updatePeriod=100ms"
        self.output("wiretap-link", *silent, "--duration=600ms", "--csv=b")
        events = {row["event"] for row in self.rows("a-events.csv") + self.rows("b-events.csv")}
        self.assertLessEqual({"sent", "received", "lost", "leaked", "dropped"}, events)
        flow = "UDP 10.1.1.1:49153>10.1.1.2:9"
        self.assertLessEqual(
            {("total", "all"), ("link", "0>1"), ("eavesdropper", "2"), ("flow", flow)},
            {(row["scope"], row["name"]) for row in self.rows("a-total.csv")},
        )

    def test_its_printed_names_files_and_columns_are_written(self):
        for program, promised in PROGRAMS.items():
            if "run" not in promised:
                continue
            with self.subTest(program):
                printed = self.output(program, *promised["run"].split())
                self.assert_kept(promised["printed"], find_names(printed))
                for name, columns in promised["files"].items():
                    path = self.folder / name
                    if columns:
                        self.assert_kept(columns, find_names(path.read_text()))
                    path.unlink()

    def test_its_recording_replays_to_its_rates(self):
        traces = "--bobTrace=recording.bob.npy", "--eveTrace=recording.eve.npy"
        self.output("wiretap-link", *traces, "--duration=4ms", "--RngRun=5", "--csv=replay")
        then, now = (
            [float(row["secrecy_rate_bps_hz"]) for row in self.rows(f"{name}-updates.csv")]
            for name in ("recording", "replay")
        )
        # Each is within the solver's tolerance of the capacity.
        np.testing.assert_allclose(now, then, rtol=0, atol=2e-6)

    def sweep(self, *options):
        command = [ROOT / "utils" / "sweep", "--out=campaign", "--runs=2", *options]
        command += [BIN_DIR / "wiretap-link", "--duration=10ms", ":::", "bobSnrDb", "10", "20"]
        return subprocess.run(command, cwd=self.folder, capture_output=True, text=True)

    def test_its_campaign_resumes_with_a_program_that_prints_more(self):
        campaign = Path(shutil.copytree(RELEASE / "campaign", self.folder / "campaign"))
        record = campaign / "campaign.json"
        text = record.read_text()
        program = shlex.quote(str(BIN_DIR / "wiretap-link"))
        text = text.replace("BUILD/bin/wiretap-link --", f"{program} --")
        record.write_text(text.replace('"BUILD/', f'"{BIN_DIR.parent}/'))
        # So that the program prints a name that the finished runs lack, whatever it has gained.
        finished = {
            path: re.sub(r"sending_share: .*\n", "", path.read_text())
            for path in campaign.glob("runs/*.out")
        }
        for path, text in finished.items():
            path.write_text(text)

        self.assertIn("--accept-changes", self.sweep().stderr)
        resumed = self.sweep("--accept-changes")
        self.assertEqual(resumed.returncode, 0, resumed.stderr)
        self.assertIn("4 runs, of which 2 are already done", resumed.stderr)
        self.assertEqual({path: path.read_text() for path in finished}, finished)

        results = self.rows("campaign/results.csv")
        self.assertEqual([row["status"] for row in results], ["ok"] * 4)
        self.assertEqual([row["sending_share"] == "" for row in results], [True, False] * 2)
        runs = {row["result"]: row["runs"] for row in self.rows("campaign/summary.csv")}
        self.assertEqual((runs["secrecy_throughput_bps"], runs["sending_share"]), ("2", "1"))
        self.assert_picture("campaign/plot.png")
