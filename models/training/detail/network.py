"""The detail network: a gain for every fine band of every frame.

Cells are (batch, channels, frames, bands). With the channels last in memory, as the 8-bit
convolutions have them, that is the order in which the engine supplies powers and reads gains.
"""

from dataclasses import dataclass

import torch
from torch import Tensor, nn
from torch.nn import functional

from shared.scenes.view import BANDS, decibels, powers, whole_level_db

FEATURES = 7
REGIONS = 16

Kernel = tuple[int, int, int]
"""Bands, frames, and the dilation along frames."""


@dataclass(frozen=True)
class Design:
    """Widths and layers at three scales: a few bands together, 16 regions, and the whole frame."""

    fold: int
    fine_width: int
    fine_before: tuple[Kernel, ...]
    fine_after: tuple[Kernel, ...]
    region_width: int
    region_before: tuple[Kernel, ...]
    region_after: tuple[Kernel, ...]
    frame_width: int
    frame_layers: tuple[Kernel, ...]


DESIGN = Design(
    fold=8,
    fine_width=64,
    fine_before=((3, 1, 1),),
    fine_after=((1, 3, 2), (3, 1, 1)),
    region_width=64,
    region_before=((3, 1, 1), (1, 3, 2)),
    region_after=((1, 3, 4), (3, 1, 1)),
    frame_width=64,
    frame_layers=((1, 3, 1), (1, 3, 4), (1, 3, 8)),
)
"""It sees 22 frames each way; the engine supplies 24."""


class Residual(nn.Module):
    """Convolution, sum and ReLU."""

    def __init__(self, width: int, kernel: Kernel) -> None:
        super().__init__()
        bands, frames, dilation = kernel
        padding = (frames // 2 * dilation, bands // 2)
        self.convolution = nn.Conv2d(width, width, (frames, bands), 1, padding, (dilation, 1))

    def forward(self, cells: Tensor) -> Tensor:
        return functional.relu(self.convolution(cells) + cells)


def residuals(width: int, kernels: tuple[Kernel, ...]) -> nn.Sequential:
    return nn.Sequential(*(Residual(width, kernel) for kernel in kernels))


def regrouped(cells: Tensor, places: int) -> Tensor:
    """The same numbers over more or fewer places along frequency. Nothing moves in memory."""
    width = int(cells.shape[1] * cells.shape[3]) // places
    return cells.permute(0, 2, 3, 1).reshape(len(cells), -1, places, width).permute(0, 3, 1, 2)


class DetailNetwork(nn.Module):
    """A U-net along frequency that keeps every frame, with dilated convolutions along time."""

    def __init__(self, design: Design = DESIGN) -> None:
        super().__init__()
        self.fold, self.places = design.fold, BANDS // design.fold
        fine, region, frame = design.fine_width, design.region_width, design.frame_width
        group = self.places // REGIONS
        self.stem = nn.Conv2d(FEATURES * design.fold, fine, (3, 1), padding=(1, 0))
        self.fine_before = residuals(fine, design.fine_before)
        self.to_regions = nn.Conv2d(group * fine, region, 1)
        self.region_before = residuals(region, design.region_before)
        self.to_frame = nn.Conv2d(REGIONS * region, frame, 1)
        self.frame_layers = residuals(frame, design.frame_layers)
        self.from_frame = nn.Conv2d(frame, REGIONS * region, 1)
        self.region_after = residuals(region, design.region_after)
        self.from_regions = nn.Conv2d(region, group * fine, 1)
        self.fine_after = residuals(fine, design.fine_after)
        self.bias_head = nn.Linear(fine, design.fold, bias=False)
        self.slope_head = nn.Linear(fine, design.fold, bias=False)
        nn.init.zeros_(self.bias_head.weight)
        nn.init.zeros_(self.slope_head.weight)

    def forward(self, power: Tensor, noise_db: Tensor, doubt_db: Tensor, mean_db: Tensor, odds: Tensor) -> Tensor:
        """Gains from 0 to 1; every tensor is (batch, frames, bands)."""
        power_db = decibels(power)
        # The noise from 200 Hz to 3.7 kHz, which every sample rate has, sets the scale of levels.
        reference_db = noise_db[:, :, 8:112].mean(2, keepdim=True)
        snr = ((power_db - noise_db) * 0.05).clamp(-1, 3)
        # Nearly linear in power around the noise, so that convolutions can average power there.
        presence = torch.sigmoid(snr * 4.6 - 1.4) * 4 - 1
        level = ((power_db - reference_db) * 0.02 + 0.3).clamp(-1, 3)
        usual = ((mean_db - noise_db) * 0.08).clamp(-1, 3)
        # Noise that is faint beside the whole sound may be the recording's own floor.
        standing = ((noise_db - (whole_level_db(powers(mean_db)) - 40)) * 0.04).clamp(-1, 3)
        # The judge never doubts by less than 0.3 dB, so a learned profile stands well apart, at -1.
        doubt = torch.minimum(doubt_db * 0.3, doubt_db * 10 - 1).clamp(max=3)
        planes = (snr, presence, level, doubt, usual, standing, (1 - odds / 6).clamp(max=3))
        features = torch.cat([plane.reshape(len(power), -1, self.places, self.fold) for plane in planes], 3)

        fine = self.fine_before(functional.relu(self.stem(features.permute(0, 3, 1, 2))))
        regions = self.region_before(functional.relu(self.to_regions(regrouped(fine, REGIONS))))
        frames = self.frame_layers(functional.relu(self.to_frame(regrouped(regions, 1))))
        regions = self.region_after(regions + regrouped(self.from_frame(frames), REGIONS))
        fine = self.fine_after(fine + regrouped(self.from_regions(regions), self.places))
        cells = fine.permute(0, 2, 3, 1)
        bias, slope = (head(cells).reshape(len(power), -1, BANDS) for head in (self.bias_head, self.slope_head))
        return torch.sigmoid(bias + (slope + 3) * snr)
