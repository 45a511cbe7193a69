"""Trains the network from a corpus folder. $STILLROOM_MODELS must hold the speech model, and the engines be built."""

from collections import defaultdict
from collections.abc import Callable
from pathlib import Path

import numpy as np
import torch
from torch import Tensor

from shared.export import export
from shared.optimiser import fit, stage
from shared.recipe import Recipe, start_recipe
from shared.start import start_from
from voice.examples import BANDS, Example, examples, kind_of
from voice.network import BlendNetwork

TRAINING_SCENES, VALIDATION_SCENES = 900, 72
STEPS, RATE = 1000, 0.004
BATCH, FRAMES, SETTLING_FRAMES = 5, 360, 60
PRE_ROLL_FRAMES = 200
BAND_BINS = torch.tensor([*[2] * 13, 5, 5, 7, 7, 8, 10, 12, 13, 15, 18, 20, 24, 28, 31, 37, 42, 50, 56, 67])
HEARD_POWER = 2.5e-3
"""That of a frame of speech, summed over bins, at the level that the networks hear."""
COMPRESSION = 0.3
FAINTEST = 4e-10
BURIED = 0.01


def powers(shares: Tensor, products: Tensor) -> tuple[Tensor, Tensor, Tensor]:
    """In each cell, that of the result, of what was wanted, and of their difference."""

    def product(a: int, b: int) -> Tensor:
        return products[:, :, max(a, b) * (max(a, b) + 1) // 2 + min(a, b)]

    share = shares.unbind(2)
    removed = sum((2 - (a == b)) * share[a] * share[b] * product(a, b) for a in range(3) for b in range(a + 1))
    result, error = (product(n, n) - 2 * sum(share[a] * product(a, n) for a in range(3)) + removed for n in (0, 3))
    wanted = product(0, 0) - 2 * product(0, 3) + product(3, 3)
    return result.clamp(min=0), wanted.clamp(min=0), error.clamp(min=0)


def errors_db(shares: Tensor, products: Tensor) -> tuple[Tensor, Tensor]:
    """For each scene, the plain error and that of compressed magnitudes, which counts quiet cells as the ear does."""
    result, wanted, error = powers(shares, products)
    plain = (error * BAND_BINS).sum(2).mean(1) / HEARD_POWER
    # A voice's own floor is not wanted back from under the noise.
    wanted = wanted * wanted / (wanted + BURIED * products[:, :, -1] + FAINTEST)
    got, meant = ((each + FAINTEST) ** (COMPRESSION / 2) for each in (result, wanted))
    heard = ((got - meant).square() * BAND_BINS.sqrt()).sum(2).mean(1)
    return 10 * (plain + 2e-5).log10(), 10 * (heard + 4.5e-4).log10()


def fit_network(network: BlendNetwork, scenes: list[Example], recipe: Recipe, checkpoint: Path) -> None:
    random = np.random.default_rng(recipe.seed)

    def crop(scene: Example) -> Example:
        start = random.integers(PRE_ROLL_FRAMES - 2 * SETTLING_FRAMES, len(scene.snr_db) - FRAMES)
        return Example(scene.products[start : start + FRAMES], scene.snr_db[start : start + FRAMES], scene.drying)

    def next_loss() -> Tensor:
        batch = [crop(scenes[at]) for at in random.integers(len(scenes), size=BATCH)]
        products, snr_db, drying = (torch.from_numpy(np.stack(part)) for part in zip(*batch, strict=True))
        # The level is moved, since a long recording's voices are not all at its mean.
        shares = network(products[:, :, :6] * 10 ** (0.4 * torch.randn(BATCH, 1, 1, 1)), snr_db, drying[:, 0])
        plain, heard = errors_db(shares[:, SETTLING_FRAMES:], products[:, SETTLING_FRAMES:])
        return (0.5 * plain + 0.5 * heard).mean()

    fit(network.train().to(memory_format=torch.channels_last), next_loss, recipe.scaled(STEPS), RATE, checkpoint)


def validate(network: BlendNetwork, scenes: dict[int, Example]) -> None:
    def fixed(*shares: float) -> Callable[..., Tensor]:
        return lambda *_: torch.tensor(shares)[None, None, :, None]

    ways = {"as it is": fixed(0, 0, 0), "model": fixed(0, 1, 0), "denoiser": fixed(0, 0, 1), "mean": fixed(0, 0.5, 0.5)}
    for name, way in (ways | {"network": network.eval()}).items():
        by_kind = defaultdict(list)
        for index, scene in scenes.items():
            products, snr_db, drying = (torch.from_numpy(part)[None] for part in scene)
            shares = way(products[:, :, :6], snr_db, drying[0]).expand(1, len(scene.snr_db), 3, BANDS)
            by_kind[kind_of(index)].append(torch.cat(errors_db(*(x[:, PRE_ROLL_FRAMES:] for x in (shares, products)))))
        means = {kind: torch.stack(rows).mean(0) for kind, rows in by_kind.items()}
        print(f"{name}:", "; ".join(f"{kind} {plain:.1f}, {heard:.1f}" for kind, (plain, heard) in means.items()))


def export_network(network: BlendNetwork, path: Path) -> None:
    inputs = {"products": torch.zeros(1, 300, 6, BANDS), "snrDb": torch.zeros(1, 300), "drying": torch.zeros(1)}
    export(network, inputs, ["shares"], dict.fromkeys(["products", "snrDb", "shares"], "frames"), path)


def train(recipe: Recipe) -> None:
    network = BlendNetwork()
    start_from(network, recipe.start("voice"))

    def learn(checkpoint: Path) -> None:
        fit_network(network, examples(recipe, "train", range(recipe.scaled(TRAINING_SCENES))), recipe, checkpoint)

    stage(network, recipe.work / "voice.pt", learn)
    with torch.no_grad():
        validate(network, dict(enumerate(examples(recipe, "validation", range(recipe.capped(VALIDATION_SCENES))))))
        export_network(network, recipe.model("voice"))


if __name__ == "__main__":
    train(start_recipe(__doc__, needs_bank=False))
