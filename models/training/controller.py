"""The controller: the noise spectrum, the gate's settings and the choice of detail network, from a view of ten seconds.

After Steinmetz, Walther and Reiss, "High-fidelity noise reduction with differentiable signal
processing", section 3.2, with a far smaller network.
"""

import torch
from torch import Tensor, nn
from torch.nn import functional

from bands import BARK_HZ, FINE_HZ, LOUDNESS_WEIGHTS, averaging, fine_to_bark
from spectra import QUANTILES
from view import LEVEL_ROWS, MEAN_ROW, RANGE_DB, ROWS, decibels, powers, view, whole_level_db

ANCHOR = 3
"""The quantile that the noise estimate is a correction to."""

LOWEST = (-12.0, 2.0, 0.0, 10.0, 50.0)
HIGHEST = (32.0, 10.0, 24.0, 1000.0, 250.0)
"""The paper's ranges: threshold offset (dB), ratio, knee (dB), attack and release (ms)."""

SPEECH_CHANCES = (0.4, 0.6)
SPEECH_NOISE_DB = (-26, -23)
"""The speech network takes over between these chances and levels of noise. In fainter noise it is no better."""

RUMBLE_HZ = 80
"""Noise below this does not count toward that level: the general network removes more of it."""

TRIM_DB = 24
FINE_WIDTH = 48
COARSE_WIDTH = 64
SCALED_ROWS = len(QUANTILES) + ROWS


