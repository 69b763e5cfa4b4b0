# SPDX-License-Identifier: GPL-2.0-or-later
"""utils/check_includes.py, on small trees with one fault each."""

import sys

from programs import ROOT, ProgramTest

CHECKER = ROOT / "utils" / "check_includes.py"
SOUND = {
    "model/compat.h": "ns3/node.h",
    "model/solver/solver.h": "Eigen/Core",
    "model/air/a.h": "ns3/solver.h",
    "model/air/a.cc": "a.h",
    "model/air/b.h": "a.h",
    "model/air/c.h": "b.h",
    "model/air/more.cc": "a.h",
    "model/air/user.cc": "a.h c.h",
    "model/device/phy.h": "ns3/c.h",
    "examples/program.cc": "ns3/wiretap-module.h",
}
CODE = {"model/air/a.h": "class A : public B\n{\n};", "model/air/more.cc": "void\nA::Go()\n{\n}"}


class IncludesTest(ProgramTest):
    def check(self, changes):
        for name, included in (SOUND | changes).items():
            path = self.folder / name
            path.parent.mkdir(parents=True, exist_ok=True)
            lines = [f'#include "{header}"' for header in included.split()]
            path.write_text("\n".join([*lines, CODE.get(name, "")]))
        run = self.start(sys.executable, CHECKER)
        self.assertEqual(run.returncode, int(bool(changes)), run.stderr)
        return run.stderr

    def test_each_fault_is_named(self):
        self.assertEqual(self.check({}), "")
        for name, included, message in (
            ("model/air/a.cc", "c.h", "in a circle"),
            ("model/air/more.cc", "a.h c.h", "in a circle"),
            ("model/air/a.cc", "ns3/wiretap-module.h", "is for programs and tests"),
            ("model/air/a.cc", "ns3/phy.h", "model/air must not know model/device"),
            ("model/solver/solver.h", "ns3/node.h", "must not depend on ns-3"),
            ("model/solver/solver.h", "ns3/compat.h", "must not depend on ns-3"),
            ("model/attic/d.h", "a.h", "model/attic is no room"),
        ):
            with self.subTest(message):
                self.assertIn(message, self.check({name: included}))
