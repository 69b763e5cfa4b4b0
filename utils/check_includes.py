# SPDX-License-Identifier: GPL-2.0-or-later
"""Check that includes follow the table of rooms in doc/design.rst, and never run in a circle.

Usage: check_includes.py [ROOT]. A header counts as one file with the source of the same name, and
with any other that defines members of its classes.
"""

import re
import sys
from collections.abc import Iterator
from graphlib import CycleError, TopologicalSorter
from pathlib import Path

# Each room may include itself, those named beside it, and theirs.
ROOMS: dict[str, list[str]] = {
    "model": [],
    "model/solver": ["model"],
    "model/io": ["model"],
    "model/channel": ["model/io"],
    "model/precoder": ["model/solver"],
    "model/air": ["model/channel", "model/precoder"],
    "model/link": ["model/air"],
    "model/device": ["model/link"],
    "model/monitor": ["model/device"],
    "model/routing": ["model/device"],
    "helper": ["model/monitor", "model/routing"],
    "examples": ["helper"],
    "bindings": ["model/solver"],
    "test": ["examples"],
}
WITHOUT_NS3 = {"model/solver", "model/io", "bindings"}
INCLUDE = re.compile(r'^\s*#\s*include\s*["<]([^">]+)[">]', re.MULTILINE)
CLASS = re.compile(r"^(?:class|struct) (\w+)[^;]*?{", re.MULTILINE)
MEMBER = re.compile(r"^(\w+)::~?\w+\(", re.MULTILINE)


def find_room(path: Path) -> str:
    return "/".join(path.parent.parts[:2]) if path.parts[0] == "model" else path.parts[0]


def find_allowed(room: str) -> set[str]:
    return {room}.union(*map(find_allowed, ROOMS[room]))


def find_circles(graph: dict[str, set[str]]) -> Iterator[list[str]]:
    """Cut one edge of each circle that is found, until none is left."""
    while True:
        try:
            TopologicalSorter(graph).prepare()
            return
        except CycleError as error:
            circle = error.args[1][::-1]
            graph[circle[0]].remove(circle[1])
            yield circle


def read_includes(root: Path) -> dict[Path, list[str]]:
    """Return the names that each C++ file includes, by its path from the root."""
    files = sorted(
        path.relative_to(root)
        for folder in {room.split("/")[0] for room in ROOMS}
        for path in (root / folder).rglob("*")
        if path.suffix in (".h", ".cc")
    )
    return {path: INCLUDE.findall((root / path).read_text("utf-8")) for path in files}


def find_faults(root: Path) -> Iterator[str]:
    includes = read_includes(root)
    # ns-3 flattens headers into one folder, so the name alone finds one.
    headers = {path.name: path for path in includes if path.suffix == ".h"}

    def needs_ns3(name: str) -> bool:
        header = headers.get(Path(name).name)
        if header and find_room(header) == "model":
            return any(other.startswith("ns3/") and Path(other).name not in headers
                       for other in includes[header])
        return not header and name.startswith("ns3/")

    def find_unit(path: Path) -> str:
        if path.with_suffix(".h") not in includes:
            classes = set(MEMBER.findall((root / path).read_text("utf-8")))
            for header in filter(None, (headers.get(Path(name).name) for name in includes[path])):
                if classes.intersection(CLASS.findall((root / header).read_text("utf-8"))):
                    return str(header.with_suffix(""))
        return str(path.with_suffix(""))

    graph: dict[str, set[str]] = {}
    for path in includes:
        room = find_room(path)
        if room not in ROOMS:
            yield f"{path}: {room} is no room; add it to the design and to this script"
            continue
        unit = find_unit(path)
        for name in includes[path]:
            # The build writes this header, which has all the public ones.
            if name == "ns3/wiretap-module.h" and "examples" not in find_allowed(room):
                yield f"{path} includes {name}, which is for programs and tests"
            if room in WITHOUT_NS3 and needs_ns3(name):
                yield f"{path} includes {name}, but {room} must not depend on ns-3"
            if header := headers.get(Path(name).name):
                if find_room(header) not in find_allowed(room):
                    yield f"{path} includes {name}, but {room} must not know {find_room(header)}"
                graph.setdefault(unit, set()).update({find_unit(header)} - {unit})
    for circle in find_circles(graph):
        yield "These include each other in a circle: " + " -> ".join(circle)


def main() -> int:
    faults = list(find_faults(Path(sys.argv[1] if len(sys.argv) > 1 else ".")))
    for fault in faults:
        print(fault, file=sys.stderr)
    return int(bool(faults))


if __name__ == "__main__":
    sys.exit(main())
