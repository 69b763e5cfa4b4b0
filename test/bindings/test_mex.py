# SPDX-License-Identifier: GPL-2.0-or-later
"""The MEX function under Octave. What it shares with Python is tested there."""

import os
import subprocess

import numpy as np
import scipy.io
from channels import BindingTest, read_example

import wiretap

OCTAVE = ["octave-cli", "--norc", "--no-history", "--quiet",
          "--path", os.environ["WIRETAP_MEX_DIR"], "--eval"]

PRELUDE = """
randn('state', 1);
draw = @(varargin) complex(randn(varargin{:}), randn(varargin{:})) / sqrt(2);
bits = @(H, Q) log2(real(det(eye(rows(H)) + H * Q * H')));
function refuse(message, varargin)
  try
    wiretap_solve(varargin{:});
  catch failure
    assert(failure.identifier, 'wiretap:badInput');
    assert(any(strfind(failure.message, message)), failure.message);
    return
  end
  error('no error says %s', message);
end
"""


class Mex(BindingTest):
    def octave(self, script):
        run = subprocess.run(
            [*OCTAVE, PRELUDE + script], cwd=self.folder, capture_output=True, text=True)
        self.assertEqual(run.returncode, 0, run.stderr)
        return run

    def test_each_page_has_the_covariance_that_achieves_its_rate(self):
        self.octave("""
            H = draw(3, 4, 5); G = draw(2, 4, 5); P = [1 10];
            r = wiretap_solve(H, G, 'power', P);
            assert(size(r.secrecy_rate), [5 2]);
            assert(size(r.covariance), [4 4 5 2]);
            assert(r.upper_bound, r.secrecy_rate, 1e-6);
            assert(r.converged, true(5, 2));
            for n = 1:5, for p = 1:2
              Q = r.covariance(:, :, n, p); F = r.beams(:, :, n, p);
              assert(r.secrecy_rate(n, p), bits(H(:, :, n), Q) - bits(G(:, :, n), Q), 1e-9);
              assert(trace(Q), P(p), 1e-9);
              assert(F * F', Q, 1e-9);
            end, end
            r = wiretap_solve(H, G(:, :, 1), 'power', (1:5)');
            assert(size(r.secrecy_rate), [5 1]);
            assert(trace(r.covariance(:, :, 4)), 4, 1e-9);
            r = wiretap_solve(zeros(3, 4, 0), G(:, :, 1), 'power', 1);
            assert(size(r.covariance), [4 4 0]);
        """)

    def test_a_surface_has_the_phases_that_achieve_its_rate(self):
        self.octave("""
            H = draw(2, 3, 4); A = draw(1, 3); B = draw(2, 3);
            Ht = draw(6, 3, 4); Hr = draw(2, 6); Ar = draw(1, 6); Br = draw(2, 6, 4);
            r = wiretap_solve(H, {A, B}, 'power', 5, 'colluding', false, 'surface', Ht, ...
                              'bob_surface', Hr, 'eve_surface', {Ar, Br}, 'random_starts', 0);
            assert(size(r.phases), [6 4]);
            for n = 1:4
              Q = r.covariance(:, :, n); T = diag(r.phases(:, n)) * Ht(:, :, n);
              eve = max(bits(A + Ar * T, Q), bits(B + Br(:, :, n) * T, Q));
              assert(r.secrecy_rate(n), bits(H(:, :, n) + Hr * T, Q) - eve, 1e-9);
            end
            refuse('eve_surface is missing', H, A, 'power', 1, 'surface', Ht, 'bob_surface', Hr);
        """)

    def test_every_numeric_class_is_read_by_its_values(self):
        self.octave("""
            for H = {2 * eye(2), sparse(2 * eye(2)), int8(2 * eye(2)), single(2i * eye(2))}
              r = wiretap_solve(H{1}, eye(2), 'power', uint8(2));
              assert(r.secrecy_rate, 2 * log2(5 / 2), 1e-6);
            end
            assert(wiretap_solve(1:3, 0 * (1:3), 'power', 1).secrecy_rate, log2(15), 1e-9);
        """)

    def test_it_gives_what_python_gives_with_the_axes_moved(self):
        arrays = dict(zip("HABFS", (self.draw(5, 2, rows, 4) for rows in (3, 1, 2, 1, 2))))
        h, a, b, f, s = arrays.values()
        scipy.io.savemat(self.folder / "in.mat",
                         {name: array.transpose(2, 3, 1, 0) for name, array in arrays.items()})
        self.octave("""
            load in.mat
            both = {'power', 10, 'subbands', 2};
            limits = wiretap_solve(H, {A, B}, both{:}, 'colluding', false, 'random_starts', 2, ...
                'antenna_power', 1:4, 'protect', {{F, 1}}, 'harvest', {{S, (1:5)'}});
            noise = wiretap_solve(H, {A; B}, both{:}, 'colluding', true, ...
                'precoder', 'ArtificialNoise', 'modulation', 'Qam16');
            halved = wiretap_solve(real(H), real(A), both{:}, 'signalling', 'real');
            save -v7 out.mat limits noise halved
        """)
        both = {"power": 10, "subbands": 2}
        expected = {
            "limits": wiretap.solve(h, [a, b], **both, colluding=False, random_starts=2,
                                    antenna_power=[1, 2, 3, 4], protect=[(f, 1)],
                                    harvest=[(s, np.arange(1, 6))]),
            "noise": wiretap.solve(h, [a, b], **both, colluding=True, precoder="ArtificialNoise",
                                   modulation="Qam16"),
            "halved": wiretap.solve(h.real, a.real, **both, signalling="real"),
        }
        found = scipy.io.loadmat(self.folder / "out.mat", simplify_cells=True)
        for call, result in expected.items():
            fields = {name: value for name, value in vars(result).items() if value is not None}
            self.assertCountEqual(found[call], fields)
            for name, value in fields.items():
                moved = value.transpose(2, 3, 1, 0) if value.ndim > 1 else value
                self.assert_near(found[call][name] + 0.0, moved + 0.0)

    def test_bad_input_is_an_error_in_matlab_terms(self):
        self.octave("""
            H = draw(2, 3, 4); G = draw(1, 3, 4); bad = G; bad(1, 2, 3) = NaN;
            refuse('an argument is missing');
            refuse('an argument is missing', H, G, 10);
            refuse('power is missing', H, G);
            refuse('Power is no option; write power', H, G, 'Power', 1);
            refuse('pwr is no option', H, G, 'pwr', 1, 'precoder', 'Gsvd');
            refuse('Colluding is no option', H, {G, G}, 'power', 1, 'Colluding', true);
            refuse('colluding is not a truth value', H, {G, G}, 'power', 1, 'colluding', 2);
            refuse('argument 3 is not a name', H, G, 10, 'power');
            refuse('power is given twice', H, G, 'power', 1, 'power', 2);
            refuse('%s is no option', H, G, 'power', 1, '%s', 2);
            refuse('case 3: eavesdropper 1', H, bad, 'power', 1);
            refuse('case (1, 2): the power is -1', H, G, 'power', [1 -1]);
            refuse('eve is a cell array', H, {G, G}, 'power', 1);
            refuse('eve{2} is 0x0', H, {G, []}, 'power', 1, 'colluding', true);
            refuse('eve has an array of the class cell', H, {G, G; G, G}, 'power', 1);
            refuse('bob has an array of the class struct', struct('H', H), G, 'power', 1);
            refuse('bob has an array of the class logical', true(2, 3), G, 'power', 1);
            refuse('eve is 3x1x4, with 1 to transmit', H, permute(G, [2 1 3]), 'power', 1);
            refuse('power is 1x4, which does not pair', H, G, 'power', 1:4);
            refuse('power is 1x1x4, which does not pair', H, G, 'power', ones(1, 1, 4));
            refuse('could be subbands or cases', draw(2, 3, 4, 4), G, 'power', 1, 'subbands', 4);
            refuse('{{F, power}}', H, G, 'power', 1, 'protect', {G, 1});
        """)

    def test_1_and_0_are_truth_values(self):
        self.octave("""
            for pooled = [0 1]
              r = wiretap_solve(2, {1, 1}, 'power', 1, 'colluding', pooled);
              assert(r.secrecy_rate, log2(5 / (2 + pooled)), 1e-6);
            end
        """)

    def test_a_stack_in_numpy_order_is_doubted(self):
        run = self.octave("""
            wiretap_solve(draw(20, 4, 4), draw(20, 4, 4), 'power', 1);
            [~, identifier] = lastwarn();
            assert(identifier, 'wiretap:doubt');
        """)
        self.assertIn("If the 20 are cases", run.stderr)

    def test_the_manual_runs_and_the_help_names_all_that_python_has(self):
        self.assertIn("wiretap_solve", read_example("matlab"))
        run = self.octave(read_example("matlab") + "\nhelp wiretap_solve")
        self.assertNotIn("warning", run.stderr)
        for name in [*wiretap.solve.__kwdefaults__, *wiretap.Result.__annotations__]:
            self.assertIn(name, run.stdout)

    def test_ctrl_c_does_not_wait_for_a_long_case_which_survives_a_clear(self):
        script = PRELUDE + """
            H = draw(256, 256); G = draw(256, 256);
            disp('ready'); fflush(stdout); fread(stdin, 1);
            unwind_protect
              wiretap_solve(H, G, 'power', 1e8, 'precoder', 'Aowf', 'max_iterations', 1e9);
              disp('finished');
            unwind_protect_cleanup
              clear wiretap_solve; pause(0.2);
              disp(wiretap_solve(1, 0, 'power', 7).secrecy_rate);
            end_unwind_protect
        """
        self.assertAlmostEqual(float(self.interrupt([*OCTAVE, script])), 3)
