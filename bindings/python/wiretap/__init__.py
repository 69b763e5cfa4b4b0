# SPDX-License-Identifier: GPL-2.0-or-later
"""The secrecy capacity of MIMO wiretap channels, and the covariances that reach it."""

from __future__ import annotations

import warnings
from collections.abc import Sequence
from dataclasses import dataclass
from numbers import Number
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _core

__all__ = ["Result", "solve"]
__version__: str = _core.VERSION

_Precoder = Literal[
    "Aowf", "ArtificialNoise", "Gsvd", "Isotropic", "ParallelStreams", "PublishedRotationBfgs",
    "RotationBfgs", "RotationFmin", "WaterFilling",
]
_Modulation = Literal["Gaussian", "Bpsk", "Qpsk", "Qam16", "Qam64", "Qam256"]


@dataclass(frozen=True, eq=False)
class Result:
    """What to send, and what it achieves. Rates are in bits, summed over the subbands.

    Each field begins with the axes of the cases. Without any, a number is a NumPy scalar.

    Attributes:
        secrecy_rate: bob_rate - eve_rate, not below 0.
        upper_bound: No signal covariance has a higher secrecy rate, under any phases.
        bob_rate: Bob's mutual information; under an alphabet, a lower bound on it.
        eve_rate: The largest of the eavesdroppers'; under an alphabet, an upper bound on it.
        covariance: The signal's Q, tx x tx for each subband.
        beams: The F of Q = FF^H, of the same shape: a column for each stream, and then zeros.
        rank: The most streams in any subband.
        iterations: The steps taken.
        converged: False where the method stopped at its iteration limit.
        noise_covariance: That of the artificial noise, or None with any other precoder.
        phases: exp(j theta) for each element of the surface, or None without one.
    """

    secrecy_rate: NDArray[np.float64]
    upper_bound: NDArray[np.float64]
    bob_rate: NDArray[np.float64]
    eve_rate: NDArray[np.float64]
    covariance: NDArray[np.complex128]
    beams: NDArray[np.complex128]
    rank: NDArray[np.int64]
    iterations: NDArray[np.int64]
    converged: NDArray[np.bool_]
    noise_covariance: NDArray[np.complex128] | None = None
    phases: NDArray[np.complex128] | None = None