def along_bands(inputs: int, outputs: int, size: int = 3, dilation: int = 1) -> nn.Conv2d:
    padding = (0, dilation * (size // 2))
    return nn.Conv2d(inputs, outputs, (1, size), padding=padding, dilation=(1, dilation))


def levelled(seen: Tensor) -> tuple[Tensor, Tensor]:
    """A view's levels in dB under the window's level, and that level as (batch, 1)."""
    level = whole_level_db(powers(seen[:, len(QUANTILES) - 1]))
    return (seen[:, :LEVEL_ROWS] - level[:, None]).clamp(min=-RANGE_DB), level


def scaled_rows(seen: Tensor) -> Tensor:
    """A view as the networks take it: (batch, SCALED_ROWS, bands), all of about unit size."""
    relative, _ = levelled(seen)
    spread = torch.tanh((relative - relative[:, ANCHOR, None]) / 20) * 4
    order = torch.tanh((seen[:, LEVEL_ROWS:] - 3) / 12) * 4
    return torch.cat([(relative[:, : len(QUANTILES)] + 25) / 25, spread, order], 1)


class NoiseNetwork(nn.Module):
    """A U-net along frequency, told at each scale what the whole spectrum is like."""

    def __init__(self) -> None:
        super().__init__()
        self.stem = along_bands(SCALED_ROWS, FINE_WIDTH)
        self.place = nn.Parameter(torch.zeros(1, FINE_WIDTH, 1, len(FINE_HZ)))
        self.before = along_bands(FINE_WIDTH, FINE_WIDTH)
        self.down = nn.Conv2d(FINE_WIDTH, COARSE_WIDTH, (1, 8), (1, 4), (0, 2))
        self.coarse = nn.ModuleList(
            along_bands(COARSE_WIDTH, COARSE_WIDTH, dilation=dilation) for dilation in (1, 2, 4, 8, 16, 1, 3, 1)
        )
        self.whole = nn.ModuleList(along_bands(COARSE_WIDTH, COARSE_WIDTH, 1) for _ in range(4))
        self.up = along_bands(COARSE_WIDTH, FINE_WIDTH, 1)
        self.after = nn.ModuleList(along_bands(FINE_WIDTH, FINE_WIDTH) for _ in range(2))
        self.head = along_bands(FINE_WIDTH, 2, 1)

    def forward(self, seen: Tensor) -> tuple[Tensor, Tensor, Tensor]:
        """The noise and its expected error in dB, and features for the heads."""
        relative, level = levelled(seen)
        anchor = relative[:, ANCHOR]
        fine = self.stem(scaled_rows(seen)[:, :, None].contiguous(memory_format=torch.channels_last))
        fine = functional.relu(fine + self.place)
        fine = fine + functional.relu(self.before(fine))
        coarse = functional.relu(self.down(fine))
        for index, layer in enumerate(self.coarse):
            update = layer(coarse)
            if index % 2:
                update = update + self.whole[index // 2](coarse.mean(3, keepdim=True))
            coarse = functional.relu(coarse + update)
        fine = fine + functional.interpolate(self.up(coarse), scale_factor=(1.0, 4.0))
        for layer in self.after:
            fine = fine + functional.relu(layer(fine))
        output = self.head(fine)[:, :, 0]
        noise_db = level + anchor + 8 * output[:, 0]
        doubt_db = 0.2 + 2 * functional.softplus(output[:, 1])
        return noise_db, doubt_db, fine[:, :, 0]


class GateHead(nn.Module):
    """The gate's settings and a trim of each threshold, from the noise network's features."""

    def __init__(self) -> None:
        super().__init__()
        self.stem = nn.Conv1d(FINE_WIDTH + len(QUANTILES) + 2, 48, 3, padding=1)
        self.place = nn.Parameter(torch.zeros(1, 48, len(BARK_HZ)))
        self.hidden = nn.Conv1d(48, 48, 3, padding=1)
        self.whole = nn.Linear(48, 48)
        self.trim_head = nn.Linear(48, 1)
        self.settings_head = nn.Linear(48, len(LOWEST))
        self.register_buffer("to_bark", torch.from_numpy(averaging(fine_to_bark()).T.copy()))

    def summary(self, seen: Tensor, noise_db: Tensor, doubt_db: Tensor, fine: Tensor) -> Tensor:
        """What the head sees, in Bark bands. It has no weights, so training computes it once."""
        relative, level = levelled(seen)
        noise = (noise_db - level)[:, None]
        extra = [(relative[:, : len(QUANTILES)] - noise).clamp(-20, 60) / 15, (noise + 40) / 25, doubt_db[:, None] / 3]
        return torch.cat([torch.tanh(fine / 4), *extra], 1) @ self.to_bark

    def forward(self, summary: Tensor) -> tuple[Tensor, Tensor]:
        bands = functional.relu(self.stem(summary) + self.place)
        bands = (bands + functional.relu(self.hidden(bands))).transpose(1, 2)
        whole = functional.relu(self.whole(bands.mean(1)))
        trim = self.trim_head(functional.relu(bands + whole[:, None] - 0.5))[:, :, 0]
        # The first guess is a gentle gate: offset 4 dB, ratio 3, knee 12 dB, 28 ms and 100 ms.
        share = torch.sigmoid(self.settings_head(whole) + torch.tensor([-0.5, -2, 0, -4, -1]))
        lowest, highest = torch.tensor(LOWEST), torch.tensor(HIGHEST)
        return lowest + share * (highest - lowest), TRIM_DB * torch.tanh(trim / 4)


class SpeechHead(nn.Module):
    """The log odds that a window holds speech and nothing else but noise."""

    def __init__(self) -> None:
        super().__init__()
        self.layers = nn.Sequential(
            nn.Conv1d(SCALED_ROWS + FINE_WIDTH, 32, 1),
            nn.ReLU(),
            nn.Conv1d(32, 48, 8, 4, 2),
            nn.ReLU(),
            nn.Conv1d(48, 48, 4, 4),
        )
        self.place = nn.Parameter(torch.zeros(1, 48, len(FINE_HZ) // 16))
        self.hidden = nn.Conv1d(48, 64, 3, padding=1)
        self.whole = nn.Linear(128, 48)
        self.head = nn.Linear(48, 1)

    def forward(self, seen: Tensor, fine: Tensor) -> Tensor:
        regions = self.layers(torch.cat([scaled_rows(seen), torch.tanh(fine / 4)], 1))
        regions = functional.relu(self.hidden(functional.relu(regions + self.place)))
        return self.head(functional.relu(self.whole(torch.cat([regions.mean(2), regions.amax(2)], 1))))


def speech_share(chance: Tensor, noise_db: Tensor, mean_db: Tensor) -> Tensor:
    """From 0 for the general detail network to 1 for the speech network."""

    def ramp(value: Tensor, low: float, high: float) -> Tensor:
        return ((value - low) / (high - low)).clamp(0, 1)

    weights = torch.from_numpy(LOUDNESS_WEIGHTS * (FINE_HZ > RUMBLE_HZ)).float()[:, None]
    noise, whole = (decibels(powers(level_db) @ weights) for level_db in (noise_db, mean_db))
    return ramp(chance, *SPEECH_CHANCES) * ramp(noise - whole, *SPEECH_NOISE_DB)


class Controller(nn.Module):
    """All three parts, as exported. Makeup is held at 0 dB, which leaves clean sound at its level."""

    def __init__(self) -> None:
        super().__init__()
        self.noise = NoiseNetwork()
        self.gate = GateHead()
        self.speech = SpeechHead()

    def forward(self, power: Tensor, quantiles: Tensor, close_quantiles: Tensor) -> tuple[Tensor, ...]:
        seen = view(power, quantiles, close_quantiles)
        noise_db, doubt_db, fine = self.noise(seen)
        settings, trim_db = self.gate(self.gate.summary(seen, noise_db, doubt_db, fine))
        share = speech_share(torch.sigmoid(self.speech(seen, fine)), noise_db, seen[:, MEAN_ROW])
        return noise_db, doubt_db, functional.pad(settings, (0, 1)), trim_db, share
