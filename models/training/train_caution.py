"""The controller's caution head, trained last, on what the exported detail networks do to whole scenes."""

from pathlib import Path
from typing import NamedTuple

import numpy as np
import torch
from torch import Tensor

from bands import FINE_HZ, FINE_SHARE
from caution_head import CAUTION_ROWS, CautionHead
from caution_tables import TABLE_ROWS, error_tables, looked_up
from controller import Controller
from exported_detail import ExportedDetail
from mixture import draw_mixtures, mixed_power
from objective import TRANSPARENT
from optimiser import fit
from sampler import Sampler
from view import BANDS, MEAN_ROW

LEVELS_PER_SCENE = 4
SHORTEST_FRAMES, MOST_FRAMES = 24, 240
BATCH, RATE, LONGEST_GRADIENT = 64, 0.004, 5
WEIGHT_PER_DB = 0.8
HARM = 2
"""How much more a decibel costs, once a result is 1 dB worse than its input."""

HARM_POWER = 0.7
"""That cost flattens, so that a few pieces which nothing could tell from noise do not make the head timid."""

MEL_WIDTHS = np.gradient(np.log(700 + FINE_HZ)).reshape(-1, 2).sum(1)
PAIR_SHARE = torch.from_numpy(MEL_WIDTHS / MEL_WIDTHS.sum()).float()


class Examples(NamedTuple):
    """What the head sees, and the two tables of what would come of each caution."""

    rows: Tensor
    errors: Tensor
    distances: Tensor


@torch.no_grad()
def draw_examples(controller: Controller, detail: ExportedDetail, sampler: Sampler, scenes: int) -> Examples:
    count = scenes * LEVELS_PER_SCENE
    examples = Examples(
        torch.empty(count, CAUTION_ROWS, BANDS, dtype=torch.float16),
        torch.empty(count, TABLE_ROWS, BANDS),
        torch.empty(count, TABLE_ROWS, BANDS // 2),
    )
    for first in range(0, count, LEVELS_PER_SCENE):
        mixtures = draw_mixtures(sampler, SHORTEST_FRAMES, LEVELS_PER_SCENE)
        scene, seen = mixtures[0].scene, torch.stack([mixture.view for mixture in mixtures])
        frames = min(MOST_FRAMES, 2 * int(scene.length - 1))
        products = scene.products(
            sampler.random.uniform(0, scene.length - frames / 2) + np.arange(frames) / 2, "detail"
        )
        judged = controller.judge(seen)
        guides = torch.stack([judged.noise_db, judged.doubt_db, seen[:, MEAN_ROW]], 1).numpy()
        for level, mixture in enumerate(mixtures):
            scaled = products * mixture.scales[:, None, None]
            gain = detail.gain(mixed_power(scaled), guides[level], judged.speech_share[level].item())
            parts = (judged.caution_rows[level], *map(torch.from_numpy, error_tables(gain, scaled)))
            for column, part in zip(examples, parts, strict=True):
                column[first + level] = part
    return examples


def caution_loss(caution: Tensor, examples: Examples) -> Tensor:
    """As the detail networks', but over five seconds, where harm is not lost in the scatter of a short excerpt."""
    share = torch.from_numpy(FINE_SHARE)
    before, after = examples.errors[:, -1] @ share, looked_up(examples.errors, caution) @ share
    rest = TRANSPARENT + 0.03 * before
    error_db = 10 * ((after + rest) / (before + rest)).log10()
    harm = (error_db.clamp(min=1) ** HARM_POWER - 1) / HARM_POWER
    distance = looked_up(examples.distances, caution.unflatten(1, (-1, 2)).mean(2)) @ PAIR_SHARE
    mel = distance / (0.1 + 0.5 * examples.distances[:, -1] @ PAIR_SHARE)
    return (mel + WEIGHT_PER_DB * (error_db + HARM * harm)).mean()


def train_caution(head: CautionHead, examples: Examples, steps: int, checkpoint: Path) -> None:
    """A long run learns the harmed pieces by heart, and protects new ones less."""

    def next_loss() -> Tensor:
        chosen = torch.randint(len(examples.rows), (BATCH,))
        batch = Examples(*(column[chosen] for column in examples))
        return caution_loss(head(batch.rows.float()), batch)

    fit(head, next_loss, steps, RATE, checkpoint, LONGEST_GRADIENT)
