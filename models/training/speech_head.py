"""The controller's choice between the two detail networks."""

import torch
from torch import Tensor, nn
from torch.nn import functional

from bands import FINE_HZ, LOUDNESS_WEIGHTS
from noise_network import FINE_WIDTH, SCALED_ROWS, scaled_rows
from view import decibels, powers

SPEECH_CHANCES = (0.4, 0.6)
SPEECH_NOISE_DB = (-26, -23)
"""The speech network takes over between these chances and levels of noise. In fainter noise it is no better."""

RUMBLE_HZ = 80
"""Noise below this does not count toward that level: the general network removes more of it."""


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


def ramp(value: Tensor, low: float, high: float) -> Tensor:
    return ((value - low) / (high - low)).clamp(0, 1)


def noise_loudness_db(noise_db: Tensor, mean_db: Tensor, above_hz: float = 0) -> Tensor:
    """Against the whole sound's, as (batch, 1)."""
    weights = torch.from_numpy(LOUDNESS_WEIGHTS * (above_hz < FINE_HZ)).float()[:, None]
    return decibels(powers(noise_db) @ weights) - decibels(powers(mean_db) @ weights)


def speech_share(chance: Tensor, noise_db: Tensor, mean_db: Tensor) -> Tensor:
    """From 0 for the general detail network to 1 for the speech network."""
    loudness_db = noise_loudness_db(noise_db, mean_db, RUMBLE_HZ)
    return ramp(chance, *SPEECH_CHANCES) * ramp(loudness_db, *SPEECH_NOISE_DB)
