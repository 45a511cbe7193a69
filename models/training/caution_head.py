"""How far to hold the detail networks back in each band, or to urge them on.

Those networks see a second of sound and a noise estimate. Whether the estimate is right, or is of
a hall, a drone or a wash in the music, shows in the whole window, if anywhere.
"""

import torch
from torch import Tensor, nn
from torch.nn import functional

from bands import FINE_SHARE
from noise_network import FINE_WIDTH, levelled, scaled_rows
from speech_head import SPEECH_CHANCES, noise_loudness_db, ramp
from view import BANDS, LEVEL_ROWS, MEAN_ROW, ROWS, decibels, powers, whole_level_db

LEAST_CAUTION, MOST_CAUTION = -2, 6
"""The range of what is added to a gain's log odds."""

COMPARED_ROWS = [0, 1, 3, 5, 7, 9, 10]
"""The view's levels that are set against the noise: five quantiles and the two means of quiet frames."""

ORDER_ROWS = ROWS - LEVEL_ROWS
CAUTION_ROWS = 8 + len(COMPARED_ROWS) + ORDER_ROWS + FINE_WIDTH
BAND_NOISE_ROW, SPEECH_CHANCE_ROW = 1, 4
WIDTH = 32
REGION_BANDS = 8


def caution_rows(
    seen: Tensor, noise_db: Tensor, doubt_db: Tensor, fine: Tensor, speech: tuple[Tensor, Tensor]
) -> Tensor:
    """(batch, CAUTION_ROWS, bands). `speech` is the chance of speech and the speech network's share."""
    relative, level = levelled(seen)
    mean_db = seen[:, MEAN_ROW]
    under_db = noise_db - whole_level_db(powers(mean_db))
    band_noise = powers(under_db) * torch.from_numpy(FINE_SHARE)
    loudness_db = noise_loudness_db(noise_db, mean_db)
    totals = [(db.clamp(min=-70) + 30) / 10 for db in (decibels(band_noise.sum(1, keepdim=True)), loudness_db)]
    own = [
        under_db.clamp(-85, 30) / 20 + 1.5,
        (decibels(band_noise).clamp(min=-90) + 50) / 15,
        (mean_db - noise_db).clamp(-10, 60) / 15,
        doubt_db / 3,
        *(value.expand(-1, BANDS) for value in (*speech, *totals)),
    ]
    compared = (relative[:, COMPARED_ROWS] - (noise_db - level)[:, None]).clamp(-20, 60) / 15
    return torch.cat([torch.stack(own, 1), compared, scaled_rows(seen)[:, -ORDER_ROWS:] / 2, torch.tanh(fine / 4)], 1)


class CautionHead(nn.Module):
    """Bands, regions of them, and a summary that dwells on the bands that hold most noise. It starts at 0."""

    def __init__(self) -> None:
        super().__init__()
        self.stem = nn.Conv1d(CAUTION_ROWS, WIDTH, 1)
        self.place = nn.Parameter(torch.zeros(1, WIDTH, BANDS))
        self.down = nn.Conv1d(WIDTH, WIDTH, REGION_BANDS, REGION_BANDS)
        self.hidden = nn.Conv1d(WIDTH, WIDTH, 3, padding=1)
        self.whole = nn.Linear(3 * WIDTH, WIDTH)
        self.up = nn.Conv1d(WIDTH, WIDTH, 1)
        self.beside = nn.Conv1d(WIDTH, WIDTH, 1)
        self.head = nn.Conv1d(WIDTH, 1, 1)
        for weight in self.head.parameters():
            nn.init.zeros_(weight)

    def forward(self, rows: Tensor) -> Tensor:
        bands = functional.relu(self.stem(rows) + self.place)
        regions = functional.relu(self.down(bands))
        regions = regions + functional.relu(self.hidden(regions))
        noisiest = (bands * torch.softmax(2 * rows[:, BAND_NOISE_ROW], 1)[:, None]).sum(2)
        whole = self.whole(torch.cat([regions.mean(2), regions.amax(2), noisiest], 1))
        regions = self.up(functional.relu(regions + whole[:, :, None]))
        spread = functional.interpolate(regions, scale_factor=float(REGION_BANDS), mode="linear")
        output = self.head(functional.relu(self.beside(bands) + spread))[:, 0]
        caution = (LEAST_CAUTION + functional.softplus(output + 1.85)).clamp(max=MOST_CAUTION)
        # What is steady under a voice is noise, even if the recording came with it.
        return caution * (1 - ramp(rows[:, SPEECH_CHANCE_ROW], *SPEECH_CHANCES))
