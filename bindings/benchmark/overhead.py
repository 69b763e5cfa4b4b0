# SPDX-License-Identifier: GPL-2.0-or-later
"""Compare the processor time of a batch on one thread with that of a plain loop in C++.

Usage: overhead.py PATH/libwiretap-plain-loop.so
"""

import ctypes
import statistics
import sys
import time

import numpy as np

import wiretap

POWER = 10**1.5
ROUNDS = 15


def main() -> None:
    loop = ctypes.CDLL(sys.argv[1]).TimePlainLoop
    loop.argtypes = [ctypes.c_void_p] * 2 + [ctypes.c_int] * 4 + [ctypes.c_double]
    loop.restype = ctypes.c_double
    random = np.random.default_rng(1)
    print("size,cases,cpp_us,python_us,ratio")
    for tx, rx, eve, count in (2, 2, 2, 20000), (4, 4, 2, 10000), (8, 8, 4, 1000):
        h, g = (random.normal(0, 0.5**0.5, (count, rows, tx, 2)) @ [1, 1j] for rows in (rx, eve))
        plain, batch = [], []
        for _ in range(ROUNDS):  # In turns, so that a change of load meets both
            plain.append(loop(h.ctypes.data, g.ctypes.data, count, tx, rx, eve, POWER))
            start = time.process_time()
            wiretap.solve(h, g, POWER, threads=1)
            batch.append(time.process_time() - start)
        cpp_us, python_us = (1e6 * statistics.median(times) / count for times in (plain, batch))
        ratio = statistics.median(b / p for b, p in zip(batch, plain))
        print(f"{tx}x{rx}x{eve},{count},{cpp_us:.2f},{python_us:.2f},{ratio:.2f}")


if __name__ == "__main__":
    main()
