# SPDX-License-Identifier: GPL-2.0-or-later
"""Writes a small file of each kind into a folder, for the fuzzer to start from."""

import sys
from pathlib import Path

import numpy as np
import scipy.io  # type: ignore[import]

TEXTS = [
    "Title 2 x 2\n,0,1\n0,1.5,(1+-2j)\n1,3.0,-4j # comment\n",
    'rx;a;b\r\n"r 1";1,5;\u22122\r\n\r\nr2;3;1\u00a0000\r\n',
    "    0  1\n0  1 + 2i  3\n1  4e-1  #N/A\n",
    "0\t1\n1,234\t5 %\n",
    "H = [1 -2i, ...\n 3; 4 5 6];",
    "array([[[1. +2.j, 3]], [[4, 5]]], dtype=complex64)",
    "# name: H\n# type: complex matrix\n (1,2) (3,-4)\n (5,6) (7,8)\n",
    "H =\n\n 1.0e+03 *\n\n 0.1 2\n 0.2 5\n 0.3 1\n 0.4 7\n",
    "# time h1_re\nBob 2x2\n,tx01,tx02\nrx a,\uff11,2\nrx b,3,4\n",
    "@tx,1,subband\n[[[1, 2], [3, 4]]]",
]


def main(folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    for number, text in enumerate(TEXTS):
        for encoding in ("utf-8", "utf-16"):
            (folder / f"{number}.{encoding}").write_bytes(text.encode(encoding))
    stack = np.arange(12.0).reshape(2, 2, 3)
    for kind in ("<c16", ">f2", "|i1"):
        np.save(folder / kind[1:], np.asfortranarray(stack.astype(kind)))
    (folder / "axes").write_bytes(b"@case,1,rx\n" + (folder / "i1.npy").read_bytes())
    variables = {"H": 1j * stack, "s": {"c": np.array([1, "a"], object)}}
    for compress in (False, True):
        scipy.io.savemat(folder / f"{compress}.mat", variables, do_compression=compress)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
