# SPDX-License-Identifier: GPL-2.0-or-later
"""wiretap-paper against the paper's tables, and the solver's parts of wiretap-benchmark."""

import csv
import tempfile
import unittest
from pathlib import Path

import numpy as np
from programs import ProgramTest, start

DRAWS = 40
PAPER_DRAWS = 1000


class PaperTest(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        folder = tempfile.TemporaryDirectory()
        cls.addClassCleanup(folder.cleanup)
        cls.folder = Path(folder.name)
        cls.prefix = 'a "b" `c`'
        result = start(cls.folder, "wiretap-paper", f"--draws={DRAWS}", f"--plot={cls.prefix}")
        assert result.returncode == 0, result.stderr
        cls.rows = list(csv.DictReader(result.stdout.splitlines()))

    def column(self, method, name):
        values = np.array([float(row[name]) for row in self.rows if row["method"] == method])
        self.assertEqual(len(values), 72)
        return values

    def test_rotation_cells_are_within_four_standard_errors_of_the_printed_ones(self):
        for method in "PublishedRotationBfgs", "RotationFmin", "RotationBfgs":
            with self.subTest(method):
                error = self.column(method, "standard_error") * np.sqrt(1 + DRAWS / PAPER_DRAWS)
                scores = (self.column(method, "rate") - self.column(method, "printed")) / error
                self.assertLess(np.abs(scores).max(), 4)
                self.assertLess(abs(scores.mean()), 4 / np.sqrt(len(scores)))

    def test_the_methods_rank_as_in_the_paper(self):
        best = self.column("RotationBfgs", "rate")
        for method in "PublishedRotationBfgs", "RotationFmin", "Gsvd", "Aowf":
            np.testing.assert_array_less(self.column(method, "rate"), best + 1.5e-4)
        start = self.column("Gsvd", "rate")
        np.testing.assert_array_less(start, self.column("PublishedRotationBfgs", "rate") + 1.5e-4)

    def test_the_pictures_are_drawn(self):
        for figure in "gains", "power", "time":
            name = f"{self.prefix}-{figure}"
            self.assertEqual((self.folder / f"{name}.png").read_bytes()[1:4], b"PNG")

    def test_an_unwritable_plot_is_refused_before_any_work(self):
        result = start(self.folder, "wiretap-paper", "--plot=missing/paper")
        self.assertEqual((result.returncode, result.stdout), (1, ""))
        self.assertIn("missing/paper-gains.plt", result.stderr)


class BenchmarkTest(ProgramTest):
    def table(self, part, effort):
        printed = self.output("wiretap-benchmark", f"--part={part}", f"--effort={effort}")
        lines = printed.replace("%", "").split("\n\n")[1].splitlines()
        return [dict(zip(lines[0].split(), line.split(), strict=True)) for line in lines[1:]]

    def test_no_answer_has_a_fault(self):
        rows = self.table("Proof", 0.02)
        self.assertEqual([row["faults"] for row in rows], ["0"] * 10)

    def test_the_times_are_those_of_proved_answers(self):
        rows = [
            row
            for row in self.table("Solver", 0.01)
            if row["method"] == "RotationBfgs" and row["eves"] == "1" and float(row["snr_db"]) <= 50
        ]
        self.assertGreater(len(rows), 10)
        self.assertLessEqual(max(float(row["worst_gap"]) for row in rows), 1e-6)


if __name__ == "__main__":
    unittest.main()
