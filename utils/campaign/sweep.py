# SPDX-License-Identifier: GPL-2.0-or-later
"""Runs a program over a grid of options and replications, on GNU parallel.

PROGRAM is your script, such as mine.cc; one of wiretap's; or any executable. It must take
--RngRun=N and print 'name: value' lines. Each ':::' gives an option's name and its values.
To resume, give the same command again.

  utils/sweep --out snr --runs 10 wiretap-link --duration=1s \\
      ::: bobSnrDb 0 10 20 ::: precoder RotationBfgs Gsvd
"""

from __future__ import annotations

import argparse
import re
import shlex
import signal
import sys
from pathlib import Path
from typing import NoReturn

from grid import Campaign, Refusal, Run, parse_campaign
from plot import write_plot
from program import find_program
from remarks import doubt_independence, find_cause, gather_warnings
from runner import execute
from store import Outcome, Store, read_outcome
from tables import summarise, write_results, write_summary

USUAL_RESULT = "secrecy_throughput_bps"
FAILURES_SHOWN = 10


class Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise Refusal(f"{message}; see --help")


def say(message: str) -> None:
    print(f"sweep: {message}", file=sys.stderr)


def positive(text: str) -> int:
    if not re.fullmatch(r"[1-9][0-9]*", text):
        raise argparse.ArgumentTypeError(f"{text!r} is not a positive whole number")
    return int(text)


def share(text: str) -> tuple[int, int]:
    found = re.fullmatch(r"([1-9][0-9]*)/([0-9]+)", text)
    if not found or int(found[1]) > int(found[2]):
        raise argparse.ArgumentTypeError(f"{text!r} is not K/N with K from 1 to N")
    return int(found[1]), int(found[2])


def parse_arguments() -> argparse.Namespace:
    parser = Parser(
        usage="utils/sweep --out FOLDER [...] PROGRAM [OPTION...] [::: NAME VALUE...]...",
        description=__doc__,
        formatter_class=argparse.RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    add = parser.add_argument
    add("--out", type=Path, required=True, metavar="FOLDER", help="where everything is written")
    add("--runs", type=positive, default=10, metavar="N", help="replications a point (10)")
    add("--plot", metavar="RESULT", help=f"what to plot ({USUAL_RESULT}, or else the first)")
    add("--jobs", type=positive, metavar="N", help="runs at once on each machine (all cores)")
    add("--sshlogin", action="append", default=[], metavar="LOGIN", help="as in GNU parallel")
    add("--part", type=share, metavar="K/N", help="do only part K of N, as in a job array")
    add("--accept-changes", action="store_true", help="resume though a program or file changed")
    add("words", nargs=argparse.REMAINDER, help=argparse.SUPPRESS)
    return parser.parse_args()


def report_failures(campaign: Campaign, outcomes: dict[Run, Outcome], store: Store) -> bool:
    """Returns whether any run failed."""
    failed = [run for run, outcome in outcomes.items() if outcome.failure]
    for run in failed[:FAILURES_SHOWN]:
        command = shlex.join([campaign.program, *campaign.options, *run.options])
        say(f"{outcomes[run].failure}: {command}")
        if lines := store.read_errors(run):
            say(f"    {store.errors(run)} says: {find_cause(lines)}")
    if failed:
        say(f"{len(failed)} of {len(outcomes)} runs failed; the same command tries them again")
    return bool(failed)


def write_files(
    folder: Path, campaign: Campaign, outcomes: dict[Run, Outcome], plotted: str | None
) -> None:
    summary = summarise(outcomes)
    write_results(folder / "results.csv", list(campaign.grid), outcomes)
    write_summary(folder / "summary.csv", list(campaign.grid), summary)
    for name, points in summary.items():
        missing = sum(not outcome.failure for outcome in outcomes.values())
        missing -= sum(found.count for found in points.values())
        if missing:
            say(f"{name} is no finite number in {missing} runs, which its means leave out")
    for stale in "plot.gp", "plot.png":
        (folder / stale).unlink(missing_ok=True)
    if not summary:
        say(f"no run gave a number, so there is no plot; see {folder / 'results.csv'}")
        return
    name = plotted or (USUAL_RESULT if USUAL_RESULT in summary else next(iter(summary)))
    if name not in summary:
        raise Refusal(
            f"--plot={name} is no result; the runs are kept, so give the command again with one "
            f"of {', '.join(summary)}"
        )
    write_plot(folder, name, summary[name], campaign.grid)
    say(f"wrote results.csv, summary.csv and plot.png in {folder}")


def sweep() -> int:
    arguments = parse_arguments()
    campaign = parse_campaign(arguments.words, arguments.runs)
    program = find_program(campaign.program)
    store = Store(arguments.out, arguments.part)
    store.claim(campaign, program, arguments.accept_changes)

    part, parts = arguments.part or (1, 1)
    runs = campaign.runs()[part - 1::parts]
    pending = [run for run in runs if read_outcome(store.output(run)).failure]
    say(f"{len(runs)} runs, of which {len(runs) - len(pending)} are already done")
    if pending:
        options = [f"--sshlogin={login}" for login in arguments.sshlogin]
        options += [f"--jobs={arguments.jobs}"] if arguments.jobs else []
        execute(program, campaign.options, pending, store, options)

    outcomes = {run: read_outcome(store.output(run)) for run in runs}
    has_failures = report_failures(campaign, outcomes, store)
    if not arguments.part:
        for remark in *gather_warnings(outcomes, store), *doubt_independence(outcomes):
            say(remark)
        write_files(store.folder, campaign, outcomes, arguments.plot)
    return 1 if has_failures else 0


def main() -> int:
    for request in signal.SIGINT, signal.SIGTERM:
        signal.signal(request, signal.default_int_handler)
    try:
        return sweep()
    except Refusal as refusal:
        say(str(refusal))
        return 2
    except OSError as error:
        say(f"{error}; mend that and give the same command again, which keeps finished runs")
        return 1
    except KeyboardInterrupt:
        say("interrupted; the same command resumes")
        return 130


if __name__ == "__main__":
    sys.exit(main())
