"""Trains the noise network and then the gate's head, and writes the controller."""

from pathlib import Path

import torch

from controller import train_gate, train_noise
from controller.network import Controller
from shared.bank import read_bank
from shared.export import export, simplify
from shared.optimiser import stage
from shared.recipe import Recipe, start_recipe
from shared.scenes.bands import CLOSE_HZ, FINE_HZ
from shared.scenes.sampler import Sampler
from shared.scenes.spectra import CLOSE_QUANTILES, QUANTILES

NOISE_SCENES, NOISE_STEPS = 150000, 45000
GATE_SCENES, GATE_STEPS = 5000, 2000
CONTROLLER_OUTPUTS = ["noiseDb", "doubtDb", "parameters", "trimDb", "features"]


def export_controller(controller: Controller, path: Path) -> None:
    inputs = {
        "power": torch.ones(1, 64, len(FINE_HZ)),
        "quantiles": torch.ones(1, len(QUANTILES), len(FINE_HZ)),
        "closeQuantiles": torch.ones(1, len(CLOSE_QUANTILES), len(CLOSE_HZ)),
    }
    export(controller, inputs, CONTROLLER_OUTPUTS, {"power": "frames"}, path)
    simplify(path)


def train(recipe: Recipe) -> None:
    clips, controller = read_bank(recipe.bank, "train"), Controller()
    controller.noise.to(memory_format=torch.channels_last)

    def fit_noise(checkpoint: Path) -> None:
        sampler = Sampler(clips, recipe.seed)
        examples = train_noise.draw_examples(sampler, recipe.scaled(NOISE_SCENES))
        train_noise.train_noise(controller.noise, examples, recipe.scaled(NOISE_STEPS), checkpoint)

    def fit_gate(checkpoint: Path) -> None:
        sampler = Sampler(clips, recipe.seed + 1)
        examples = train_gate.draw_examples(controller, sampler, recipe.scaled(GATE_SCENES))
        train_gate.train_gate(controller, examples, recipe.scaled(GATE_STEPS), checkpoint)

    stage(controller.noise, recipe.work / "noise.pt", fit_noise)
    stage(controller.gate, recipe.work / "gate.pt", fit_gate)
    export_controller(controller, recipe.model("controller"))


if __name__ == "__main__":
    train(start_recipe(__doc__))
