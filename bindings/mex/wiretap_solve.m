% WIRETAP_SOLVE  The secrecy rate of MIMO wiretap channels, and the covariance that reaches it.
%
%   r = wiretap_solve(bob, eve, 'power', P)
%   r = wiretap_solve(bob, {eve1, eve2}, 'power', P, 'colluding', false, NAME, VALUE, ...)
%
%   A channel is rx x tx x cases, and its noise has the power 1. There may be several case axes; one
%   of length 1 serves all. P is a ratio to the noise, not in dB. It is one number, or an array over
%   the case axes alone: a column gives each case its own, and a row tries each on every case.
%
%   'colluding'      Whether the eavesdroppers in a cell array pool their antennas; it must be given
%   'subbands'       Their number K. A channel is then rx x tx x K x cases, and P the total
%   'antennas'       Bob's [rx tx], to check the order of the axes against
%   'antenna_power'  The most power on each antenna, or one limit for all
%   'protect'        {{F, b}, ...}: channels, and the most power trace(F*Q*F') that each may get
%   'harvest'        {{F, E}, ...}: channels, and the least power that each must get
%   'surface'        The channel Ht to a reflecting surface, elements x tx. A local search then finds
%                    its phases too, and Bob's channel is bob + Hr * diag(r.phases) * Ht
%   'bob_surface'    The channel Hr from the surface to Bob, rx x elements
%   'eve_surface'    The same to the eavesdropper, or a cell array if eve is one
%   'phase_bits'     1 to 4 for discrete phases; by default, or with 0, they are continuous
%   'signalling'     'complex', or 'real', which halves the rates and needs real channels
%   'modulation'     'Gaussian', 'Bpsk', 'Qpsk', 'Qam16', 'Qam64' or 'Qam256'
%   'threads'        How many cases are solved at once; by default, one on each core
%   'precoder'       The method, with its own options:
%       'RotationBfgs'     'tolerance', 'max_iterations', 'random_starts', 'tight_bound'; the default
%       'Aowf'             'tolerance', 'max_iterations', 'start_from_gsvd'
%       'ArtificialNoise'  'signal_share', 'max_streams'
%       'ParallelStreams'  The default under an alphabet
%       'Gsvd', 'WaterFilling', 'Isotropic', 'PublishedRotationBfgs', 'RotationFmin'
%
%   The fields of r end with the case axes. Rates are in bits, summed over the subbands.
%
%   secrecy_rate         bob_rate - eve_rate, not below 0
%   upper_bound          No signal covariance has a higher secrecy rate, under any phases
%   bob_rate, eve_rate   Bob's mutual information, and the largest of the eavesdroppers'
%   covariance           The signal's Q, tx x tx for each subband
%   beams                The F of Q = F*F': a column for each stream, and then zeros
%   noise_covariance     That of the artificial noise; only with that precoder
%   phases               exp(j theta), a row for each element; only with a surface
%   rank, iterations     The most streams in any subband, and the steps taken
%   converged            False where the method stopped at its iteration limit
%
%   Bad input is the error wiretap:badInput. Warnings have the identifier wiretap:doubt.

% SPDX-License-Identifier: GPL-2.0-or-later
% This file is only the help of the MEX function beside it.
