"""A scene mixed at one noise level, with what the controller sees of it."""

from dataclasses import dataclass

import numpy as np
import torch
from torch import Tensor

from shared.scenes.bands import FINE_SHARE, LOUDNESS_WEIGHTS, Floats
from shared.scenes.sampler import Sampler
from shared.scenes.scene import Analysis, Scene, Times
from shared.scenes.spectra import CLOSE_FRAME, CLOSE_QUANTILES, FRAME, QUANTILES, quantiles
from shared.scenes.view import view

CLOSE_FRAMES = 32


@dataclass(frozen=True)
class Mixture:
    """Levels are scaled so that the louder of sound and noise has a mean density near one."""

    scene: Scene
    scales: Floats
    view: Tensor
    mean_sound: Floats
    mean_noise: Floats

    def products(self, times: Times, analysis: Analysis) -> Floats:
        """The scene's |S|², |N|² and Re(S N*) at this mixture's levels."""
        return self.scene.products(times, analysis) * self.scales[:, None, None]


def mixed_power(products: Floats) -> Floats:
    """|S + N|² from |S|², |N|² and Re(S N*)."""
    return np.maximum(products[0] + products[1] + 2 * products[2], 0)


def scales_at(level_db: float, products: Floats) -> Floats:
    """For each of the products, so that the noise has that loudness against the sound's."""
    sound, noise, _ = products.mean(axis=1)
    ratio = (sound @ LOUDNESS_WEIGHTS) / (noise @ LOUDNESS_WEIGHTS) * 10 ** (level_db / 10)
    reference = max(sound @ FINE_SHARE, 0.1 * ratio * (noise @ FINE_SHARE))
    return (np.array([1, ratio, np.sqrt(ratio)]) / reference).astype(np.float32)


def draw_mixtures(sampler: Sampler, shortest: float, count: int) -> list[Mixture]:
    """One scene at `count` noise levels, which share the cost of its transforms."""
    while True:
        scene = sampler.scene(shortest)
        frames = min(int(scene.length), int(sampler.random.integers(90, 150)))
        products = scene.products(np.linspace(0, scene.length - 1, frames), "controller")
        sound, noise, _ = products.mean(axis=1)
        if min(sound @ LOUDNESS_WEIGHTS, noise @ LOUDNESS_WEIGHTS) > 1e-5:
            break
    close = scene.products(np.linspace(0, scene.length - CLOSE_FRAME / FRAME, CLOSE_FRAMES), "close")
    # Between gaps of digital silence, the engine may find no room for a close frame.
    close *= not sampler.chance(0.03)
    mixtures = []
    for _ in range(count):
        scales = scales_at(sampler.noise_level_db(scene.sound.is_voice), products)
        power, close_power = (mixed_power(each * scales[:, None, None]) for each in (products, close))
        inputs = (power, quantiles(power, QUANTILES), quantiles(close_power, CLOSE_QUANTILES))
        seen = view(*(torch.from_numpy(each)[None] for each in inputs))[0]
        mixtures.append(Mixture(scene, scales, seen, sound * scales[0], noise * scales[1]))
    return mixtures
