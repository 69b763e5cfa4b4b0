# SPDX-License-Identifier: GPL-2.0-or-later
"""Files as NumPy, SciPy, h5py and pandas write them, read by wiretap-solve.

The covariance that the program finds must achieve the rate that it prints on the matrices that
were saved. A transposed, conjugated, reordered or shortened channel would not.
"""

import csv
import json
import re
import struct
import unittest
import zipfile
import zlib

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


def tagged(kind, data):
    """An element of a version 5 file."""
    return struct.pack("<II", kind, len(data)) + data + bytes(-len(data) % 8)


def mat_variable(name, matlab_class, size, contents):
    flags = tagged(6, struct.pack("<II", matlab_class, 0))
    return tagged(14, flags + tagged(5, struct.pack("<2i", *size)) + tagged(1, name) + contents)


def mat_object(name, matlab_class):
    """What MATLAB saves for a string or a table: an index into the variable without a name."""
    index = mat_variable(b"", 13, (2, 1), tagged(6, struct.pack("<II", 0xDD000000, 2)))
    names = b"".join(tagged(1, text) for text in (name, b"MCOS", matlab_class))
    return tagged(14, tagged(6, struct.pack("<II", 17, 0)) + names + index)


def cell(*contents):
    cells = np.empty((1, len(contents)), object)
    for index, content in enumerate(contents):
        cells[0, index] = content
    return cells


class ReaderTest(ProgramTest):
    def setUp(self):
        super().setUp()
        self.path = self.folder / "bob"

    def solve(self, variable, *options):
        np.save(self.folder / "eve.npy", EVE)
        files = f"--bob=bob{variable}", "--eve=eve.npy", "--covariance=q.npy"
        solved = self.start("wiretap-solve", *files, "--power=10", *options)
        if "built without" in solved.stderr:
            self.skipTest(solved.stderr)
        return solved

    def assert_holds(self, saved, variable="", *options):
        stack = saved.astype(complex).reshape(-1, *saved.shape[-2:])
        solved = self.solve(variable, *options)
        self.assertEqual(solved.returncode, 0, solved.stderr)
        printed = [float(row["secrecy_rate"]) for row in csv.DictReader(solved.stdout.splitlines())]
        achieved = [
            information(bob, covariance) - information(EVE, covariance)
            for bob, covariance in zip(stack, np.load(self.folder / "q.npy"))
        ]
        self.assertEqual(len(printed), len(stack))
        self.assertGreater(min(achieved), 1)
        np.testing.assert_allclose(printed, achieved, atol=1e-6)
        return solved.stderr

    def assert_unreadable(self, message, variable="", *options):
        solved = self.solve(variable, *options)
        self.assertIn(solved.returncode, (1, 2))
        [line] = solved.stderr.splitlines()
        self.assertIn(message, line)
        return line

    def assert_offers(self, arrays, variable=""):
        """The message lists these names and no others, and each gives its array."""
        line = self.assert_unreadable("; pick one, as FILE:NAME", variable)
        names = re.findall("'(.*?)'", re.split("variables are|holds", line)[-1])
        self.assertEqual(names, list(arrays))
        for name, array in arrays.items():
            self.assertIn(f"read bob:{name}, ", self.assert_holds(array, f":{name}"))


