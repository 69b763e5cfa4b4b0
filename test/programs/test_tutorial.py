# SPDX-License-Identifier: GPL-2.0-or-later
"""The tutorial's commands work as written, and show what it says."""

import os
import subprocess

from programs import BIN_DIR, ROOT, ProgramTest, read_blocks


class TutorialTest(ProgramTest):
    def test_it_leads_to_a_figure_with_error_bars(self):
        run = subprocess.run(
            ["bash", "-euc", "".join(read_blocks("tutorial", "bash"))],
            cwd=ROOT,
            env={**os.environ, "HOME": str(self.folder), "WIRETAP_BUILD_DIR": str(BIN_DIR.parent)},
            stdin=subprocess.DEVNULL,
            capture_output=True,
            text=True,
        )
        self.assertEqual(run.returncode, 0, run.stdout + run.stderr)
        original = self.output("wiretap-first")
        self.assertEqual(run.stdout[: len(original)], original)
        self.assertIn("runs warned, as at --eveDistanceM=5 --precoder=WaterFilling", run.stderr)
        for line in read_blocks("tutorial", "text")[0].splitlines():
            self.assertIn(line, original.splitlines())

        self.assert_picture("eve-study/distance/plot.png")
        self.assertIn("yerrorbars", (self.folder / "eve-study/distance/plot.gp").read_text())
        runs = self.rows("eve-study/distance/results.csv")
        rates = {
            tuple(row["mean_secrecy_rate"] for row in runs if row["RngRun"] == number)
            for number in "12345"
        }
        self.assertEqual([len(run) for run in rates], [8] * 5)  # No two replications are alike.

        low, high = (
            {
                (int(row["eveDistanceM"]), row["precoder"]): float(row[end])
                for row in self.rows("eve-study/distance/summary.csv")
                if row["result"] == "secrecy_throughput_bps"
            }
            for end in ("ci95_low", "ci95_high")
        )
        self.assertGreater(low[5, "RotationBfgs"], high[20, "WaterFilling"])
        self.assertGreater(low[80, "WaterFilling"], high[5, "WaterFilling"])
