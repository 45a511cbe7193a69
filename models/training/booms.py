"""The boom of a room: the bass of a noise, as an own floor for speech."""

from collections.abc import Iterator

import numpy as np
from scipy import signal

from bank import RATE, Recording

COUNT = 160
SOURCES = ("room-noise", "noise", "hiss-noise", "hum-noise")


def booms(noises: list[Recording], random: np.random.Generator) -> Iterator[Recording]:
    """Cut from the noises themselves. A made one would have a smooth spectrum, by which a network could tell it."""
    sources = [noise.samples for noise in noises if noise.kind in SOURCES and noise.split == "train"]
    for index in range(COUNT):
        samples = sources[random.integers(len(sources))][:1, : 16 * RATE]
        high_hz = np.exp(random.uniform(np.log(50), np.log(220)))
        low_pass = signal.butter(random.choice([2, 3]), high_hz, fs=RATE, output="sos")
        high_pass = signal.butter(2, high_hz * random.uniform(0.15, 0.6), "highpass", fs=RATE, output="sos")
        settled = signal.sosfilt(np.concatenate([high_pass, low_pass]), samples)[:, RATE // 2 :]
        yield Recording("boom-noise", f"boom-{index}", (settled / np.abs(settled).max()).astype(np.float32))
