"""Trains the detail network on the estimates of the exported controller and judge, and writes it."""

from collections.abc import Iterator
from itertools import islice
from pathlib import Path

import numpy as np
import torch
from torch import Tensor

from detail.examples import Batch, Examples
from detail.export import export_detail
from detail.network import DetailNetwork
from detail.waveform import hann_power, overlap_added, spread
from judge.programmes import Lesson, ProgrammeSampler
from shared.bank import read_bank
from shared.optimiser import fit, stage
from shared.recipe import Recipe, start_recipe
from shared.scenes.objective import Objective
from shared.scenes.sampler import BIN_HZ
from shared.scenes.spectra import FRAME
from shared.scenes.view import powers
from shared.start import start_from

STEPS, RATE = 7000, 0.0013
PROGRAMMES = {"music": 0.84, "voice over music": 0.06, "voice": 0.06, "handover": 0.02, "events": 0.02}
FLOOR_CHANCES = (0.35, 0.35)
BATCHES_AT_ONCE = 128
CALIBRATION_BATCHES = 24
WEIGHT_PER_DB, HARM = 0.4, 1
LONGEST_GRADIENT = 10
"""A batch that harms an excerpt has a gradient many times the usual length, and should count for more."""

FLOOR_DB = -42
"""At full depth, gains are raised to this in the loss: the engine's floor hides what lies below."""


def detail_objective() -> Objective:
    return Objective(np.arange(FRAME // 2 + 1, dtype=np.float64) * BIN_HZ[0], WEIGHT_PER_DB, HARM)


def detail_loss(network: DetailNetwork, objective: Objective, batch: Batch) -> Tensor:
    """Judged on samples. Spreading and overlap-add smooth the gains, which a loss on bands would not know."""
    gain, floor = network(*batch.told.unbind(1)), powers(FLOOR_DB * batch.depth)
    gain = spread((floor + (1 - floor) * gain.square()).sqrt(), batch.places)
    sound, noise = (batch.spectra * batch.amplitudes[:, :, None, None]).unbind(1)
    clean, noisy, treated = map(overlap_added, (sound, sound + noise, (sound + noise) * gain))
    errors = (noisy - clean).square().mean(1), (treated - clean).square().mean(1)
    heard = hann_power(clean), hann_power(noisy), hann_power(treated)
    return objective.of_result(heard, errors, spread(batch.means, batch.places))


def train_detail(
    recipe: Recipe, name: str, network: DetailNetwork, programmes: dict[str, float], seed: int, steps: int, rate: float
) -> None:
    clips = read_bank(recipe.bank, "train")
    start_from(network, recipe.start(name))
    network.to(memory_format=torch.channels_last)

    def supply(seed: int) -> Iterator[Batch]:
        sampler = ProgrammeSampler(clips, seed, Lesson.HEAVY, FLOOR_CHANCES)
        examples = Examples(sampler, recipe.model(name).parent, programmes, name == "speech")
        return examples.batches(recipe.capped(BATCHES_AT_ONCE))

    def fit_network(checkpoint: Path) -> None:
        objective, drawn = detail_objective(), supply(seed)
        fit(network, lambda: detail_loss(network, objective, next(drawn)), steps, rate, checkpoint, LONGEST_GRADIENT)

    stage(network, recipe.work / f"{name}.pt", fit_network)
    torch.manual_seed(recipe.seed)
    export_detail(network, islice(supply(recipe.seed + 3), recipe.capped(CALIBRATION_BATCHES)), recipe.model(name))


def train(recipe: Recipe) -> None:
    train_detail(recipe, "detail", DetailNetwork(), PROGRAMMES, recipe.seed + 2, recipe.scaled(STEPS), RATE)


if __name__ == "__main__":
    train(start_recipe(__doc__))
