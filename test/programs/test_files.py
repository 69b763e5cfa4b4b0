# SPDX-License-Identifier: GPL-2.0-or-later
"""Files as NumPy, SciPy, h5py and pandas write them, read by wiretap-solve.

The covariance that the program finds must achieve the rate that it prints on the matrices that
were saved. A transposed, conjugated, reordered or shortened channel would not.
"""

import csv
import json
import unittest

import h5py
import numpy as np
import pandas as pd
import scipy.io
import scipy.sparse
from programs import ProgramTest

PARTS = np.random.default_rng(1).normal(size=(2, 4, 2, 3))
STACK = (PARTS[0] + 1j * PARTS[1]).round(4)  # case x rx x tx
WHOLE = np.arange(24).reshape(4, 2, 3) % 7
EVE = np.array([[0.3, -0.2j, 0.1 + 0.1j]])


def information(channel, covariance):
    received = channel @ covariance @ channel.conj().T
    return np.linalg.slogdet(np.eye(len(channel)) + received)[1] / np.log(2)


def save_hdf5(path, **variables):
    """Writes version 7.3: HDF5 behind MATLAB's header, with the axes reversed."""
    with h5py.File(path, "w", userblock_size=512) as file:
        for name, (array, matlab_class) in variables.items():
            data = np.ascontiguousarray(array.T)
            if np.iscomplexobj(data):
                data = data.view([("real", data.real.dtype), ("imag", data.real.dtype)])
            dataset = file.create_dataset(name, data=data, compression="gzip")
            dataset.attrs["MATLAB_class"] = np.bytes_(matlab_class)
    with open(path, "r+b") as file:
        file.write(b"MATLAB 7.3 MAT-file".ljust(124) + b"\0\2IM")


class FileTest(ProgramTest):
    def setUp(self):
        super().setUp()
        self.path = self.folder / "bob"

    def solve(self, cases, variable):
        np.save(self.folder / "eve.npy", np.stack([EVE] * cases))
        options = f"--bob=bob{variable}", "--eve=eve.npy", "--power=10", "--covariance=q.npy"
        solved = self.start("wiretap-solve", *options)
        if "built without libmatio" in solved.stderr:
            self.skipTest("built without libmatio")
        return solved

    def assert_holds(self, saved, variable=""):
        stack = saved.astype(complex).reshape(-1, *saved.shape[-2:])
        solved = self.solve(len(stack), variable)
        self.assertEqual(solved.returncode, 0, solved.stderr)
        printed = [float(row["secrecy_rate"]) for row in csv.DictReader(solved.stdout.splitlines())]
        achieved = [
            information(bob, covariance) - information(EVE, covariance)
            for bob, covariance in zip(stack, np.load(self.folder / "q.npy"))
        ]
        self.assertGreater(min(achieved), 1)
        np.testing.assert_allclose(printed, achieved, atol=1e-6)

    def assert_unreadable(self, message, variable=""):
        solved = self.solve(1, variable)
        self.assertIn(solved.returncode, (1, 2))
        [line] = solved.stderr.splitlines()
        self.assertIn(message, line)

    def test_npy(self):
        arrays = [STACK.astype(kind) for kind in ("<c8", ">c8", "<c16", ">c16")]
        arrays += [STACK.real.astype(kind) for kind in ("<f2", ">f4", "<f8")]
        arrays += [WHOLE.astype(kind) for kind in ("i1", ">i2", "<u4", ">i8")]
        arrays += [np.asfortranarray(STACK), np.asfortranarray(STACK[0])]
        for number, array in enumerate(arrays):
            with self.subTest(number), open(self.path, "wb", buffering=0) as file:
                np.lib.format.write_array(file, array, version=(1 + number % 3, 0))
                self.assert_holds(array)

    def test_mat_5(self):
        for array in STACK, STACK.astype("c8"), WHOLE.astype("i2"):
            for compress in False, True:
                with self.subTest(type=array.dtype, compress=compress):
                    variables = {"note": "text", "H": np.moveaxis(array, 0, 2), "more": {"a": 1}}
                    scipy.io.savemat(self.path, variables, False, do_compression=compress)
                    self.assert_holds(array)

    def test_mat_5_variables(self):
        scipy.io.savemat(self.path, {"S": scipy.sparse.eye(3), "H": STACK[0]}, False)
        self.assert_holds(STACK[0], ":H")
        self.assert_unreadable("its variables are 'S', 'H'; pick one")
        self.assert_unreadable("'S' is not a full numeric array", ":S")
        scipy.io.savemat(self.path, {"H": STACK[0]}, False, format="4")
        self.assert_unreadable("it is not a .npy file, a version 5 or 7.3 .mat file, or text")

    def test_mat_73(self):
        for array, matlab_class in [
            (STACK, "double"),
            (STACK.astype("c8"), "single"),
            (WHOLE.astype("i4"), "int32"),
        ]:
            with self.subTest(matlab_class):
                save_hdf5(self.path, G=(EVE, "double"), H=(np.moveaxis(array, 0, 2), matlab_class))
                self.assert_holds(array, ":H")
        self.assert_unreadable("its variables are 'G', 'H'; pick one")
        save_hdf5(self.path, T=(np.array([[0xDD000000, 2, 1, 1, 1, 1]], "u4").T, "table"))
        self.assert_unreadable("'T' is an object")
        save_hdf5(self.path, H=(EVE.view([("r", "f8"), ("i", "f8")]), "double"))
        self.assert_unreadable("'H' has no numbers in fields named 'real' and 'imag'")

    def test_savetxt(self):
        for matrix in STACK[0], STACK[0].real:
            for options in {}, {"delimiter": ",", "header": "a,b,c"}, {"fmt": "%9.4f"}:
                with self.subTest(type=matrix.dtype, **options):
                    np.savetxt(self.path, matrix, **options)
                    self.assert_holds(matrix)

    def test_printed(self):
        for array in STACK, STACK[0], STACK[0].real:
            for text in str(array), repr(array), str(array.tolist()):
                with self.subTest(text):
                    self.path.write_text(text)
                    self.assert_holds(array)
        self.path.write_text(json.dumps(WHOLE.tolist(), indent=2))
        self.assert_holds(WHOLE)

    def test_pandas(self):
        for matrix in STACK[0], STACK[0].real:
            frame = pd.DataFrame(matrix)
            named = frame.add_prefix("tx")
            for text, encoding in [
                (frame.to_csv(), "utf-8-sig"),
                (frame.to_csv(sep=";", decimal=","), "utf-8"),
                (frame.to_csv(sep="\t", header=False, index=False), "utf-16"),
                (frame.rename_axis("rx").to_csv(), "utf-8"),
                (frame.to_string(), "utf-8"),
                (named.to_csv(index=False), "utf-8"),
                (named.set_axis(["rx0", "rx1"]).to_csv(), "utf-8"),
            ]:
                with self.subTest(text):
                    self.path.write_text(text, encoding)
                    self.assert_holds(matrix)
        pd.DataFrame(STACK[0].real).to_csv(self.path, index=False)
        self.assert_unreadable("line 1: this row could be pandas' column numbers")


if __name__ == "__main__":
    unittest.main()
