# SPDX-License-Identifier: GPL-2.0-or-later
"""What the tests of the bindings share: channels, and rates from their definition."""

import os
import signal
import subprocess
import tempfile
import time
import unittest
from pathlib import Path

import numpy as np

ROOT = Path(__file__).resolve().parents[2]


def adjoint(matrices):
    return matrices.conj().swapaxes(-1, -2)


def information(channel, covariance):
    """Returns log2 det(I + H Q H^H)."""
    received = channel @ covariance @ adjoint(channel)
    return np.linalg.slogdet(np.eye(channel.shape[-2]) + received)[1] / np.log(2)


def trace(matrices):
    return np.trace(matrices, axis1=-2, axis2=-1).real


def read_example(language):
    """Returns the manual's code in a language, as one script."""
    script, is_inside = [], False
    for line in (ROOT / "doc" / "bindings.rst").read_text("utf-8").splitlines():
        if line and not line.startswith(" "):
            is_inside = line == f".. code-block:: {language}"
        elif is_inside:
            script.append(line[4:])
    return "\n".join(script)


class BindingTest(unittest.TestCase):
    """Has seeded channels and a folder."""

    def setUp(self):
        self.random = np.random.default_rng(1)
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def draw(self, *shape):
        return self.random.normal(0, 0.5**0.5, (*shape, 2)) @ [1, 1j]

    def assert_near(self, actual, expected, tolerance=1e-9):
        self.assertEqual(np.shape(actual), np.shape(expected))
        np.testing.assert_allclose(actual, expected, rtol=0, atol=tolerance)

    def interrupt(self, command):
        """Sends Ctrl-C once a process has gained threads after its first line; returns the rest.

        The work must take far longer than the minute that this waits.
        """
        with subprocess.Popen(
            command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True, cwd=self.folder,
            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
        ) as process:
            try:
                self.assertEqual(process.stdout.readline(), "ready\n")
                threads = f"/proc/{process.pid}/task"
                before = len(os.listdir(threads))
                process.stdin.write("\n")
                process.stdin.flush()
                while process.poll() is None and len(os.listdir(threads)) <= before:
                    time.sleep(0.01)
                time.sleep(0.3)  # Past the checks, and into the first case
                process.send_signal(signal.SIGINT)
                output = process.communicate(timeout=60)[0]
                self.assertGreaterEqual(process.returncode, 0, "it crashed as it ended")
                return output
            finally:
                process.kill()
