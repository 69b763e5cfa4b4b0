# SPDX-License-Identifier: GPL-2.0-or-later
"""Finds or builds what a campaign runs, and knows it by its content, wherever it lies."""

from __future__ import annotations

import hashlib
import os
import re
import shutil
import subprocess
from dataclasses import dataclass
from pathlib import Path

from grid import Refusal

ROOT = Path(__file__).resolve().parents[2]
SCRIPT_SUFFIXES = ".cc", ".cpp", ".cxx"


@dataclass(frozen=True)
class Piece:
    """The program's own code, or the module's library."""

    label: str  # For messages
    digest: str


@dataclass(frozen=True)
class Program:
    binaries: list[Path]  # The executable, and then the module's library if it has one
    modified_ns: int  # When the last of them was written
    pieces: dict[str, Piece]  # By role: "program" and "library"


def digest(name: str | Path) -> str:
    """The hash of a file's content, or "" if the text names no file."""
    if not os.path.isfile(name):
        return ""
    content = hashlib.sha256()
    with open(name, "rb") as file:
        while block := file.read(1 << 20):
            content.update(block)
    return content.hexdigest()


def build(name: str) -> Path:
    built = subprocess.run([ROOT / "utils" / "run", "--build", name], stdout=subprocess.PIPE)
    if built.returncode != 0:
        raise OSError(f"{name} could not be built, as the messages above say")
    return Path(os.fsdecode(built.stdout[:-1]))


def find_library(executable: Path) -> list[Path]:
    """The module's library that the executable loads, or else the one in its build folder."""
    if shutil.which("ldd"):
        listing = os.fsdecode(subprocess.run(["ldd", executable], capture_output=True).stdout)
        if found := re.search(r"libns3\S*-wiretap\S* => (.+) \(0x", listing):
            return [Path(found[1])]
    folders = list(executable.parents)[1:3]
    return [path for folder in folders for path in folder.glob("libns3-wiretap.*")][:1]


def find_program(name: str) -> Program:
    """Builds the program if it is a script or one of wiretap's."""
    is_script = name.endswith(SCRIPT_SUFFIXES) and os.path.isfile(name)
    if is_script or name in (path.stem for path in ROOT.glob("examples/wiretap-*")):
        executable = build(name).absolute()
    elif found := shutil.which(name):
        executable = Path(found).absolute()
    else:
        raise Refusal(
            f"{name!r} is neither a wiretap program nor an executable nor a script; name one such "
            "as wiretap-link, or give a path such as ./my-program or mine.cc"
        )
    binaries = [executable, *find_library(executable)]
    modified_ns = max(path.stat().st_mtime_ns for path in binaries)
    pieces = {
        role: Piece(repr(str(path)), digest(path))
        for role, path in zip(("program", "library"), binaries)
    }
    if is_script:
        text = Path(f"{executable}.fingerprint").read_text().strip()
        pieces["program"] = Piece(f"{name!r} or a header that it includes", text)
    return Program(binaries, modified_ns, pieces)
