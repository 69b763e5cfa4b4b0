# SPDX-License-Identifier: GPL-2.0-or-later
"""What the user should hear of the runs, whose standard error nobody watches."""

from __future__ import annotations

import re

from grid import Point, Run
from store import Outcome, Store

WARNING = "wiretap: warning: "
WARNINGS_SHOWN = 5


def find_cause(errors: list[str]) -> str:
    """The line that says why a run failed. ns-3 follows it with its help, or with the abort."""
    causes = (line for line in errors if re.search(r'^Invalid |\bmsg="', line))
    return next(causes, errors[-1])


def gather_warnings(outcomes: dict[Run, Outcome], store: Store) -> list[str]:
    """The monitor's warnings. Those that differ only in their numbers count as one."""
    kinds: dict[str, dict[Run, str]] = {}
    for run in (run for run, outcome in outcomes.items() if not outcome.failure):
        for line in store.read_errors(run):
            if line.startswith(WARNING):
                kind = re.sub(r"\d[\d.e+-]*", "", line)
                kinds.setdefault(kind, {})[run] = line.removeprefix(WARNING)
    remarks = []
    for texts in list(kinds.values())[:WARNINGS_SHOWN]:
        run, text = next(iter(texts.items()))
        example = " ".join(run.options)
        remarks.append(f"{len(texts)} of {len(outcomes)} runs warned, as at {example}: {text}")
    if len(kinds) > WARNINGS_SHOWN:
        remarks.append(f"there are more warnings in {store.runs / '*.err'}")
    return remarks


def doubt_independence(outcomes: dict[Run, Outcome]) -> list[str]:
    """Replications that ignore their run number would give intervals of no width."""
    points: dict[Point, list[dict[str, str]]] = {}
    for run, outcome in outcomes.items():
        if not outcome.failure:
            points.setdefault(run.point, []).append(outcome.results)
    replicated = [results for results in points.values() if len(results) > 1]
    if not replicated or any(each != results[0] for results in replicated for each in results):
        return []
    return [
        "all replications of a point gave the same results, so the intervals mean nothing if the "
        "program is random: it must call CommandLine::Parse first, and never RngSeedManager::SetRun"
    ]