class FormatTest(ReaderTest):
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
        self.assert_unreadable("'S' is not a full numeric array; save the result of full(S)", ":S")
        scipy.io.savemat(self.path, {"H": STACK[0]}, False, format="4")
        for name in "", ":H":
            self.assert_unreadable("it is a version 4 .mat file; save it with -v7", name)
        self.path.write_bytes(struct.pack(">5i2sd", 1000, 1, 1, 0, 2, b"H", 1))
        self.assert_unreadable("it is a version 4 .mat file")

    def test_an_unknown_format_is_told_all_the_known_ones(self):
        self.path.write_bytes(WHOLE.astype("f8").tobytes())
        for name in "", ":H":
            self.assert_unreadable(".npz archive, a version 5 or 7.3 .mat file, HDF5, or", name)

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
        save_hdf5(self.path, H=(EVE.view([("x", "f8"), ("y", "f8")]), "double"))
        self.assert_unreadable("save two, named 'real' and 'imag'")

    def test_a_channel_in_a_cell_or_a_structure_is_not_overlooked(self):
        users = cell({"H": STACK[0], "distance": 2.5, "note": "near"}, {"H": STACK[1].astype("c8")})
        for compress in False, True:
            variables = {"site": {"users": users, "none": []}, "position": WHOLE[0]}
            scipy.io.savemat(self.path, variables, False, do_compression=compress)
            channels = {"site.users{1}.H": STACK[0], "site.users{2}.H": STACK[1]}
            self.assert_offers(channels | {"position": WHOLE[0]})
            self.assert_offers(channels, ":site")
            self.assert_offers(channels, ":site.users{3}")
        scipy.io.savemat(self.path, {"link": {"H": STACK[0], "carrier": 2e9}}, False)
        self.assertIn("read bob:link.H, 2 x 3", self.assert_holds(STACK[0]))

    def test_a_comma_in_a_name_parts_no_files(self):
        scipy.io.savemat(self.path, {"c": cell(STACK[0], EVE, 0 * EVE)}, False)
        self.assert_holds(STACK[0], ":c{1,1}", "--eve=bob:c{1,3},bob:c{1,2}")
        with h5py.File(self.path, "w") as file:
            file["H"], file["a"], file["a,b"] = STACK, 0 * EVE, EVE
        for eves in "bob:a,b", "bob:a,b,bob:a", "bob:a,bob:a,b", "bob:a,eve.npy":
            self.assert_holds(STACK, ":H", f"--eve={eves}")

    def test_an_eavesdropper_who_is_deaf_in_some_cases_is_doubted(self):
        with h5py.File(self.path, "w") as file:
            file["H"], file["deaf"] = STACK, 0 * STACK
            file.create_dataset("half", (4, 1, 3), "c16")[:1] = EVE
        warning = "warning: bob:half is all zero in 3 of its 4 matrices"
        self.assertIn(warning, self.solve(":H", "--eve=bob:half").stderr)
        link = self.start("wiretap-link", "--duration=1ms", "--eveTrace=bob:half")
        self.assertIn(warning, link.stderr)
        self.assertNotIn("warning", self.solve(":half", "--eve=bob:deaf,bob:H").stderr)

    def test_objects_do_not_spoil_a_version_5_file(self):
        def array(name):
            return mat_variable(name, 6, (2, 3), tagged(9, STACK[0].real.tobytes("F")))

        def packed(variable):
            data = zlib.compress(variable)
            return struct.pack("<II", 15, len(data)) + data

        fields = struct.pack("<HHi", 5, 4, 8) + tagged(1, b"title\0\0\0H\0\0\0\0\0\0\0")
        link = mat_variable(b"link", 2, (1, 1), fields + mat_object(b"", b"string") + array(b""))
        handle = mat_variable(b"f", 16, (1, 1), mat_object(b"", b"function_handle_workspace"))
        contents = mat_variable(b"", 9, (1, 4096), tagged(2, bytes(4096)))
        variables = mat_object(b"T", b"table"), handle, link, array(b"H"), contents
        for pack in bytes, packed:
            header = b"MATLAB 5.0 MAT-file".ljust(124) + b"\0\1IM"
            self.path.write_bytes(header + b"".join(map(pack, variables)))
            self.assert_holds(STACK[0].real, ":H")
            self.assert_holds(STACK[0].real, ":link.H")
            self.assert_unreadable("its variables are 'T', 'link.H', 'H'")
            self.assert_unreadable("'T' is an object", ":T")
        utf8 = array(b"H").replace(tagged(1, b"H"), tagged(16, b"H"))
        self.path.write_bytes(header + utf8)
        self.assert_holds(STACK[0].real)
        self.path.write_bytes(header + utf8 + utf8)
        self.assert_unreadable("it holds 'H' twice", ":H")

    def test_objects_do_not_spoil_a_version_73_file(self):
        save_hdf5(self.path, H=(STACK[0], "double"), title=(WHOLE[0].astype("u4"), "string"))
        with h5py.File(self.path, "r+") as file:
            file.create_group("f").attrs["MATLAB_class"] = "function_handle"
            file["f/workspace"] = file["#subsystem#/MCOS"] = file["#refs#/a"] = WHOLE
        self.assert_holds(STACK[0])

    def test_npz(self):
        for save in np.savez, np.savez_compressed:
            with open(self.path, "wb") as file:
                save(file, **{"H": STACK, "run 1/\u0124:2": np.asfortranarray(WHOLE)})
            self.assert_offers({"H": STACK, "run 1/\u0124:2": WHOLE})
            self.assert_offers({"H": STACK, "run 1/\u0124:2": WHOLE}, ":G")
        self.assert_unreadable("would replace an input", ":H", "--covariance=bob")
        with open(self.path, "wb") as file:
            np.savez(file, STACK)
        self.assertIn("read bob:arr_0, 4 x 2 x 3", self.assert_holds(STACK))
        whole = self.path.read_bytes()
        for damaged in whole[:-30], whole.replace(STACK[3].tobytes(), STACK[2].tobytes()):
            self.path.write_bytes(damaged)
            self.assert_unreadable("truncated or damaged")
        with zipfile.ZipFile(self.path, "w") as file:
            file.writestr("xl/workbook.xml", "")
        self.assert_unreadable("save a spreadsheet as CSV")

    def test_hdf5(self):
        swapped = np.empty(STACK.shape, [("Im", ">f4"), ("Re", ">f8")])
        swapped["Re"], swapped["Im"] = STACK.real, STACK.imag
        with h5py.File(self.path, "w", userblock_size=1024) as file:
            file.create_dataset("run.1/H", data=STACK, compression="gzip", chunks=(3, 2, 2))
            file["run.1/carrier"], file["run.1/note"] = 2e9, "text"
            file["run.1/lost"] = h5py.SoftLink("/nowhere")
            file["swapped"], file["whole"] = swapped, WHOLE.astype("f2")
            file["x/value"] = STACK[0].T
            file["x"].attrs["OCTAVE_NEW_FORMAT"] = 1
        self.assert_offers(
            {"run.1/H": STACK, "swapped": STACK, "whole": WHOLE, "x/value": STACK[0]}
        )
        self.assert_offers({"/run.1/H": STACK}, ":/run.1")
        self.assert_unreadable("it has no 'run.2/H'", ":run.2/H")
        self.path.write_bytes(self.path.read_bytes()[:-100])
        self.assert_unreadable("truncated or damaged")

    def test_hdf5_that_lacks_numbers_is_refused(self):
        with h5py.File(self.path, "w") as file:
            file.create_dataset("unwritten", (2, 3), "f8")
            file.create_dataset("unfinished", (4, 2, 3), "c16", chunks=(1, 2, 3))[:3] = STACK[:3]
            file.create_dataset("lzf", data=np.ones((90, 2, 3)), compression="lzf")
            layout = h5py.VirtualLayout((2, 3), "f8")
            layout[:] = h5py.VirtualSource("absent.h5", "H", (2, 3))
            file.create_virtual_dataset("virtual", layout)
            file["group/circle"] = file["group/again"] = file.create_group("group")
        self.assert_unreadable("never written", ":unwritten")
        self.assert_unreadable("never written", ":unfinished")
        self.assert_unreadable("lacks its compression 'lzf'; save it with gzip", ":lzf")
        self.assert_unreadable("its numbers are in other files", ":virtual")
        self.assert_unreadable("its variables are 'lzf', 'unfinished', 'unwritten', 'virtual'")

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


