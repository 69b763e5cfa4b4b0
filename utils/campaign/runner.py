# SPDX-License-Identifier: GPL-2.0-or-later
"""Hands runs to GNU parallel, and shows how far it is."""

from __future__ import annotations

import os
import shlex
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from grid import Run
from program import Program
from store import STATUS_LINE, Store


def script(program: Program, options: list[str], stamp: Path) -> str:
    """A shell script that runs the program in this folder, on any machine, and marks its end.

    A run fails if a binary has become newer than the stamp, which only this machine has.
    """
    binaries = [str(path) for path in program.binaries]
    rebuilt = shlex.join(["find", "-H", *binaries, "-newer", str(stamp)])
    return (
        f"cd {shlex.quote(os.getcwd())} && {shlex.join([binaries[0], *options])} </dev/null; "
        f'status=$?; if [ -n "$({rebuilt} 2>/dev/null)" ]; then status=1; '
        "echo 'the program or its library was rebuilt during the campaign' >&2; fi; "
        f"printf '\\n{STATUS_LINE}%d\\n' $status"
    )


def show_progress(done: int, total: int, seconds: float) -> None:
    left = f", about {seconds / done * (total - done):.0f} s left" if 0 < done < total else ""
    print(f"sweep: {done} of {total} runs done{left}", file=sys.stderr)


def wait(parallel: subprocess.Popen[bytes], log: Path, total: int) -> None:
    """Waits for the end, and reports at intervals that grow from 2 s to a minute."""
    start = time.monotonic()
    while parallel.returncode is None:
        try:
            parallel.wait(min(60, 2 + (time.monotonic() - start) / 10))
        except subprocess.TimeoutExpired:
            pass
        done = max(0, log.read_bytes().count(b"\n") - 1)  # Less the header
        show_progress(done, total, time.monotonic() - start)


def execute(
    program: Program, fixed: list[str], runs: list[Run], store: Store, options: list[str]
) -> None:
    """Runs the program with its fixed options once for each run. The others are GNU parallel's."""
    with tempfile.TemporaryDirectory(prefix="sweep-") as scratch:
        jobs, log, stamp = (Path(scratch, name) for name in ("jobs", "log", "stamp"))
        log.touch()
        stamp.touch()
        os.utime(stamp, ns=(program.modified_ns, program.modified_ns))
        with jobs.open("wb") as file:
            # Replication by replication, so that an interrupted campaign covers the whole grid.
            for run in sorted(runs, key=lambda run: run.replication):
                command = script(program, fixed + run.options, stamp)
                for word in str(store.output(run).absolute()), command:
                    file.write(os.fsencode(word) + b"\0")
        # The user's text reaches parallel only as arguments, in which it replaces nothing.
        parallel = subprocess.Popen(
            ["parallel", *options, "--null", "--max-replace-args=2", f"--arg-file={jobs}"]
            + [f"--joblog={log}", "--results={1}", "sh -c {2}"],
            stdin=subprocess.DEVNULL,
            stdout=subprocess.DEVNULL,
            pass_fds=store.locks,  # The folder stays locked for as long as a run may write to it.
        )
        # If this process is killed outright, the pipe closes, and the guard ends the runs.
        guard = subprocess.Popen(
            ["sh", "-c", f"read -r line || kill {parallel.pid}"], stdin=subprocess.PIPE
        )
        try:
            wait(parallel, log, len(runs))
        finally:
            guard.communicate(b"\n")
            parallel.terminate()
            parallel.wait()
