# SPDX-License-Identifier: GPL-2.0-or-later
"""Join compilation databases for clang-tidy, and spare it the templates that it does not check.

Usage: tidy_commands.py ROOT DATABASE... >compile_commands.json. A file's first command counts.

Much of clang-tidy's time goes to templates of Eigen and the standard library that a file never
uses. The option that skips those would also skip an unused template of the project's own, so each
of these is left at least one source file without it.
"""

import json
import re
import sys
from pathlib import Path

from check_includes import read_includes

SKIP_UNUSED_TEMPLATES = " -fdelayed-template-parsing"
TEMPLATE = re.compile(r"\btemplate\s*<")


def choose_thorough(root: Path, sources: list[Path]) -> set[Path]:
    """Return some of the sources, which between them see every template that any of them does."""
    includes = {root / path: names for path, names in read_includes(root).items()}
    headers = {path.name: path for path in includes if path.suffix == ".h"}
    unseen = {path for path in includes if TEMPLATE.search(path.read_text("utf-8"))}

    def follow(path: Path, seen: set[Path]) -> set[Path]:
        seen.add(path)
        for name in includes.get(path, []):
            if (header := headers.get(Path(name).name)) and header not in seen:
                follow(header, seen)
        return seen

    chosen = set()
    for source in sources:
        if found := follow(source, set()) & unseen:
            chosen.add(source)
            unseen -= found
    return chosen


def main() -> None:
    commands: dict[Path, dict[str, str]] = {}
    for name in sys.argv[2:]:
        for command in json.loads(Path(name).read_text("utf-8")):
            commands.setdefault(Path(command["file"]).resolve(), command)
    for source in commands.keys() - choose_thorough(Path(sys.argv[1]).resolve(), list(commands)):
        commands[source]["command"] += SKIP_UNUSED_TEMPLATES
    json.dump(list(commands.values()), sys.stdout)


if __name__ == "__main__":
    main()