class AxesTest(ReaderTest):
    def save(self, name, array):
        with open(self.folder / name, "wb") as file:
            np.save(file, array)

    def test_any_order_of_axes_gives_the_same_stack_in_every_format(self):
        def write_hdf5(array):
            with h5py.File(self.path, "w") as file:
                file["H"] = array

        def write_npz(array):
            with open(self.path, "wb") as file:
                np.savez(file, H=array)

        random = np.random.default_rng(2)
        words = np.array(["case", "case", "1", "0", "rx", "tx"])
        whole = random.normal(size=(2, 2, 3, 1, 2, 3)).astype(complex)
        whole[:, :, 1, 0] = STACK.reshape(2, 2, 2, 3)
        for write in 3 * [
            lambda array: self.save("bob", array),
            lambda array: self.save("bob", np.asfortranarray(array)),
            lambda array: scipy.io.savemat(self.path, {"H": array}, False),
            lambda array: save_hdf5(self.path, H=(array, "double")),
            write_hdf5,
            write_npz,
        ]:
            order = list(random.permutation(6))
            write(whole.transpose(order))
            expected = STACK if order.index(0) < order.index(1) else STACK[[0, 2, 1, 3]]
            axes = ",".join(words[order])
            with self.subTest(axes):
                self.assert_unreadable("give --bobAxes a word for each axis")
                self.assert_holds(expected, "", f"--bobAxes={axes}", "--eveAxes=rx,tx")

    def test_the_shape_that_was_read_is_told(self):
        scipy.io.savemat(self.path, {"H": np.tile(STACK, (2, 1, 1))}, False)
        self.assertIn(
            "read bob:H, 8 x 2 x 3 (rx,tx,case), as 3 cases with 8 rx and 2 tx antennas; "
            "if the axes are in another order, name them with --bobAxes",
            self.solve("", "--eve=bob").stderr,
        )
        self.assert_unreadable("or name their axes with --bobAxes")
        self.assertEqual(
            self.assert_holds(np.tile(STACK, (2, 1, 1)), "", "--bobAxes=case,rx,tx"),
            "wiretap-solve: read bob:H, 8 x 2 x 3 (case,rx,tx), as 8 cases with 2 rx and 3 tx "
            "antennas\nwiretap-solve: read eve.npy, 1 x 3 (rx,tx), as 1 case with 1 rx and 3 tx "
            "antennas\n",
        )

    def test_eve_has_the_axes_of_bob_unless_she_has_her_own(self):
        self.save("bob", STACK.T)
        self.save("same", np.stack([EVE] * 4).T)
        self.save("other", np.stack([EVE[0]] * 4))
        axes = "--bobAxes=tx,rx,case"
        self.assert_holds(STACK, "", axes, "--eve=same")
        self.assert_unreadable("give --eveAxes a word for each axis", "", axes, "--eve=other")
        self.assert_holds(STACK, "", axes, "--eve=other", "--eveAxes=case,tx")
        harvest = "--eve=same", "--harvest=0.001"
        self.assert_unreadable("with the axes of Bob's", "", axes, *harvest, "--harvester=other")
        self.assert_holds(STACK, "", axes, *harvest, "--harvester=same")
        self.assertEqual(self.solve("", "--eveAxes=time").returncode, 2)

    def test_the_axes_of_bob_never_silently_take_antennas_from_another(self):
        for axes, bob, other in [
            ("case,tx", (1, 3), (2, 3)),
            ("0,tx", (4, 3), (2, 3)),
            ("subband,tx", (1, 3), (2, 3)),
            ("case,rx", (1, 3), (2, 1)),
            ("case,0,tx", (4, 1, 3), (4, 2, 3)),
        ]:
            with self.subTest(axes):
                self.save("bob", np.ones(bob))
                self.save("other", np.ones(other))
                option = f"--bobAxes={axes}"
                remedy = "its 2 could be antennas; name its axes with --eveAxes"
                self.assert_unreadable(remedy, "", option, "--eve=other")
                traces = "--bobTrace=bob", "--eveTrace=other", option
                self.assert_refused("wiretap-link", traces, remedy)
                protect = "--eveAxes=rx,tx", "--protect=other", "--protectLimit=1"
                self.assert_unreadable("with both an rx and a tx axis", "", option, *protect)

    def test_rows_as_many_as_the_cases_of_bob_are_cases_with_a_warning(self):
        self.save("bob", STACK[:, 0])
        self.save("rows", np.tile(EVE, (4, 1)))
        expected = STACK[:, :1], "", "--bobAxes=case,tx"
        told = self.assert_holds(*expected, "--eve=rows")
        self.assertRegex(told, "warning: .* its 4 could be antennas; name its axes with --eveAxes")
        self.assertNotIn("warning", self.assert_holds(*expected, "--eve=rows", "--eveAxes=case,tx"))
        self.assertNotIn("warning", self.assert_holds(*expected))

    def test_a_protected_receiver_is_offered_a_remedy_that_helps(self):
        self.save("bob", STACK[0].T)
        self.save("near", EVE)
        options = "--bobAxes=tx,rx", "--eveAxes=rx,tx", "--protect=near", "--protectLimit=100"
        line = self.assert_unreadable("save near with the axes of Bob's file", "", *options)
        self.assertNotIn("--eveAxes", line)
        self.save("near", EVE.T)
        self.assert_holds(STACK[0], "", *options)

    def test_a_subband_axis_sets_the_subbands(self):
        def rates(*options):
            solved = self.solve("", *options)
            self.assertEqual(solved.returncode, 0, solved.stderr)
            return [line.split(",")[1] for line in solved.stdout.splitlines()[1:]]

        self.save("bob", STACK)
        self.save("flat", STACK[::-1, :1])
        self.save("narrow", STACK[:3, None])
        expected = rates("--subbands=2"), rates("--subbands=2", "--eve=flat")
        self.save("bob", STACK.reshape(2, 2, 2, 3).swapaxes(0, 1))
        axes = "--bobAxes=subband,case,rx,tx"
        self.assertEqual((len(expected[0]), rates(axes)), (2, expected[0]))
        self.assertIn("as 2 cases of 2 subbands", self.solve("", axes).stderr)
        self.assert_unreadable("has 2 subbands, not 4; give --subbands=2", "", axes, "--subbands=4")
        self.assert_unreadable("has 2 subbands and narrow has 3", "", axes, "--eve=narrow")
        flat = axes, "--eve=flat", "--eveAxes=case,rx,tx"
        self.assert_unreadable("or give --subbands=2", "", *flat)
        self.assertEqual(rates(*flat, "--subbands=2"), expected[1])

    def test_a_link_replays_by_the_axes_and_warns_of_a_path_loss(self):
        def run(*options):
            ran = self.start("wiretap-link", "--duration=4ms", "--bobTrace=bob", *options)
            return ran.stdout, ran.stderr

        self.save("bob", STACK)
        self.save("eve", 2 * EVE)
        expected, told = run("--eveTrace=eve", "--subbands=2")
        self.assertRegex(expected, "mean_secrecy_rate: [1-9]")
        self.assertNotIn("warning", told)
        self.save("bob", 1e-4 * STACK.reshape(2, 2, 2, 3).transpose(2, 3, 1, 0))
        self.save("eve", 2e-4 * EVE)
        options = "--eveTrace=eve", "--bobAxes=rx,tx,subband,case"
        told = run(*options)[1]
        self.assertIn("read bob, 2 x 3 x 2 x 2 (rx,tx,subband,case), as 2 cases of 2 sub", told)
        for name, gains in ("bob", STACK), ("eve", 2 * EVE):
            power = 10 * np.log10(np.mean(abs(gains) ** 2)) - 80
            self.assertIn(f"power of {name} is {power:.1f} dB, on top of --{name}SnrDb", told)
        mended = run(*options, "--bobSnrDb=100", "--eveSnrDb=100")[0]
        self.assertIn(re.search("mean_secrecy_rate: .*", expected)[0], mended)
        attribute = "--ns3::wiretap::WiretapChannel::Subbands=4"
        self.assertIn("bob has 2 subbands, not 4", run(*options, attribute)[1])
        self.assertIn("no effect without --eveTrace", run("--eveAxes=rx,tx")[1])


if __name__ == "__main__":
    unittest.main()
