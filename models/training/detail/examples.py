"""Fresh mixtures for a detail network, with what the engine would tell it: the judge's estimate, after the policy."""

from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import numpy as np
import torch
from torch import Tensor

from detail.waveform import bin_places
from judge.cases import close_gains, draw_holes, draw_window, floor_of
from judge.network import ExportedJudge
from judge.programmes import ProgrammeSampler
from judge.view import FROM_REGIONS, STEP_FRAMES
from shared.export import open_model
from shared.scenes.bands import FINE_HZ, LOUDNESS_WEIGHTS, Floats
from shared.scenes.mixture import mixed_power, scales_at

BATCH = 8
FRAMES = 96
WINDOW_STEPS = 32
LEVELS_PER_SCENE, EXCERPTS_PER_SCENE = 3, 2
PROFILE_SHARE = 0.1
"""How often the true mean noise stands in for the estimate, as a learned profile does."""

HOLE_DRAWS = 4
"""Without many muted stretches, a network learns that sound far under the estimate proves it wrong."""

LEAST_CHANCE = 0.02
"""Either network meets a few of the other's excerpts."""

SURE, DEPTH_ODDS, SPEECH_CHANCES = 6, (-3, -1), (0.3, 0.6)
"""As in the engine's policy, whose tests compare it with `guide_of`."""


class Batch(NamedTuple):
    """Excerpts, or a single one without the first axis."""

    told: Tensor
    """The network's inputs, as (inputs, frames, bands)."""
    depth: Tensor
    """The share of the reduction that the odds allow."""
    spectra: Tensor
    """The first channel's sound and noise, before `amplitudes`."""
    amplitudes: Tensor
    means: Tensor
    places: Tensor


def ramp(values: Floats, ends: tuple[float, float]) -> Floats:
    return np.clip((values - ends[0]) / (ends[1] - ends[0]), 0, 1)


def guide_of(verdict: list[Floats]) -> tuple[Floats, Floats]:
    """The network's inputs after the power, as (inputs, steps, bands), and each step's share of the speech network."""
    noise_db, doubt_db, odds, mean_db, swell_db, odds_shift, scenes = (each[0] for each in verdict)
    speech, music = scenes[:, :1], scenes[:, 1:2]
    odds = np.minimum(SURE, odds + odds_shift @ FROM_REGIONS.numpy())
    sharpness = 3 - 2 * music
    less_db = np.logaddexp(0, -sharpness * odds) / sharpness * np.float32(10 / np.log(10))
    likely_db = noise_db + swell_db @ FROM_REGIONS.numpy() - less_db
    return np.stack(np.broadcast_arrays(likely_db, doubt_db, mean_db, odds)), ramp(speech * (1 - music), SPEECH_CHANCES)


def taught(guide: Floats, noise: Floats, random: np.random.Generator) -> Floats:
    error_db = random.normal(random.normal(0, 0.7), random.uniform(0, 1), len(FINE_HZ))
    planes = np.broadcast_arrays(10 * np.log10(noise + 1e-30) + error_db, 0, guide[2], SURE)
    return np.stack(planes, dtype=np.float32)


def at_frames(rows: Floats, places: Floats) -> Floats:
    """Straight lines through the steps on the last axis but one."""
    shares = np.maximum(0, 1 - np.abs(places.clip(0, WINDOW_STEPS - 1)[:, None] - np.arange(WINDOW_STEPS)))
    return shares.astype(np.float32) @ rows


class Examples:
    """Excerpts that the engine would give to one of the two networks, the judge's mistakes among them."""

    def __init__(self, sampler: ProgrammeSampler, models: Path, programmes: dict[str, float], speech: bool) -> None:
        self.sampler, self.programmes, self.speech = sampler, programmes, speech
        self.controller, self.judge = (open_model(models / f"{name}.onnx") for name in ("controller", "judge"))

    def scene(self) -> Iterator[Batch]:
        """Some excerpts of one scene at several noise levels, each without a batch axis."""
        sampler, random = self.sampler, self.sampler.random
        programme = str(random.choice(list(self.programmes), p=list(self.programmes.values())))
        gap = min(2, random.uniform(1.1, 2.7))
        starts = np.arange(WINDOW_STEPS * STEP_FRAMES, dtype=np.float64) * gap
        scene, products, close = draw_window(sampler, programme, starts)
        loudness = products[0] @ LOUDNESS_WEIGHTS.astype(np.float32)
        holes = np.min([draw_holes(sampler, loudness) for _ in range(HOLE_DRAWS)], 0)[:, None]
        surveyed = products * holes, close * close_gains(holes)
        excerpts = []
        for times in random.uniform(0, scene.length - FRAMES / 2, (EXCERPTS_PER_SCENE, 1)) + np.arange(FRAMES) / 2:
            kept = np.interp(times, starts, holes[:, 0]).astype(np.float32)[:, None]
            excerpts.append((times, scene.products(times, "detail") * kept, scene.bins(times) * np.sqrt(kept)))
        for _ in range(LEVELS_PER_SCENE):
            scales = scales_at(sampler.level_db(programme), products)
            powers = (mixed_power(each * scales[:, None, None]) for each in surveyed)
            found = dict(zip(ExportedJudge.INPUTS, floor_of(self.controller, *powers), strict=True))
            guide, shares = guide_of(self.judge.run(None, found))
            means = products[:2].mean(1) * scales[:2, None]
            if sampler.chance(PROFILE_SHARE):
                guide = taught(guide, means[1], random)
            for times, heard, spectra in excerpts:
                places = (times / gap - (STEP_FRAMES - 1) / 2) / STEP_FRAMES
                told = np.concatenate([mixed_power(heard * scales[:, None, None])[None], at_frames(guide, places)])
                depth = ramp(told[-1], DEPTH_ODDS)
                share = at_frames(shares, places).mean().clip(LEAST_CHANCE, 1 - LEAST_CHANCE)
                if sampler.chance(share) == self.speech and depth.any():
                    parts = (told, depth, spectra, np.sqrt(scales[:2]), means, bin_places(scene.bin_hz))
                    yield Batch(*map(torch.as_tensor, parts))

    def batches(self, at_once: int) -> Iterator[Batch]:
        """Shuffled, so that one scene's excerpts fall in different batches."""
        pool: list[Batch] = []
        while True:
            while len(pool) < at_once * BATCH:
                pool += self.scene()
            drawn = (pool.pop(self.sampler.random.integers(len(pool))) for _ in range(BATCH))
            yield Batch(*map(torch.stack, zip(*drawn, strict=True)))
