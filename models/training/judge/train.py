"""Trains the judge on fresh mixtures, after the exported controller, and writes it beside that."""

from collections.abc import Callable, Iterator
from pathlib import Path

import numpy as np
import torch
from torch import Tensor
from torch.nn import functional

from controller.network import FEATURES
from judge.cases import Truth, draw_cases
from judge.network import ExportedJudge, Judge, Verdict
from judge.programmes import Lesson, ProgrammeSampler
from judge.view import FROM_REGIONS, STEP_FRAMES, Seen
from shared.bank import read_bank
from shared.export import export, open_model, simplify
from shared.optimiser import drawn_ahead, fit, stage
from shared.recipe import Recipe, start_recipe
from shared.scenes.bands import CLOSE_HZ, FINE_HZ, FINE_SHARE
from shared.scenes.view import RANGE_DB, decibels, powers

BATCH = 16
LEVELS_PER_SCENE, USES = 3, 2
"""A case costs as much to make as to learn from, so each is used twice."""

CASES_AT_ONCE = 1024
WINDOW_STEPS = {32: 0.85, 16: 0.09, 6: 0.04, 2: 0.02}

UNSEEN_DB, UNSEEN_SPAN_DB = 4, 30
"""Noise that is not at the estimate lies at least so far under it, and about evenly over so many decibels."""

KINDS_WEIGHT, HARM_WEIGHT = 0.7, 0.7
HARMLESS = 10 ** (-50 / 10)
"""Error under this share of the window's level is not worth care."""

TETHER_PER_DB = 0.004
"""Unseen noise says nothing of the level, which would run away upwards. This holds it to the controller's."""


def batches(sampler: ProgrammeSampler, recipe: Recipe) -> Iterator[tuple[Seen, Truth]]:
    """Shuffled, so that one scene's levels fall in different batches."""
    controller = open_model(recipe.model("controller"))
    waiting: dict[int, list[tuple[Seen, Truth]]] = {steps: [] for steps in WINDOW_STEPS}
    while True:
        steps = int(sampler.random.choice(list(WINDOW_STEPS), p=list(WINDOW_STEPS.values())))
        pool = waiting[steps]
        while len(pool) < max(BATCH, recipe.capped(CASES_AT_ONCE)):
            gap = min(2, sampler.random.uniform(1.1, 2.7)) if steps == max(WINDOW_STEPS) else 1
            pool += USES * list(draw_cases(sampler, controller, steps, gap, LEVELS_PER_SCENE))
        seen, truths = zip(*(pool.pop(sampler.random.integers(len(pool))) for _ in range(BATCH)), strict=True)
        yield Seen(*map(torch.cat, zip(*seen, strict=True))), Truth(*map(torch.cat, zip(*truths, strict=True)))


def importance(noise_db: Tensor, odds: Tensor) -> Tensor:
    """A band counts most where it holds much of the floor, or of the part of it that is likely noise."""
    floor = powers(noise_db.clamp(max=40)) * torch.from_numpy(FINE_SHARE)
    shares = [each / (each.sum(2, keepdim=True) + 1e-6) for each in (floor, floor * torch.sigmoid(odds))]
    # An empty band is easy, and would otherwise draw the most care.
    return (0.35 + 5 * shares[0].sqrt() + 9 * shares[1].sqrt()) * torch.sigmoid((noise_db + RANGE_DB - 8) / 3)


def true_noise_db(truth: Truth) -> Tensor:
    """As (batch, steps, bands)."""
    return decibels(truth.noise)[:, None] + decibels(truth.swell.clamp(min=1e-4)) @ FROM_REGIONS