def solve(
    bob: ArrayLike,
    eve: ArrayLike | Sequence[ArrayLike],
    power: ArrayLike,
    *,
    colluding: bool | None = None,
    subbands: int | None = None,
    antennas: Sequence[int] | None = None,
    antenna_power: ArrayLike | None = None,
    protect: Sequence[tuple[ArrayLike, ArrayLike]] | None = None,
    harvest: Sequence[tuple[ArrayLike, ArrayLike]] | None = None,
    surface: ArrayLike | None = None,
    bob_surface: ArrayLike | None = None,
    eve_surface: ArrayLike | Sequence[ArrayLike] | None = None,
    phase_bits: int | None = None,
    signalling: Literal["complex", "real"] = "complex",
    modulation: _Modulation = "Gaussian",
    precoder: _Precoder | None = None,
    tolerance: float | None = None,
    max_iterations: int | None = None,
    random_starts: int | None = None,
    tight_bound: bool | None = None,
    start_from_gsvd: bool | None = None,
    signal_share: float | None = None,
    max_streams: int | None = None,
    threads: int | None = None,
) -> Result:
    """Find the transmit covariance and the secrecy rate of each case.

    A channel's last two axes are rx x tx, and its noise has the power 1. The axes before them are
    cases, and broadcast with those of the other channels and of the powers.

    >>> print(solve([[2.0]], [[1.0]], power=1).secrecy_rate.round(3))  # log2(5 / 2)
    1.322

    Args:
        bob: Bob's channel.
        eve: One eavesdropper's channel, or a list with an array for each of several.
        power: The budget over all antennas and subbands, as a ratio to the noise and not in dB.
        colluding: Whether the eavesdroppers pool their antennas. A list needs it, an array not.
        subbands: Their number, which makes the third axis from the end that of the subbands.
        antennas: Bob's (rx, tx), to check the order of the axes against.
        antenna_power: The most power on each antenna, or one limit for all.
        protect: Pairs (F, b) of a channel and the most power tr(FQF^H) that it may get.
        harvest: Pairs (F, E) of a channel and the least power that it must get.
        surface: The channel Ht to a reflecting surface, elements x tx. A local search then finds
            its phases too, and Bob's channel is bob + bob_surface @ diag(phases) @ surface.
        bob_surface: The channel from the surface to Bob, rx x elements.
        eve_surface: The same to the eavesdropper, or a list if eve is one.
        phase_bits: 1 to 4 for discrete phases; by default, or with 0, they are continuous.
        signalling: "real" halves the rates, needs real channels and keeps Q real.
        modulation: The symbols of each stream.
        precoder: The method: RotationBfgs by default, or ParallelStreams under an alphabet.
        tolerance: Of RotationBfgs and Aowf, in bits for each subband; 1e-6 by default.
        max_iterations: Of RotationBfgs (5000) and Aowf (2000).
        random_starts: Of RotationBfgs, where its answer is not proved; 24 by default.
        tight_bound: Whether RotationBfgs seeks a bound on all eavesdroppers at once, as by default.
        start_from_gsvd: Whether Aowf does; by default it starts from equal powers.
        signal_share: Of the power under ArtificialNoise; by default, or with 0, the best of ten.
        max_streams: The most that ArtificialNoise sends.
        threads: How many cases are solved at once; by default, one on each core.

    Raises:
        ValueError: For bad input, or limits that cannot hold. It names the argument or the case.

    Warns:
        RuntimeWarning: If cases stop at the iteration limit, if a covariance cannot hold its nulls,
            or if the axes look as if they were in another order.
    """
    given = dict(locals())
    outputs, notes = _core.solve(
        {name: _convert(name, value) for name, value in given.items() if value is not None}
    )
    for note in notes:
        warnings.warn(note, RuntimeWarning, stacklevel=2)
    return Result(**{name: _restore(*output) for name, *output in outputs})


def _is_written_out(value: object, axes: int) -> bool:
    """Tell whether this is plain numbers, in lists that are nested so many times."""
    if axes == 0:
        return isinstance(value, Number)
    return (
        isinstance(value, (list, tuple))
        and len(value) > 0
        and all(_is_written_out(item, axes - 1) for item in value)
    )


def _convert(name: str, value: object) -> object:
    """Return an argument as a bool, a str, a list or a complex array."""
    if isinstance(value, (bool, np.bool_)):
        return bool(value)
    if isinstance(value, str):
        return value
    # NumPy would stack a list of arrays, and so turn eavesdroppers into cases or antennas.
    if isinstance(value, (list, tuple)) and not any(_is_written_out(value, n) for n in (1, 2)):
        return [_convert(name, item) for item in value]
    if np.ma.isMaskedArray(value) and np.ma.is_masked(value):  # type: ignore[no-untyped-call]
        raise ValueError(f"{name} has masked entries; fill them, or leave out their cases")
    if _is_written_out(value, 2) and len(set(map(len, value))) > 1:  # type: ignore[call-overload]
        raise ValueError(f"{name} has rows of different lengths; give a matrix")
    array = np.asarray(value)
    if array.dtype.kind not in "iufc" and not _is_written_out(value, array.ndim):
        raise ValueError(f"{name} has entries of the type {array.dtype}; give numbers")
    try:
        return np.require(array, np.complex128, ["C_CONTIGUOUS", "ALIGNED"])
    except OverflowError:
        raise ValueError(f"{name} is too large for a float; give finite numbers") from None


def _restore(dtype: Any, shape: Any, numbers: Any) -> Any:
    """Return an output as an array, or as a scalar if it has no axes."""
    array = np.asarray(numbers)
    array = array.view(dtype) if dtype == "complex128" else array.astype(dtype, copy=False)
    return array.reshape(shape)[()]
