# SPDX-License-Identifier: GPL-2.0-or-later

from typing import Any

VERSION: str


def solve(
    arguments: dict[str, object]
) -> tuple[list[tuple[str, str, list[int], Any]], list[str]]: ...
