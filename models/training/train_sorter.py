"""The controller's speech head, which chooses between the two detail networks."""

from pathlib import Path

import torch
from torch import Tensor
from torch.nn import functional

from controller import Controller
from mixture import draw_mixtures
from optimiser import fit
from sampler import Sampler
from train_noise import BATCH, LEVELS_PER_SCENE, SHORTEST_FRAMES, recoloured
from view import BANDS, LEVEL_ROWS, ROWS


def draw_examples(sampler: Sampler, scenes: int) -> tuple[Tensor, Tensor]:
    """Views as (examples, ROWS, bands), and 1 for each that is of speech alone."""
    views = torch.empty(scenes, LEVELS_PER_SCENE, ROWS, BANDS, dtype=torch.float16)
    labels = torch.empty(scenes, LEVELS_PER_SCENE)
    for scene in range(scenes):
        mixtures = draw_mixtures(sampler, SHORTEST_FRAMES, LEVELS_PER_SCENE)
        views[scene] = torch.stack([mixture.view for mixture in mixtures])
        labels[scene] = mixtures[0].scene.sound.is_speech_alone
    return views.flatten(0, 1), labels.flatten()


def train_sorter(controller: Controller, examples: tuple[Tensor, Tensor], steps: int, checkpoint: Path) -> None:
    """Fits the speech head, with the noise network frozen."""
    views, labels = examples

    def next_loss() -> Tensor:
        chosen = torch.randint(len(views), (BATCH,))
        seen = recoloured(views[chosen], LEVEL_ROWS)
        with torch.no_grad():
            _, _, fine = controller.noise(seen)
        return functional.binary_cross_entropy_with_logits(controller.speech(seen, fine)[:, 0], labels[chosen])

    fit(controller.speech, next_loss, steps, 0.006, checkpoint)
