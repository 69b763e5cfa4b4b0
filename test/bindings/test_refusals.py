# SPDX-License-Identifier: GPL-2.0-or-later
"""What could be read in two ways, or in none, gives no silent number."""

import re
import warnings

import numpy as np
from channels import BindingTest

import wiretap


class Refusals(BindingTest):
    def refuse(self, message, **changes):
        arguments = {"bob": self.draw(2, 3), "eve": self.draw(1, 3), "power": 1, **changes}
        with self.assertRaisesRegex(ValueError, re.escape(message)):
            wiretap.solve(**arguments)

    def test_a_list_is_never_a_stack_nor_a_stack_a_list(self):
        g = self.draw(2, 1, 3)
        self.refuse("eve is a list", eve=list(g))
        self.refuse("eve is a list", eve=g.tolist())
        self.refuse("eve is a list", eve=list(g[:, 0]))
        self.refuse("eve[0] has the shape (3,)", eve=list(g[:, 0]), colluding=False)
        self.refuse("an array is one eavesdropper", eve=g, colluding=True)
        self.refuse("an array is one eavesdropper", eve=g, colluding=False)
        self.refuse("eve is empty", eve=[], colluding=False)
        self.refuse("bob is not one array", bob=list(g))
        for wrong in g, list(g), (g[0], 1), [(g[0], 1, 2)]:
            self.refuse("protect must pair", protect=wrong)

    def test_axes_that_do_not_fit_are_named(self):
        self.refuse("bob has the shape (3,) and holds no matrix", bob=self.draw(3))
        self.refuse("eve has the shape (0, 3) and holds no matrix", eve=self.draw(0, 3))
        self.refuse("eve has the shape (3, 1), with 1 to transmit", eve=self.draw(3, 1))
        self.refuse("its cases (4,) do not broadcast with the others' (5,)",
                    bob=self.draw(5, 2, 3), eve=self.draw(4, 1, 3))
        self.refuse("power has the shape (2,)", bob=self.draw(5, 2, 3), power=[1, 2])
        self.refuse("does not pair", bob=self.draw(5, 2, 3), power=np.ones((5, 1, 1)))
        self.refuse("antennas says 3 and 2", antennas=(3, 2))
        self.refuse("a node has at most 256", bob=self.draw(2, 2, 300), eve=self.draw(2, 2, 300))
        self.refuse("more than this machine has", bob=np.ones((10**5, 1, 1, 1, 3)),
                    eve=np.ones((10**5, 1, 1, 3)), power=np.ones(10**5))

    def test_subbands_are_never_taken_for_cases(self):
        h = self.draw(4, 4, 2, 3)
        self.refuse("gives 4 subbands and not 2", bob=h, subbands=2)
        self.refuse("no channel has 2 subbands", subbands=2)
        self.refuse("could be subbands or cases", bob=h, eve=self.draw(4, 1, 3), subbands=4)
        self.refuse("each is a total", bob=h[0], subbands=4, power=[1, 2, 3, 4])
        self.refuse("subbands is neither", bob=h, subbands=True)

    def test_cases_in_the_place_of_antennas_are_doubted(self):
        for shape in (4, 4, 100), (100, 4):
            h, g = self.draw(2, *shape)
            with self.assertWarnsRegex(RuntimeWarning, "If the 100 are cases, the rates are wrong"):
                wiretap.solve(h, g, power=1)
            with warnings.catch_warnings():
                warnings.simplefilter("error")
                wiretap.solve(h, g, power=1, antennas=shape[-2:])
        with warnings.catch_warnings():
            warnings.simplefilter("error")
            wiretap.solve(self.draw(5, 4, 64), self.draw(5, 2, 64), power=1)
            wiretap.solve(self.draw(4, 64), self.draw(4, 64), power=1)

    def test_rows_of_draws_are_doubted_whatever_the_shape_of_eve(self):
        for shape in (1, 4), (3, 4), (100, 1, 4):
            with self.assertWarnsRegex(RuntimeWarning, "If the 100 are cases"):
                wiretap.solve(self.draw(100, 4), self.draw(*shape), power=10)

    def test_the_first_bad_case_is_named_on_any_number_of_threads(self):
        g = self.draw(40, 50, 1, 3)
        g[17:, 31:, 0, 1] = np.nan
        for threads in 1, 2, 16:
            self.refuse("case (17, 31): eavesdropper 1's channel holds a NaN",
                        eve=g, threads=threads)
        self.refuse("case 31: eavesdropper 2's", eve=[g[0], g[17]], colluding=True)
        self.refuse("case 1: the power is -1", power=[1, -1])
        self.refuse("case 1: the limits cannot", harvest=[(self.draw(1, 3), [0, 1000])])

    def test_what_is_no_number_is_refused(self):
        for wrong in "h.npy", None, {}, [[1, 2, 3], [1]], [["1"] * 3], np.ones((2, 3), bool):
            self.refuse("bob", bob=wrong)
        self.refuse("bob has masked entries", bob=np.ma.masked_equal(np.eye(3), 0))
        for wrong in "1", None, 1j, True, np.inf, 10**400:
            self.refuse("power", power=wrong)

    def test_no_option_is_ignored(self):
        self.refuse("precoder is 'gsvd'; give one of Aowf, ", precoder="gsvd")
        self.refuse("tolerance is no option with the precoder Gsvd", precoder="Gsvd", tolerance=1)
        self.refuse("tolerance is nan", tolerance=np.nan)
        self.refuse("threads is 0", threads=0)
        self.refuse("random_starts is 1.5", random_starts=1.5)
        self.refuse("tight_bound is not a truth value", tight_bound="no")
        self.refuse("2 antenna powers for 3", antenna_power=[1, 2])
        self.refuse("antenna_power is empty or has several axes", antenna_power=np.ones((2, 3)))
        self.refuse("has complex entries", signalling="real")
        self.refuse("an alphabet is sent over a complex", signalling="real", modulation="Qpsk")
        self.refuse("Gsvd cannot aim", precoder="Gsvd", harvest=[(self.draw(1, 3), 0.01)])
