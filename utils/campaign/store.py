# SPDX-License-Identifier: GPL-2.0-or-later
"""A campaign's folder: what was run, and the output of each run.

A run's output ends with its exit status, which is written last. So a run is finished exactly if
that line is there, and no other record has to agree with it.
"""

from __future__ import annotations

import fcntl
import os
import re
import shlex
import time
from dataclasses import dataclass
from pathlib import Path

from grid import Campaign, Refusal, Run
from program import Program
from record import Record

PATIENCE_S = 3  # The runs of a sweep that was killed hold its locks until they have ended too.
STATUS_LINE = "# exit status "


@dataclass(frozen=True)
class Outcome:
    failure: str  # Empty for a success
    results: dict[str, str]


def write_whole(path: Path, text: str) -> None:
    """Replaces a file in one step, so that a failure leaves the earlier one."""
    temporary = path.with_name(f"{path.name}.{os.getpid()}.partial")
    try:
        temporary.write_bytes(text.encode(errors="surrogateescape"))
        temporary.replace(path)
    finally:
        temporary.unlink(missing_ok=True)


def try_lock(descriptor: int, mode: int) -> bool:
    try:
        fcntl.flock(descriptor, mode | fcntl.LOCK_NB)
    except BlockingIOError:
        return False
    return True


class Store:
    def __init__(self, folder: Path, part: tuple[int, int] | None) -> None:
        """Opens a folder, for all runs or for one part, and keeps others from doing the same."""
        self.folder = folder
        self.runs = folder / "runs"
        self.record = folder / "campaign.json"
        if folder.is_dir() and any(folder.iterdir()) and not (folder / "locks").is_dir():
            raise Refusal(f"{str(folder)!r} holds other files; give --out a new or empty folder")
        (folder / "locks").mkdir(parents=True, exist_ok=True)
        self.runs.mkdir(exist_ok=True)
        self.locks: list[int] = []
        self._take("all", fcntl.LOCK_SH if part else fcntl.LOCK_EX)
        if part:
            self._take("%d-of-%d" % part, fcntl.LOCK_EX)

    def _open(self, lock: str) -> int:
        return os.open(self.folder / "locks" / lock, os.O_RDWR | os.O_CREAT, 0o666)

    def _take(self, lock: str, mode: int) -> None:
        self.locks.append(self._open(lock))
        deadline = time.monotonic() + PATIENCE_S
        while not try_lock(self.locks[-1], mode):
            if time.monotonic() > deadline:
                folder = str(self.folder)
                raise Refusal(f"another sweep is using {folder!r}; wait for it, or stop it")
            time.sleep(0.1)

    def claim(self, campaign: Campaign, program: Program, accept_changes: bool) -> None:
        """Records the campaign, unless the folder's results would not match its own.

        That includes the results that other parts are still working on.
        """
        record = Record.of(campaign, program)
        turn, working = self._open("record"), self._open("working")
        fcntl.flock(turn, fcntl.LOCK_EX)
        is_alone = try_lock(working, fcntl.LOCK_EX)
        if not is_alone or any(not read_outcome(path).failure for path in self.runs.glob("*.out")):
            old = self._read_record()
            if not record.has_command_of(old):
                raise Refusal(
                    f"{str(self.folder)!r} holds results of {shlex.join(old.command)!r}, not of "
                    f"{shlex.join(record.command)!r}; give another --out"
                )
            if (changes := record.changes_since(old, program)) and not accept_changes:
                raise Refusal(
                    f"{changes[0]} has changed since the runs in {str(self.folder)!r}; give "
                    "another --out, or --accept-changes if that cannot alter the results"
                )
            record = record.continuing(old)
        write_whole(self.record, str(record))
        fcntl.flock(working, fcntl.LOCK_SH)
        self.locks.append(working)
        os.close(turn)

    def _read_record(self) -> Record:
        try:
            return Record.parse(self.record.read_text())
        except (FileNotFoundError, ValueError):
            raise Refusal(f"{str(self.record)!r} is missing or damaged; give another --out")

    def output(self, run: Run) -> Path:
        """Where a run's standard output is kept."""
        return self.runs / f"{run.key}.out"

    def errors(self, run: Run) -> Path:
        """Where a run's standard error is kept, by GNU parallel's choice."""
        return self.runs / f"{run.key}.out.err"

    def read_errors(self, run: Run) -> list[str]:
        path = self.errors(run)
        return path.read_text(errors="replace").strip().splitlines() if path.exists() else []


def read_outcome(path: Path) -> Outcome:
    try:
        text = path.read_text(encoding="utf-8", errors="replace")
    except FileNotFoundError:
        text = ""
    output, mark, status = text.rpartition("\n" + STATUS_LINE)
    if not mark or not re.fullmatch(r"\d+\n", status):
        return Outcome("did not finish", {})
    if int(status) != 0:
        return Outcome(f"exit status {int(status)}", {})
    results = dict(re.findall(r"^([A-Za-z_][\w.-]*): +(.*\S) *$", output, re.MULTILINE))
    return Outcome("" if results else "printed no 'name: value' line", results)
