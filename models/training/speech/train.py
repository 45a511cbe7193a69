"""Trains an earlier speech network, or else the work folder's detail network, further on voices."""

from detail.network import DetailNetwork
from detail.train import train_detail
from shared.optimiser import load_stage
from shared.recipe import Recipe, start_recipe

STEPS, RATE = 10000, 0.0013
PROGRAMMES = {"voice": 0.9, "voice over music": 0.03, "hard bed": 0.03, "music": 0.03, "handover": 0.01}


def train(recipe: Recipe) -> None:
    network = DetailNetwork()
    if not recipe.start("speech").exists():
        load_stage(network, recipe.work / "detail.pt")
    train_detail(recipe, "speech", network, PROGRAMMES, recipe.seed + 5, recipe.scaled(STEPS), RATE)


if __name__ == "__main__":
    train(start_recipe(__doc__))
