# SPDX-License-Identifier: GPL-2.0-or-later
"""wiretap-solve, checked against NumPy."""

import csv
import os
import subprocess
import unittest

import numpy as np

from programs import ProgramTest

HEADER = "case,secrecy_rate,upper_bound,rank,iterations,solve_us"


def information(channels, covariances):
    heard = channels @ covariances @ channels.conj().swapaxes(-1, -2)
    return np.linalg.slogdet(np.eye(heard.shape[-1]) + heard)[1] / np.log(2)


def received(channels, covariances):
    return np.einsum("...ij,...jk,...ik", channels, covariances, channels.conj()).real


def complaints(run):
    return [line for line in run.stderr.splitlines() if not line.startswith("wiretap-solve: read ")]


class SolveTest(ProgramTest):
    def setUp(self):
        super().setUp()
        self.random = np.random.default_rng(1)
        self.bob = self.draw("bob.npy", 6, 3, 4)
        self.eve = self.draw("eve.npy", 6, 2, 4)

    def save(self, name, matrices):
        np.save(self.folder / name, matrices)
        return matrices

    def draw(self, name, *shape):
        return self.save(name, self.random.normal(size=(*shape, 2)) @ [1, 1j])

    def run_program(self, stdout=subprocess.PIPE, **changes):
        options = {"bob": "bob.npy", "eve": "eve.npy", "power": 10, "covariance": "q.npy"} | changes
        arguments = (f"--{name}={value}" for name, value in options.items())
        return self.start("wiretap-solve", *arguments, stdout=stdout, timeout=60)

    def solve(self, **changes):
        """Returns the rates, the bounds and the covariances."""
        run = self.run_program(**changes)
        self.assertEqual(run.returncode, 0, run.stderr)
        lines = run.stdout.splitlines()
        self.assertEqual(lines[0], HEADER)
        table = np.array(list(csv.reader(lines[1:])), dtype=float)
        np.testing.assert_array_equal(table[:, 0], np.arange(len(table)))
        return table[:, 1], table[:, 2], np.load(self.folder / "q.npy")

    def expect_refusal(self, status, message, **changes):
        (self.folder / "q.npy").write_text("earlier")
        before = sorted(self.folder.iterdir())
        run = self.run_program(**changes)
        self.assertEqual(run.returncode, status, run.stderr)
        self.assertIn(message, run.stderr)
        self.assertEqual(len(complaints(run)), 1, run.stderr)
        self.assertFalse(run.stdout)
        self.assertEqual((self.folder / "q.npy").read_text(), "earlier")
        self.assertEqual(sorted(self.folder.iterdir()), before)

    def draw_surface(self, elements):
        """Returns the options and the legs of a surface, for two eavesdroppers."""
        self.draw("other.npy", 1, 4)
        shapes = {"ht": (6, elements, 4), "hr": (3, elements), "gr": (6, 2, elements),
                  "or": (1, elements)}
        options = {"eve": "eve.npy,other.npy", "surface": "ht.npy", "bobSurface": "hr.npy",
                   "eveSurface": "gr.npy,or.npy", "phases": "phases.npy",
                   "ns3::wiretap::RotationBfgsPrecoder::RandomStarts": 0}
        return options, [self.draw(f"{name}.npy", *shape) for name, shape in shapes.items()]

    def test_a_surface_prints_the_rate_of_its_phases_and_covariance(self):
        for elements, bits, colluding in (8, 0, 0), (8, 2, 0), (300, 0, 1):
            options, (ht, hr, gr, other) = self.draw_surface(elements)
            options |= {"subbands": 2, "phaseBits": bits, "colluding": colluding}
            rates, bounds, q = self.solve(**options)
            phases = np.load(self.folder / "phases.npy")
            self.assertEqual(phases.shape, (3, 1, elements))
            np.testing.assert_allclose(phases**4 if bits else abs(phases), 1, atol=1e-12)
            lit = phases.repeat(2, axis=0).swapaxes(1, 2) * ht
            eves = [self.eve + gr @ lit, np.load(self.folder / "other.npy") + other @ lit]
            eves = [np.concatenate(eves, axis=1)] if colluding else eves
            bob, *heard = (information(h, q).reshape(3, 2).sum(axis=1)
                           for h in (self.bob + hr @ lit, *eves))
            np.testing.assert_allclose(rates, bob - np.max(heard, axis=0), rtol=0, atol=1e-6)
            self.assertTrue((bounds > rates).all())

    def test_a_surface_says_what_it_read_and_that_its_search_is_local(self):
        said = self.run_program(**self.draw_surface(5)[0]).stderr
        for part in "5 elements and 4 tx antennas", "3 rx antennas and 5 elements", "is local":
            self.assertIn(part, said)

    def test_what_does_not_fit_a_surface_is_refused(self):
        self.expect_refusal(2, "--surface", phaseBits=1)
        self.expect_refusal(2, "--surface", phases="phases.npy")
        self.expect_refusal(2, "--bobSurface is missing", surface="bob.npy")
        options, _ = self.draw_surface(5)
        for status, message, changes in (
            (2, "give one for each eavesdropper", {"eveSurface": "gr.npy"}),
            (2, "leave out --precoder", {"precoder": "Gsvd"}),
            (2, "leave out --modulation", {"modulation": "Qpsk"}),
            (2, "leave out --signalling", {"signalling": "real"}),
            (2, "--phaseBits", {"phaseBits": 5}),
            (2, "would replace an input", {"phases": "ht.npy"}),
            (2, "name the same file", {"phases": "./q.npy"}),
            (1, "save hr.npy with the axes of Bob", {"surface": "hr.npy"}),
            (1, "from the surface to Bob", {"bobSurface": "or.npy"}),
            (1, "to eavesdropper 1", {"eveSurface": "or.npy,gr.npy", "colluding": 1}),
        ):
            with self.subTest(message):
                self.expect_refusal(status, message, **options | changes)

    def test_each_precoder_prints_the_rate_of_its_covariance(self):
        bob, eve = self.save("bob.npy", self.bob.real), self.save("eve.npy", self.eve.real)
        capacity, proof, _ = self.solve()
        np.testing.assert_allclose(proof, capacity, rtol=0, atol=1e-6)
        names = "RotationBfgs Gsvd Aowf WaterFilling Isotropic PublishedRotationBfgs RotationFmin"
        for name in names.split():
            with self.subTest(name):
                rates, bounds, q = self.solve(precoder=name)
                expected = np.maximum(information(bob, q) - information(eve, q), 0)
                np.testing.assert_allclose(rates, expected, atol=1e-9)
                np.testing.assert_array_less(np.trace(q, axis1=1, axis2=2).real, 10 + 1e-9)
                np.testing.assert_array_less(rates, proof + 1e-10)
                np.testing.assert_array_less(capacity, bounds + 1e-10)

    def test_real_signalling_halves_a_published_capacity(self):
        self.save("bob.npy", [[0.77, -0.30], [-0.32, -0.64]])
        self.save("eve.npy", [[0.54, -0.11], [-0.93, -1.71]])
        self.assertAlmostEqual(self.solve()[0][0], 1.03551934, places=7)
        self.assertAlmostEqual(self.solve(signalling="real")[0][0], 1.03551934 / 2, places=7)

    def test_one_matrix_applies_to_every_case(self):
        eve = self.save("eve.npy", self.eve[0])
        rates, _, q = self.solve()
        np.testing.assert_allclose(rates, information(self.bob, q) - information(eve, q))

    def test_independent_eavesdroppers_count_by_the_worst(self):
        other = self.draw("other.npy", 6, 1, 4)
        rates, _, q = self.solve(eve="eve.npy,other.npy")
        leak = np.maximum(information(self.eve, q), information(other, q))
        np.testing.assert_allclose(rates, information(self.bob, q) - leak)
        np.testing.assert_array_less(self.solve(eve="eve.npy,other.npy", colluding=1)[0], rates)

    def test_colluding_eavesdroppers_are_one_with_all_the_antennas(self):
        self.save("first.npy", self.eve[:, :1])
        self.save("second.npy", self.eve[:, 1:])
        pooled = self.solve(eve="first.npy,second.npy", colluding=1)[0]
        np.testing.assert_array_equal(pooled, self.solve()[0])

    def test_a_file_name_may_hold_a_comma(self):
        self.save("e, v.npy", self.eve)
        np.testing.assert_array_equal(self.solve(eve="e, v.npy")[0], self.solve()[0])

    def test_subbands_share_the_power_and_add_their_rates(self):
        rates, _, q = self.solve(subbands=3)
        each = information(self.bob, q) - information(self.eve, q)
        np.testing.assert_allclose(rates, each.reshape(2, 3).sum(axis=1))
        np.testing.assert_allclose(np.trace(q, axis1=1, axis2=2).reshape(2, 3).sum(axis=1), 10)

    def test_antennas_and_protected_receivers_are_limited_with_a_proof(self):
        first, second = self.draw("first.npy", 6, 2, 4), self.draw("second.npy", 1, 4)
        limits = {"antennaPower": "1,2,3,4", "protect": "first.npy,second.npy"}
        rates, bounds, q = self.solve(**limits, protectLimit="5,0.5")
        np.testing.assert_allclose(rates, information(self.bob, q) - information(self.eve, q))
        np.testing.assert_allclose(bounds, rates, rtol=0, atol=1e-5)
        antennas = q.diagonal(axis1=1, axis2=2).real / [1, 2, 3, 4]
        uses = np.column_stack([antennas, received(first, q) / 5, received(second, q) / 0.5])
        np.testing.assert_allclose(uses.max(axis=1), 1, rtol=0, atol=1e-5)
        np.testing.assert_array_less(uses, 1 + 1e-9)

    def test_limits_combine_with_subbands_and_several_eavesdroppers(self):
        other, harvester = self.draw("other.npy", 6, 1, 4), self.draw("harvester.npy", 1, 4)
        most = 2 * np.abs(harvester).sum() ** 2
        limits = {"antennaPower": 2, "harvester": "harvester.npy", "harvest": 0.8 * most}
        rates, _, q = self.solve(eve="eve.npy,other.npy", subbands=3, **limits)

        def total(values):
            return values.reshape(2, 3, -1).sum(axis=1)

        leak = np.maximum(total(information(self.eve, q)), total(information(other, q)))
        np.testing.assert_allclose(rates, (total(information(self.bob, q)) - leak)[:, 0])
        np.testing.assert_array_less(total(q.diagonal(axis1=1, axis2=2).real), 2 + 1e-9)
        np.testing.assert_allclose(total(received(harvester, q)), 0.8 * most, rtol=1e-8)

    def test_bad_limits_are_refused(self):
        self.expect_refusal(2, "--antennaPower=1,x is not a list", antennaPower="1,x")
        self.expect_refusal(2, "--antennaPower=1, is not a list", antennaPower="1,")
        self.expect_refusal(2, "--antennaPower=-1 is not a list", antennaPower=-1)
        self.expect_refusal(2, "--protect has no effect without --protectLimit", protect="eve.npy")
        self.expect_refusal(2, "--harvest has no effect without --harvester", harvest=1)
        self.expect_refusal(2, "has 2 powers", protect="eve.npy", protectLimit="1,2")
        self.expect_refusal(2, "would replace an input", harvester="q.npy", harvest=1)
        self.expect_refusal(1, "2 antenna powers for 4 transmit antennas", antennaPower="1,2")
        self.expect_refusal(1, "use RotationBfgs", harvester="eve.npy", harvest=1, precoder="Gsvd")
        self.save("weak.npy", self.eve * np.array([1, 1, 1, 1, 1, 1e-3])[:, None, None])
        self.expect_refusal(1, "case 5: the limits cannot all", harvester="weak.npy", harvest=1)

    def test_the_default_is_thorough_and_real_signalling_stays_real(self):
        self.save("bob.npy", self.bob.real)
        for eve in range(5):
            self.save(f"eve{eve}.npy", self.random.normal(size=(6, 1, 4)))
        eves = ",".join(f"eve{eve}.npy" for eve in range(5))
        rates, bounds, q = self.solve(eve=eves, signalling="real")
        np.testing.assert_allclose(bounds, rates, rtol=0, atol=1e-6)
        np.testing.assert_array_equal(q.imag, 0)
        quick = {"ns3::wiretap::RotationBfgsPrecoder::TightBound": "false"}
        np.testing.assert_array_less(bounds + 0.01, self.solve(eve=eves, **quick)[1] / 2)

    def test_a_covariance_that_cannot_carry_its_rate_is_reported(self):
        self.assertEqual(complaints(self.run_program(power=1e8)), [])
        self.assertIn("6 of 6 cases the written covariance", self.run_program(power=1e15).stderr)

    def test_attributes_are_honoured_and_an_early_stop_is_reported(self):
        run = self.run_program(**{"ns3::wiretap::RotationBfgsPrecoder::MaxIterations": 1})
        self.assertEqual(run.returncode, 0)
        self.assertIn("6 of 6 cases stopped at the iteration limit", run.stderr)

    def test_bad_options_are_refused(self):
        self.expect_refusal(2, "--power is missing", power="none")
        self.expect_refusal(2, "--eve is missing", eve="none")
        self.expect_refusal(2, "--power=-1", power=-1)
        self.expect_refusal(2, "--precoder=Best is unknown", precoder="Best")
        self.expect_refusal(2, "has an empty name", eve="eve.npy,")
        self.expect_refusal(2, "would replace an input", covariance="./bob.npy")

    def test_the_output_is_checked_before_the_input(self):
        self.expect_refusal(1, "missing/q.npy", covariance="missing/q.npy", bob="absent.npy")

    def test_an_alphabet_gets_parallel_streams_which_leave_power_unused(self):
        self.save("bob.npy", np.array([[1, 0.5j], [0.2, 1.5]]))
        self.save("eve.npy", np.array([[0.6, 0.3], [-0.2j, 0.4]]))
        rates, _, covariances = self.solve(modulation="Qam16", power=100)
        self.assertAlmostEqual(rates[0], 3.49125, places=4)
        self.assertAlmostEqual(np.trace(covariances[0]).real, 18.85, places=2)
        self.assertLess(self.solve(modulation="Qam16", power=1e4, precoder="Gsvd")[0][0], 0.01)

    def test_files_that_do_not_fit_are_refused(self):
        self.draw("wide.npy", 6, 2, 5)
        self.draw("short.npy", 5, 2, 4)
        self.save("loud.npy", self.eve * np.array([1, 1, 1, 1, 1, 1e30])[:, None, None])
        self.expect_refusal(1, "absent.npy", eve="eve.npy,absent.npy")
        self.expect_refusal(1, "wide.npy has 5 tx antennas and bob.npy has 4", eve="wide.npy")
        self.expect_refusal(1, "short.npy holds 5 matrices and bob.npy holds 6", eve="short.npy")
        self.expect_refusal(1, "--subbands=4 does not divide", subbands=4)
        self.expect_refusal(1, "case 5: eavesdropper 1's channel has an SNR", eve="loud.npy")
        self.expect_refusal(1, "bob.npy has complex entries", signalling="real")
        self.expect_refusal(1, "real matrices only", precoder="PublishedRotationBfgs")

    @unittest.skipUnless(os.path.exists("/dev/full"), "needs /dev/full")
    def test_a_full_disk_is_reported(self):
        with open("/dev/full", "w") as full:
            self.expect_refusal(1, "cannot write standard output", stdout=full)


if __name__ == "__main__":
    unittest.main()
