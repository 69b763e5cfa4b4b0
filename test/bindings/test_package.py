# SPDX-License-Identifier: GPL-2.0-or-later
"""The installed package as a part of a Python program."""

import doctest
import importlib.metadata
import os
import subprocess
import sys
import threading
import time
from pathlib import Path

from channels import ROOT, BindingTest, read_example

import wiretap

INTERRUPTED = """
import numpy as np, wiretap
h, g = np.random.default_rng(1).normal(size=(2, {shape}))
print("ready", flush=True)
input()
try:
    wiretap.solve(h, g, power={power}, {options})
except KeyboardInterrupt:
    print(round(wiretap.solve([[1]], [[0]], power=7).secrecy_rate))
"""


class Package(BindingTest):
    def run_python(self, *arguments):
        run = subprocess.run(
            [sys.executable, *arguments], cwd=self.folder, capture_output=True, text=True)
        self.assertEqual(run.returncode, 0, run.stdout + run.stderr)

    def test_it_stands_without_the_checkout_and_without_ns3(self):
        self.assertNotIn(ROOT, Path(wiretap.__file__).parents)
        self.assertNotIn("libns3", Path("/proc/self/maps").read_text())

    def test_it_has_the_version_of_the_module(self):
        self.assertIn(f"(wiretap VERSION {wiretap.__version__} ",
                      (ROOT / "CMakeLists.txt").read_text())
        self.assertEqual(importlib.metadata.version("wiretap"), wiretap.__version__)

    def test_the_examples_run_without_a_warning(self):
        self.assertEqual(doctest.testmod(wiretap), (0, 1))
        self.assertIn("wiretap.solve", read_example("python"))
        self.run_python("-W", "error::RuntimeWarning", "-c", read_example("python"))

    def test_the_types_match_the_code_and_catch_a_wrong_call(self):
        self.run_python("-m", "mypy.stubtest", "wiretap._core")
        # Under --strict, a comment that silences no error is one itself.
        self.run_python("-m", "mypy", "--strict", "-c", "\n".join([
            "import numpy as np, wiretap",
            "h = np.eye(2)",
            "r = wiretap.solve(h, [h, h], power=[1, 2], colluding=False, protect=[(h, 1)])",
            "print(r.secrecy_rate.mean(), r.covariance.shape)",
            "wiretap.solve(h, h, power=1, precoder='gsvd')  # type: ignore[arg-type]",
            "r.rate  # type: ignore[attr-defined]",
        ]))

    def test_python_runs_on_while_a_thread_on_each_core_solves(self):
        h, g = self.draw(2, 1000, 16, 16)
        before = len(os.listdir("/proc/self/task"))
        caller = threading.Thread(target=wiretap.solve, args=(h, g, 100))
        caller.start()
        # The workers live only within the call, so they could not be seen if it held the GIL.
        most = 0
        while caller.is_alive():
            most = max(most, len(os.listdir("/proc/self/task")))
            time.sleep(0.001)
        self.assertGreaterEqual(most - before - 1, min(len(os.sched_getaffinity(0)), 2))

    def test_ctrl_c_ends_a_long_batch(self):
        script = INTERRUPTED.format(shape="32, 32", power="np.full((200, 20), 1e4)",
                                    options="precoder='Aowf', tolerance=1e-12")
        self.assertEqual(self.interrupt([sys.executable, "-c", script]), "3\n")

    def test_ctrl_c_does_not_wait_for_a_long_case(self):
        options = "precoder='Aowf', tolerance=1e-12, max_iterations=10**9"
        script = INTERRUPTED.format(shape="256, 256", power=1e8, options=options)
        self.assertEqual(self.interrupt([sys.executable, "-c", script]), "3\n")
