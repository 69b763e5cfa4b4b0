# SPDX-License-Identifier: GPL-2.0-or-later
"""What a campaign's results were made with, so that others are not mixed into them."""

from __future__ import annotations

import json
import os
import shlex
from dataclasses import dataclass

from grid import Campaign
from program import Program, digest


def possible_files(campaign: Campaign) -> set[str]:
    """Whatever in the options may name a file: each value, and the parts of A,B and FILE:NAME."""
    values = {option.split("=", 1)[-1] for option in campaign.options}
    values.update(*campaign.grid.values())
    parts = {part for value in values for part in value.split(",")}
    return values | parts | {part.rpartition(":")[0] for part in parts}


@dataclass(frozen=True)
class Record:
    command: list[str]
    code: dict[str, str]  # The digest of each piece of the program, by its role
    files: dict[str, str]  # The digest of each possible input, or "" if it was no file

    @staticmethod
    def of(campaign: Campaign, program: Program) -> Record:
        return Record(
            [campaign.program, *campaign.options],
            {role: piece.digest for role, piece in program.pieces.items()},
            {name: digest(name) for name in sorted(possible_files(campaign))},
        )

    @staticmethod
    def parse(text: str) -> Record:
        """Raises ValueError for a damaged one."""
        try:
            fields = json.loads(text)
            name, *options = shlex.split(fields["command"] + "")
            files = dict(fields["files"])
            code = dict(fields["code"]) if "code" in fields else take_binaries(name, files)
        except (KeyError, TypeError) as error:
            raise ValueError from error
        return Record([name, *options], code, files)

    def __str__(self) -> str:
        fields = {"command": shlex.join(self.command), "code": self.code, "files": self.files}
        return json.dumps(fields, indent=1) + "\n"

    def has_command_of(self, other: Record) -> bool:
        """The program's folder does not count, since its content is compared."""
        return (
            os.path.basename(self.command[0]) == os.path.basename(other.command[0])
            and self.command[1:] == other.command[1:]
        )

    def changes_since(self, old: Record, program: Program) -> list[str]:
        """Names what differs. What was no file at first is no input, but perhaps an output."""
        return [
            program.pieces[role].label if role in program.pieces else f"the {role}"
            for role, content in old.code.items()
            if self.code.get(role) != content
        ] + [
            repr(name)
            for name, content in self.files.items()
            if old.files.get(name) and old.files[name] != content
        ]

    def continuing(self, old: Record) -> Record:
        """Also remembers the files of earlier grids, and which names were no files."""
        inputs = {name: content for name, content in self.files.items() if old.files.get(name, 1)}
        return Record(self.command, self.code, {**old.files, **inputs})


def take_binaries(program: str, files: dict[str, str]) -> dict[str, str]:
    """Release 0.1.0 listed the binaries among the files, once for each checkout that ran them."""
    code: dict[str, str] = {}
    for path in [path for path in files if os.path.isabs(path)]:
        name = os.path.basename(path)
        if name == os.path.basename(program) or name.startswith("libns3-wiretap."):
            role = "program" if name == os.path.basename(program) else "library"
            content = files.pop(path)
            code[role] = content if code.get(role, content) == content else "several"
    if "program" not in code:
        code["program"] = "unknown"
    return code
