# SPDX-License-Identifier: GPL-2.0-or-later
"""Run each ns-3 test suite and each file of program tests in its own process, and count cases."""

import os
import re
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

PROGRAM_TESTS = Path(__file__).resolve().parent.parent / "test" / "programs"
PASSED = re.compile(r"^ +PASS |\.\.\. ok$", re.MULTILINE)
FAILED = re.compile(r"^ +(FAIL|CRASH) |^(FAIL|ERROR): ", re.MULTILINE)


def find_tests(bin_dir: Path) -> dict[str, list[str]]:
    """Return the command of each test, by name."""
    runner = str(bin_dir / "wiretap-test")
    names = subprocess.run([runner, "--list"], capture_output=True, text=True, check=True).stdout
    # The programs' tests take longest, and would leave cores idle if they came last.
    tests = {
        path.stem: [sys.executable, "-B", "-m", "unittest", "--verbose", path.stem]
        for path in sorted(PROGRAM_TESTS.glob("test_*.py"))
    }
    for name in sorted(names.split()):
        if name.startswith("wiretap"):
            tests[name] = [runner, f"--suite={name}", "--verbose"]
    return tests


def run_test(name: str, command: list[str]) -> tuple[int, int]:
    """Return how many cases passed and failed. A crash, or a test without cases, is a failure."""
    start = time.monotonic()
    run = subprocess.run(
        command,
        cwd=PROGRAM_TESTS,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        errors="replace",
    )
    passed = len(PASSED.findall(run.stdout))
    failed = max(len(FAILED.findall(run.stdout)), int(run.returncode != 0 or passed == 0))
    summary = f"PASS {name} ({passed} in {time.monotonic() - start:.0f} s)"
    print(f"FAIL {name}\n{run.stdout}" if failed else summary, flush=True)
    return passed, failed


def main() -> int:
    bin_dir, wanted = Path(sys.argv[1]).resolve(), sys.argv[2:]
    os.environ["WIRETAP_BIN_DIR"] = str(bin_dir)
    tests = find_tests(bin_dir)
    chosen = [name for name in tests if not wanted or any(part in name for part in wanted)]
    if not chosen:
        print(f"No test is named {' or '.join(wanted)}; there are:", *tests, file=sys.stderr)
        return 2
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        counts = list(pool.map(lambda name: run_test(name, tests[name]), chosen))
    passed, failed = map(sum, zip(*counts))
    print(f"{passed} passed, {failed} failed")
    return int(failed > 0)


if __name__ == "__main__":
    sys.exit(main())
