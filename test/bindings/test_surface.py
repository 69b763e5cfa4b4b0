# SPDX-License-Identifier: GPL-2.0-or-later
"""A reflecting surface, through the Python function."""

import re

import numpy as np
from channels import BindingTest, information

import wiretap


class Surface(BindingTest):
    def test_one_element_meets_its_closed_form(self):
        r = wiretap.solve([[2]], [[1]], 1, surface=[[1]], bob_surface=[[1j]], eve_surface=[[0.5]])
        self.assert_near(r.secrecy_rate, 2.535280, 1e-6)
        self.assert_near(np.angle(r.phases), [-2.537593], 1e-4)
        self.assertIsNone(wiretap.solve([[2]], [[1]], 1).phases)

    def test_one_setting_serves_all_subbands_and_achieves_the_rate(self):
        h, ht, hr = self.draw(2, 3), self.draw(4, 2, 5, 3), self.draw(1, 2, 2, 5)
        eves, legs = [self.draw(1, 3), self.draw(2, 3)], [self.draw(1, 5), self.draw(4, 1, 2, 5)]
        for colluding, bits in (False, 0), (True, 2):
            r = wiretap.solve(h, eves, 10, colluding=colluding, subbands=2, surface=ht,
                              bob_surface=hr, eve_surface=legs, phase_bits=bits, random_starts=0)
            self.assert_near(r.phases**4 if bits else abs(r.phases), np.ones((4, 5)))
            lit = r.phases[:, None, :, None] * ht
            heard = [eve + leg @ lit for eve, leg in zip(eves, legs)]
            heard = [np.concatenate(heard, axis=-2)] if colluding else heard
            worst = np.max([information(g, r.covariance).sum(axis=1) for g in heard], axis=0)
            bob = information(h + hr @ lit, r.covariance).sum(axis=1)
            self.assert_near(r.secrecy_rate, bob - worst)
            self.assertTrue((r.upper_bound > r.secrecy_rate).all())

    def test_what_does_not_fit_a_surface_is_refused(self):
        good = {"bob": np.ones((2, 3)), "eve": np.ones((1, 3)), "power": 1,
                "surface": self.draw(8, 3), "bob_surface": self.draw(2, 8),
                "eve_surface": self.draw(1, 8)}
        for message, changes in {
            "surface is missing": {"surface": None},
            "eve_surface is missing": {"eve_surface": None},
            "eve_surface does not match eve; give one array": {"eve_surface": [self.draw(1, 8)]},
            "for each of the 2 in eve": {"eve": [np.ones((1, 3))] * 2, "colluding": True},
            "a row per element": {"surface": self.draw(3, 8)},
            "from the surface to Bob is 8": {"bob_surface": self.draw(8, 2)},
            "phase_bits is 5": {"phase_bits": 5},
            "leave out precoder": {"precoder": "Gsvd"},
            "leave out modulation": {"modulation": "Qpsk"},
            "make the channels complex": {"signalling": "real"},
        }.items():
            with self.assertRaisesRegex(ValueError, re.escape(message)):
                wiretap.solve(**{**good, **changes})
        with self.assertRaisesRegex(ValueError, "surface is missing"):
            wiretap.solve([[2]], [[1]], 1, phase_bits=2)
