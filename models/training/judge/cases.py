"""A scene mixed at some noise levels and perhaps edited: what the judge is shown, and what it should say."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import onnxruntime
import torch
from scipy import ndimage
from torch import Tensor

from judge.programmes import APPLAUSE_SHARES, MAINS_LIKE, MUSIC_SHARES, ProgrammeSampler
from judge.view import STEP_FRAMES, TO_REGIONS, Seen, judge_view
from shared.bank import VOICES
from shared.chance import log_uniform
from shared.scenes.bands import LOUDNESS_WEIGHTS, Floats
from shared.scenes.mixture import mixed_power, scales_at
from shared.scenes.scene import Scene, Times
from shared.scenes.spectra import CLOSE_FRAME, CLOSE_QUANTILES, FRAME, QUANTILES, quantiles

KINDS = (VOICES, (*MUSIC_SHARES, *MAINS_LIKE, "heavy"), ("events",), tuple(APPLAUSE_SHARES))
"""The clips of each of SCENE_KINDS."""

BRIDGED_FRAMES = 25
"""Speech or music goes on through a gap of about two seconds."""

HEARD = 0.02
"""A layer counts from this RMS level, where the foreground's is 1."""

LASTING_STEPS = 3
"""A clatter of one step is no part of the noise, since it may as well be wanted."""


class Truth(NamedTuple):
    noise: Tensor
    """Its mean power over the window, as if there were no holes."""
    swell: Tensor
    """Its power against that mean, by step and region."""
    open: Tensor
    """The share of each step that is no hole."""
    kinds: Tensor


def kinds_of(scene: Scene, times: Times) -> Floats:
    present = np.zeros((len(times), len(KINDS)), bool)
    for layer in scene.sound.layers:
        for column, kinds in enumerate(KINDS):
            if layer.clip.kind in kinds:
                present[:, column] |= scene.sound.levels(layer, times) > max(HEARD / 4, HEARD * layer.gains.max())
    bridged = ndimage.minimum_filter1d(ndimage.maximum_filter1d(present, BRIDGED_FRAMES, 0), BRIDGED_FRAMES, 0)
    return bridged.reshape(-1, STEP_FRAMES, len(KINDS)).mean(1, dtype=np.float32)


def draw_ride(sampler: ProgrammeSampler, level: Floats) -> Floats:
    """Each frame's gain in power. Mostly none; else a compressor or a fade, after the noise came in."""
    random, frames = sampler.random, len(level)
    if sampler.chance(0.05):
        held = ndimage.maximum_filter1d(level, int(random.integers(1, 5))) / level.mean()
        return (0.05 + held) ** np.float32(-random.uniform(0.2, 0.7))
    if sampler.chance(0.04):
        fade = np.minimum(1, np.arange(1, frames + 1, dtype=np.float32) / random.uniform(3, frames))
        return fade[:: sampler.pick((1, -1))] ** sampler.pick((2, 4))
    return np.ones(frames, np.float32)


def draw_holes(sampler: ProgrammeSampler, level: Floats) -> Floats:
    """Mostly none; else a gate that closes in the longer pauses, or stretches that were muted."""
    random, closed = sampler.random, np.zeros(len(level), np.float32)
    if sampler.chance(0.04):
        closed[:] = ndimage.minimum_filter1d(level < np.quantile(level, random.uniform(0.2, 0.6)), 3)
    elif sampler.chance(0.08):
        for start in random.integers(len(level), size=random.integers(1, 6)):
            closed[start : start + int(log_uniform(random, 1.5, len(level) / 5))] = 1
    rim = ndimage.maximum_filter1d(closed, 3) - closed
    return np.maximum(10 ** random.uniform(-7, -1.5), 1 - closed - rim * random.random(len(level)) ** 3).astype(
        np.float32
    )


def close_gains(gains: Floats) -> Floats:
    """Each step's close frame spans its two middle frames. As a column."""
    return np.asarray(gains.reshape(-1, STEP_FRAMES)[:, 1:-1].mean(1, keepdims=True), np.float32)


def draw_window(sampler: ProgrammeSampler, programme: str, times: Times) -> tuple[Scene, Floats, Floats]:
    """A scene in which sound and noise are both heard, with its products in those frames and in the close ones."""
    while True:
        scene = sampler.staged(programme, times[-1] + 1)
        products = scene.products(times, "controller")
        if min(products[:2].mean(axis=1) @ LOUDNESS_WEIGHTS) > 1e-4:
            close_times = times.reshape(-1, STEP_FRAMES).mean(1) + 0.5 - CLOSE_FRAME / FRAME / 2
            return scene, products, scene.products(close_times, "close")


def floor_of(controller: onnxruntime.InferenceSession, power: Floats, close: Floats) -> list[Floats]:
    """All that the judge is given, each with a batch axis: the powers, and what the controller makes of them."""
    inputs = {
        "power": power,
        "quantiles": quantiles(power, QUANTILES),
        "closeQuantiles": quantiles(close, CLOSE_QUANTILES),
    }
    found = controller.run(["noiseDb", "doubtDb", "features"], {name: each[None] for name, each in inputs.items()})
    return [power[None], close[None], *found]


def draw_cases(
    sampler: ProgrammeSampler, controller: onnxruntime.InferenceSession, steps: int, gap: float, count: int
) -> Iterator[tuple[Seen, Truth]]:
    """One scene at `count` noise levels, which share the cost of its transforms. Frames lie `gap` lengths apart."""
    times = np.arange(steps * STEP_FRAMES, dtype=np.float64) * gap
    programme = sampler.programme()
    scene, products, close_products = draw_window(sampler, programme, times)
    kinds = kinds_of(scene, times)
    for _ in range(count):
        level_db = sampler.level_db(programme)
        scales = scales_at(level_db, products)[:, None, None]
        power, close = (mixed_power(each * scales) for each in (products, close_products))
        ride, holes = (draw(sampler, power @ LOUDNESS_WEIGHTS.astype(np.float32)) for draw in (draw_ride, draw_holes))
        power *= (ride * holes)[:, None]
        close *= close_gains(ride * holes)
        seen = judge_view(*map(torch.from_numpy, floor_of(controller, power, close)))

        heard_noise = products[1] * (scales[1] * ride[:, None])
        mean = heard_noise.mean(0) + np.float32(1e-20)
        swell = (heard_noise / mean).reshape(steps, STEP_FRAMES, -1).mean(1) @ TO_REGIONS.numpy()
        lasting = ndimage.median_filter(swell, LASTING_STEPS, mode="mirror", axes=0)
        truth = (mean, lasting, (holes > 0.1).reshape(steps, -1).mean(1, dtype=np.float32), kinds * (level_db < 20))
        yield seen, Truth(*(torch.from_numpy(each)[None] for each in truth))
