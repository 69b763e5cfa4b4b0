# SPDX-License-Identifier: GPL-2.0-or-later
"""utils/tidy_commands.py, on a small tree."""

import json
import sys
from pathlib import Path

from programs import ROOT, ProgramTest

SCRIPT = ROOT / "utils" / "tidy_commands.py"
FILES = {
    "model/deep.h": "template <class T> void Unused() {}",
    "model/air/near.h": '#include "ns3/deep.h"',
    "model/air/plain.cc": "#include <vector>",
    "model/air/first.cc": '#include "near.h"',
    "model/air/second.cc": '#include "near.h"',
    "bindings/own.cc": "template <int N> void Unused() {}",
}


class TidyCommandsTest(ProgramTest):
    def test_each_template_of_the_project_is_read_in_full_once(self):
        for name, text in FILES.items():
            (self.folder / name).parent.mkdir(parents=True, exist_ok=True)
            (self.folder / name).write_text(text)
        sources = [str(self.folder / name) for name in FILES if name.endswith(".cc")]
        for name, files in (("a", sources[:3]), ("b", sources[2:])):
            commands = [{"file": file, "command": name} for file in files]
            (self.folder / name).write_text(json.dumps(commands))

        run = self.start(sys.executable, "-B", SCRIPT, ".", "a", "b")
        self.assertEqual(run.returncode, 0, run.stderr)
        quick = "a -fdelayed-template-parsing"
        self.assertEqual(
            [(Path(entry["file"]).stem, entry["command"]) for entry in json.loads(run.stdout)],
            [("plain", quick), ("first", "a"), ("second", quick), ("own", "b")],
        )
