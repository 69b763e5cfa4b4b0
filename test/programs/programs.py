# SPDX-License-Identifier: GPL-2.0-or-later
"""What the tests of the programs share."""

import csv
import os
import re
import subprocess
import tempfile
import textwrap
import unittest
from pathlib import Path

BIN_DIR = Path(os.environ["WIRETAP_BIN_DIR"]).resolve()
ROOT = Path(__file__).resolve().parents[2]


def read_blocks(page, language):
    """The code blocks in one language on a page of the manual."""
    text = (ROOT / "doc" / f"{page}.rst").read_text()
    blocks = re.findall(rf"code-block:: {language}\n((?:    .*\n|\n)+)", text)
    return [textwrap.dedent(block).strip("\n") + "\n" for block in blocks]


def start(folder, program, *options, **arguments):
    """Runs a program in a folder, to its end."""
    arguments.setdefault("stdout", subprocess.PIPE)
    arguments.setdefault("timeout", 1200)
    command = [BIN_DIR / program, *options]
    return subprocess.run(command, cwd=folder, stderr=subprocess.PIPE, text=True, **arguments)


class ProgramTest(unittest.TestCase):
    """Runs programs in a folder of the test's own."""

    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def start(self, program, *options, **arguments):
        return start(self.folder, program, *options, **arguments)

    def output(self, program, *options):
        run = self.start(program, *options)
        self.assertEqual(run.returncode, 0, run.stderr)
        return run.stdout

    def summary(self, program, *options):
        lines = self.output(program, *options).splitlines()
        return {name: float(value) for name, value in (line.split(": ") for line in lines)}

    def rows(self, name):
        with open(self.folder / name, newline="") as file:
            return list(csv.DictReader(file))

    def assert_refused(self, program, options, message):
        """The program ends with status 1 or 2 and one line, before any result."""
        run = self.start(program, *options)
        self.assertIn(run.returncode, (1, 2), options)
        self.assertIn(message, run.stderr)
        self.assertEqual((run.stdout, len(run.stderr.splitlines())), ("", 1), run.stderr)

    def assert_picture(self, name):
        self.assertEqual((self.folder / name).read_bytes()[:4], b"\x89PNG")

    def decode(self, pcap, *fields):
        """Returns the fields of each packet, as tshark reads them."""
        command = ["tshark", "-n", "-r", self.folder / pcap, "-Tfields"]
        command += [f"-e{field}" for field in fields]
        run = subprocess.run(command, capture_output=True, text=True, check=True)
        return [tuple(line.split("\t")) for line in run.stdout.splitlines()]