def verdict_loss(verdict: Verdict, seen: Seen, truth: Truth) -> Tensor:
    """The mixture's likelihood, with a Laplace error where the noise is seen, and that of the kinds."""
    level_db, doubt_db = seen.level_db[:, None], verdict.doubt_db[:, None]
    noise_db, odds = verdict.at_steps()
    under_db = noise_db - torch.maximum(true_noise_db(truth), level_db - RANGE_DB - 10)
    found = functional.logsigmoid(odds) - under_db.abs() / doubt_db - (2 * doubt_db).log()
    unseen = (
        functional.logsigmoid(-odds) + functional.logsigmoid(under_db.detach() - UNSEEN_DB) - np.log(UNSEEN_SPAN_DB)
    )
    weights = importance((noise_db - level_db).detach(), odds.detach())
    tether = TETHER_PER_DB * (noise_db - seen.noise_db[:, None]).abs()
    likelihood = (torch.logaddexp(found, unseen) * weights - tether).mean(2)
    kinds = functional.binary_cross_entropy_with_logits(verdict.kinds, truth.kinds, reduction="none").sum(2)
    return ((KINDS_WEIGHT * kinds - likelihood) * truth.open).mean()


def wary_loss(verdict: Verdict, seen: Seen, truth: Truth) -> Tensor:
    """Likelihood costs both errors alike. This adds the wanted sound that would go, in bels over the true noise."""
    noise_db, odds = verdict.at_steps()
    shares = torch.from_numpy(FINE_SHARE) * truth.open[:, :, None]
    found, true = (powers(db - seen.level_db[:, None]) * shares for db in (noise_db.detach(), true_noise_db(truth)))
    taken = (torch.sigmoid(odds).square() * functional.relu(found - 2 * true)).sum(2).mean(1)
    harm = torch.log10(1 + taken / (true.sum(2).mean(1) + HARMLESS))
    return verdict_loss(verdict, seen, truth) + HARM_WEIGHT * harm.mean()


def export_judge(judge: Judge, path: Path) -> None:
    bands = len(FINE_HZ)
    shapes = ((8 * STEP_FRAMES, bands), (8, len(CLOSE_HZ)), (bands,), (bands,), (FEATURES, bands))
    inputs = {name: torch.ones(1, *shape) for name, shape in zip(ExportedJudge.INPUTS, shapes, strict=True)}
    lengths = {"power": "frames"} | dict.fromkeys(("closePower", "swellDb", "oddsShift", "scenes"), "steps")
    export(ExportedJudge(judge), inputs, list(ExportedJudge.OUTPUTS), lengths, path)
    simplify(path)


def train(recipe: Recipe) -> None:
    clips = read_bank(recipe.bank, "train")
    judge = Judge().to(memory_format=torch.channels_last)

    def run(name: str, lesson: Lesson, loss: Callable[..., Tensor], steps: int, rate: float, fall: float = 1) -> None:
        def next_loss(supply: Iterator[tuple[Seen, Truth]]) -> Tensor:
            seen, truth = next(supply)
            return loss(judge(seen), seen, truth)

        def fit_judge(checkpoint: Path) -> None:
            supply = drawn_ahead(batches(ProgrammeSampler(clips, recipe.seed + lesson, lesson), recipe))
            fit(judge, lambda: next_loss(supply), recipe.scaled(steps), rate, checkpoint, 3, fall)

        stage(judge, recipe.work / f"{name}.pt", fit_judge)

    run("judge", Lesson.USUAL, verdict_loss, 13000, 0.004, fall=0.5)
    run("wary-judge", Lesson.HARD, wary_loss, 13000, 0.002)
    run("bed-judge", Lesson.BEDS, wary_loss, 6000, 0.0012)
    run("heavy-judge", Lesson.HEAVY, wary_loss, 8000, 0.0012)
    # The last lesson costs some of the others, such as a hall's bass. Halfway back, the judge has both.
    before = torch.load(recipe.work / "bed-judge.pt")
    judge.load_state_dict({name: (weight + before[name]) / 2 for name, weight in judge.state_dict().items()})
    export_judge(judge, recipe.model("judge"))


if __name__ == "__main__":
    train(start_recipe(__doc__))
