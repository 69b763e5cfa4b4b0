# SPDX-License-Identifier: GPL-2.0-or-later
"""The numbers of wiretap.solve, against NumPy and against wiretap-solve."""

import io
import os
import re
import subprocess
import typing
from pathlib import Path

import numpy as np
import scipy.linalg
from channels import BindingTest, adjoint, information, trace

import wiretap

PROGRAM = Path(os.environ["WIRETAP_BIN_DIR"]) / "wiretap-solve"


class Numbers(BindingTest):
    def test_one_antenna_at_bob_gives_the_largest_generalised_eigenvalue(self):
        h, g = self.draw(20, 1, 4), self.draw(20, 2, 4)
        pencils = zip(np.eye(4) + 10 * adjoint(h) @ h, np.eye(4) + 10 * adjoint(g) @ g)
        capacity = np.log2([scipy.linalg.eigvalsh(a, b)[-1] for a, b in pencils])
        self.assert_near(wiretap.solve(h, g, power=10).secrecy_rate, capacity)

    def test_the_covariance_achieves_the_rate_and_the_bound_proves_it(self):
        h, g = self.draw(50, 3, 4), self.draw(50, 2, 4)
        r = wiretap.solve(h, g, power=100)
        self.assert_near(r.bob_rate, information(h, r.covariance))
        self.assert_near(r.eve_rate, information(g, r.covariance))
        self.assert_near(r.secrecy_rate, r.bob_rate - r.eve_rate)
        self.assert_near(r.upper_bound, r.secrecy_rate, 1e-6)
        self.assert_near(trace(r.covariance), np.full(50, 100))
        self.assert_near(r.beams @ adjoint(r.beams), r.covariance)
        self.assert_near(r.rank, np.linalg.matrix_rank(r.covariance, 1e-9))
        self.assertEqual((r.rank.dtype, r.converged.dtype), (np.int64, np.bool_))
        self.assertTrue(r.converged.all())
        self.assertIsNone(r.noise_covariance)

    def test_leading_axes_broadcast_with_each_other_and_with_the_power(self):
        h, g = self.draw(3, 1, 2, 4), self.draw(5, 1, 4)
        power = np.array([1, 10]).reshape(2, 1, 1)
        r = wiretap.solve(h, g, power=power)
        self.assertEqual(r.covariance.shape, (2, 3, 5, 4, 4))
        self.assert_near(
            r.secrecy_rate, information(h, r.covariance) - information(g, r.covariance))
        self.assert_near(trace(r.covariance), np.broadcast_to(power, (2, 3, 5)))

    def test_one_case_gives_scalars_and_none_gives_empty_arrays(self):
        rate = wiretap.solve([[2]], [[1]], power=1).secrecy_rate
        self.assertIsInstance(rate, float)
        self.assert_near(rate, np.log2(5 / 2))
        r = wiretap.solve(self.draw(0, 2, 3), self.draw(1, 3), power=1)
        self.assertEqual((r.secrecy_rate.shape, r.covariance.shape), ((0,), (0, 3, 3)))

    def test_neither_type_nor_layout_nor_threads_change_a_result(self):
        h, g = self.random.integers(-9, 9, (300, 2, 3)), self.draw(300, 2, 3)
        expected = wiretap.solve(h + 0j, g, power=10, threads=1).covariance
        for same in (h, h.astype("f4"), h.astype(">c16"), np.asfortranarray(h + 0j),
                     np.repeat(h + 0j, 2, axis=-1)[..., ::2], np.ma.array(h)):
            self.assert_near(wiretap.solve(same, g, power=10, threads=7).covariance, expected, 0)

    def test_eavesdroppers_listen_alone_or_together(self):
        h, eves = self.draw(3, 3, 4), [self.draw(3, 1, 4), self.draw(3, 2, 4)]
        alone = wiretap.solve(h, eves, power=10, colluding=False)
        each = [information(g, alone.covariance) for g in eves]
        self.assert_near(alone.eve_rate, np.max(each, 0))
        pooled = wiretap.solve(h, eves, power=10, colluding=True)
        self.assert_near(pooled.eve_rate, information(np.concatenate(eves, 1), pooled.covariance))
        self.assertTrue((alone.secrecy_rate > pooled.upper_bound).all())

    def test_subbands_share_the_power_and_add_their_rates(self):
        h = self.draw(5, 3, 2, 4)
        for g in self.draw(5, 3, 1, 4), self.draw(5, 1, 1, 4), self.draw(3, 1, 4), self.draw(1, 4):
            r = wiretap.solve(h, g, power=10, subbands=3)
            rates = information(h, r.covariance) - information(g, r.covariance)
            self.assert_near(r.secrecy_rate, rates.sum(-1))
            self.assert_near(trace(r.covariance).sum(-1), np.full(5, 10))

    def test_limits_hold_and_a_harvest_can_be_swept(self):
        h, g, radar = self.draw(3, 2, 3)
        # This covariance shows that all the limits can hold. The harvester is Eve.
        safe = np.diag([1, 1.5, 2])
        most = trace(radar @ safe @ adjoint(radar))
        needs = np.array([0, 0.5, 1]) * trace(g @ safe @ adjoint(g))
        r = wiretap.solve(h, g, power=10, antenna_power=[2, 3, 4], protect=[(radar, most)],
                          harvest=[(g, needs)])
        q = r.covariance
        self.assert_near(r.secrecy_rate, information(h, q) - information(g, q))
        self.assertTrue((np.diagonal(q, 0, 1, 2).real <= np.array([2, 3, 4]) + 1e-7).all())
        self.assertTrue((trace(radar @ q @ adjoint(radar)) <= most + 1e-7).all())
        self.assertTrue((trace(g @ q @ adjoint(g)) >= needs - 1e-7).all())
        self.assertLess(r.secrecy_rate[2], r.secrecy_rate[0] - 0.01)

    def test_real_signalling_halves_the_rates(self):
        h, g = self.draw(5, 3, 3).real, self.draw(5, 1, 3).real
        r = wiretap.solve(h, g, power=10, signalling="real")
        self.assert_near(r.bob_rate, information(h, r.covariance.real) / 2)
        self.assert_near(r.eve_rate, information(g, r.covariance.real) / 2)
        self.assert_near(r.upper_bound, r.bob_rate - r.eve_rate, 1e-6)

    def test_bpsk_has_the_information_of_its_integral(self):
        noise, weights = np.polynomial.hermite.hermgauss(100)
        r = wiretap.solve([[1]], [[0.5]], power=1, modulation="Bpsk")
        for rate, gain in (r.bob_rate, 1), (r.eve_rate, 0.25):
            snr = gain * trace(r.covariance)
            doubt = np.log2(1 + np.exp(-4 * snr - 4 * snr**0.5 * noise)) @ weights / np.pi**0.5
            self.assert_near(rate, 1 - doubt, 1e-5)

    def test_artificial_noise_reaches_eve_and_not_bob(self):
        h, g = self.draw(5, 2, 4), self.draw(5, 3, 4)
        r = wiretap.solve(h, g, power=10, precoder="ArtificialNoise", signal_share=0.3)
        q, noise = r.covariance, r.noise_covariance
        self.assert_near(r.bob_rate, information(h, q))
        self.assert_near(r.eve_rate, information(g, q + noise) - information(g, noise))
        self.assert_near(trace(noise), np.full(5, 7))

    def test_beams_hold_the_nulls_that_a_covariance_cannot(self):
        h, g = self.draw(1, 3), self.draw(2, 3)
        with self.assertWarnsRegex(RuntimeWarning, "1 of 1 cases .* use beams"):
            r = wiretap.solve(h, g, power=1e16)
        heard = [np.linalg.norm(channel @ r.beams) ** 2 for channel in (h, g)]
        self.assert_near(r.secrecy_rate, np.log2((1 + heard[0]) / (1 + heard[1])), 1e-6)

    def test_the_iteration_limit_is_told(self):
        h, g = self.draw(2, 4, 4), self.draw(2, 3, 4)
        with self.assertWarnsRegex(RuntimeWarning, "2 of 2 cases stopped at the iteration limit"):
            r = wiretap.solve(h, g, power=100, precoder="Aowf", max_iterations=1)
        self.assertFalse(r.converged.any())


