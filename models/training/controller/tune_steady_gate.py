"""Finds the one setting of the gate that serves best when the noise is known.

It is STEADY_GATE in src-main/processors/denoise/policy.ts.
Usage: python -m controller.tune_steady_gate BANK
"""

import sys
from pathlib import Path

import torch
from torch import Tensor

from controller.network import HIGHEST, LOWEST, Controller
from controller.train_gate import BATCH, HARM, LOSS_HZ, WEIGHT_PER_DB, draw_examples, gate_loss
from shared.bank import read_bank
from shared.scenes.objective import Objective
from shared.scenes.sampler import Sampler

SCENES = 300
STEPS = 200


def steady_settings(bank: Path) -> Tensor:
    """Threshold offset, ratio, knee, attack and release."""
    torch.manual_seed(1)
    examples = draw_examples(Controller(), Sampler(read_bank(bank, "train"), 1), SCENES)
    objective = Objective(LOSS_HZ, WEIGHT_PER_DB, HARM)
    lowest, highest = torch.tensor(LOWEST), torch.tensor(HIGHEST)
    logits = torch.tensor([-0.5, -2, 0, -4, -1], requires_grad=True)
    optimiser = torch.optim.Adam([logits])
    for step in range(STEPS):
        batch = [examples[index] for index in torch.randint(len(examples), (BATCH,)).tolist()]
        to_true_db = torch.stack([example.true_noise_db - example.noise_db for example in batch])
        optimiser.zero_grad()
        gate_loss(objective, batch, lowest.lerp(highest, logits.sigmoid()).expand(BATCH, -1), to_true_db).backward()
        optimiser.param_groups[0]["lr"] = 0.1 * (1 - step / STEPS)
        optimiser.step()
    return lowest.lerp(highest, logits.detach().sigmoid())


if __name__ == "__main__":
    print(steady_settings(Path(sys.argv[1])).round(decimals=1).tolist())
