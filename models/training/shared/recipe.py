"""The command line that every model's recipe has."""

import argparse
import warnings
from dataclasses import dataclass
from pathlib import Path

import torch

from shared.sources.prepare import prepare

ROOT = Path(__file__).resolve().parents[3]


@dataclass(frozen=True)
class Recipe:
    corpus: Path
    work: Path
    project: Path
    seed: int
    effort: float

    @property
    def bank(self) -> Path:
        return self.work / "bank"

    def scaled(self, count: int) -> int:
        """A count of steps or scenes, at this effort."""
        return max(1, round(count * self.effort))

    def capped(self, count: int) -> int:
        """The size of a pool or a sample, which only a short run changes."""
        return min(count, self.scaled(count))

    def start(self, name: str) -> Path:
        """An earlier model that training goes on from, if the work folder has one."""
        return self.work / "start" / f"{name}.onnx"

    def model(self, name: str) -> Path:
        return self.project / "models" / f"{name}.onnx"

    def vectors(self, name: str) -> Path:
        return self.project / "test" / "fixtures" / "models" / f"{name}.json"


def start_recipe(description: str | None, needs_bank: bool = True) -> Recipe:
    """Reads the arguments, fills what the bank lacks, and seeds PyTorch."""
    epilog = (
        "Each stage leaves a checkpoint in the work folder and is skipped if that exists: delete it to train again."
    )
    parser = argparse.ArgumentParser(description=description, epilog=epilog)
    parser.add_argument("corpus", type=Path, help="a folder of audio with a manifest.csv")
    parser.add_argument("work", type=Path, help="a folder for about 35 GB of audio and checkpoints")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--effort", type=float, default=1, help="scales the length of every stage")
    parser.add_argument("--project", type=Path, default=ROOT, help="where models/ and test/ are written")
    arguments = parser.parse_args()
    recipe = Recipe(arguments.corpus, arguments.work, arguments.project, arguments.seed, arguments.effort)

    # Small networks gain little from threads, and one thread makes a run repeatable.
    torch.set_num_threads(1)
    torch.set_flush_denormal(True)
    warnings.simplefilter("ignore", torch.jit.TracerWarning)
    if needs_bank:
        prepare(arguments.corpus, recipe.work / "packages", recipe.bank, recipe.seed)
    torch.manual_seed(recipe.seed)
    return recipe