class SameAsTheProgram(BindingTest):
    def compare(self, h, eves, flags, **options):
        for index, channel in enumerate([h, *eves]):
            np.save(self.folder / f"{index}.npy", channel.reshape(-1, *channel.shape[-2:]))
        names = ",".join(f"{index + 1}.npy" for index in range(len(eves)))
        run = subprocess.run(
            [PROGRAM, "--bob=0.npy", f"--eve={names}", "--power=30", *flags],
            cwd=self.folder, capture_output=True, text=True, check=True)
        rows = np.genfromtxt(io.StringIO(run.stdout), delimiter=",", names=True)
        r = wiretap.solve(h, eves, power=30, colluding=False, **options)
        for name in "secrecy_rate", "upper_bound", "rank", "iterations":
            with self.subTest(name, flags=flags):
                self.assert_near(getattr(r, name), rows[name], 1e-8)

    def list_choices(self, option):
        text = subprocess.run([PROGRAM, "--help"], capture_output=True, text=True).stdout
        return re.search(rf"--{option}:.*\((.*)\)", text)[1].split(", ")

    def test_every_precoder_and_alphabet_is_offered_and_agrees(self):
        h, eves = self.draw(3, 3, 3).real, [self.draw(3, 2, 3).real]
        for option, names in ("precoder", wiretap._Precoder), ("modulation", wiretap._Modulation):
            self.assertCountEqual(typing.get_args(names), self.list_choices(option))
            for name in typing.get_args(names):
                self.compare(h, eves, [f"--{option}={name}"], **{option: name})

    def test_the_search_is_thorough_unless_told_otherwise(self):
        h, eves = self.draw(3, 3, 4), list(self.draw(4, 3, 2, 4))
        self.compare(h, eves, [])
        self.compare(h, eves, ["--ns3::wiretap::RotationBfgsPrecoder::" + setting for setting in
                               ("RandomStarts=0", "TightBound=false", "Tolerance=1e-3")],
                     random_starts=0, tight_bound=False, tolerance=1e-3)
        self.compare(h, eves, ["--precoder=Aowf", "--ns3::wiretap::AowfPrecoder::StartFromGsvd=1"],
                     precoder="Aowf", start_from_gsvd=True)

    def test_artificial_noise_agrees_in_every_form(self):
        for rx, tx in (1, 1), (1, 4), (3, 4), (4, 3):
            h, eves = self.draw(6, 2, rx, tx), list(self.draw(2, 6, 2, 2, tx))
            h[0, 0] = 0
            h[1, :, -1] = h[1, :, 0]
            for flags, options in (
                ([], {}),
                (["--modulation=Qam16"], {"modulation": "Qam16"}),
                (["--antennaPower=5"], {"antenna_power": 5}),
                (["--ns3::wiretap::ArtificialNoisePrecoder::MaxStreams=1"], {"max_streams": 1}),
            ):
                self.compare(h, eves, ["--precoder=ArtificialNoise", "--subbands=2", *flags],
                             precoder="ArtificialNoise", subbands=2, **options)
