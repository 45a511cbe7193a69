"""What each band's error would be at any caution, so that the head trains without running a detail network."""

import numpy as np
import torch
from scipy.interpolate import CubicSpline
from torch import Tensor

from bands import Floats
from caution_head import LEAST_CAUTION, MOST_CAUTION
from exported_detail import with_caution
from gate import REDUCTION_DB
from mixture import mixed_power
from objective import MEL_FLOOR, error_power

KNOTS = np.array([LEAST_CAUTION, -1, 0, 1, 2, 3.5, MOST_CAUTION], np.float32)
TABLE_ROWS = len(KNOTS) + 1
"""A row for each knot, and a last one for the input left as it is."""

SPLINE = torch.from_numpy(CubicSpline(KNOTS, np.eye(len(KNOTS)), bc_type="natural").c).float()
"""Straight lines would have corners at the knots, and the head would settle in them."""


def pairs(power: Floats) -> Floats:
    """Two bands together, about as wide as a mel band, in the frames that do not overlap."""
    return power[::2, ::2] + power[::2, 1::2] + np.float32(2 * MEL_FLOOR)


def error_tables(gain: Floats, products: Floats) -> tuple[Floats, Floats]:
    """The mean error power of each band, and the mean log distance of each pair, from |S|², |N|² and Re(S N*)."""
    sound, noise, cross = products
    noisy, wanted = mixed_power(products), pairs(sound)
    errors, distances = [], []
    gains = [with_caution(gain, knot).clip(min=10 ** (-REDUCTION_DB / 20)) for knot in KNOTS]
    for held in [*gains, np.ones_like(gain)]:
        errors.append(error_power(held, sound, noise, cross).mean(0))
        distances.append(np.abs(np.log(pairs(held * held * noisy) / wanted)).mean(0) / 2)
    return np.stack(errors), np.stack(distances)


def looked_up(tables: Tensor, caution: Tensor) -> Tensor:
    """Reads (batch, TABLE_ROWS, bands) at (batch, bands), by a spline through the logarithms."""
    knots, values = torch.from_numpy(KNOTS), tables[:, :-1].clamp(min=0)
    piece = torch.bucketize(caution.detach(), knots[1:-1], right=True)
    lift = 1e-4 * values.amax(1) + 1e-12
    terms = torch.einsum("pik,nkb->pnib", SPLINE, (values + lift[:, None]).log())
    cubic, square, linear, constant = terms.gather(2, piece[None, :, None].expand(4, -1, -1, -1))[:, :, 0]
    past = caution - knots[piece]
    return (((cubic * past + square) * past + linear) * past + constant).exp() - lift
