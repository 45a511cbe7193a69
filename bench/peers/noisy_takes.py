"""Clean recordings of a corpus's test split, each paired with a noisy version."""

import csv
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import soundfile
from numpy.typing import NDArray
from scipy import signal

Samples = NDArray[np.float64]
Edit = Callable[[Samples, Samples, int], tuple[Samples, Samples]]
"""From the sound, the noise and the excerpt's number to the sound and the noise."""

RATE = 48000
SECONDS = 8
FILES_PER_KIND = 6
LEVEL = 0.05
MACHINES = ((50, 12), (120, 6), (1130, 2))
"""A fundamental in Hz, and the number of its partials."""


@dataclass(frozen=True)
class Take:
    """`path` holds the noisy sound as a float WAV file."""

    clean: Samples
    noisy: Samples
    rate: int
    path: Path

    @property
    def noise(self) -> Samples:
        return self.noisy - self.clean


def resampled(samples: Samples, rate: int, new_rate: int) -> Samples:
    return samples if rate == new_rate else signal.resample_poly(samples, new_rate, rate, window=("kaiser", 10))


def read_mono(path: Path) -> tuple[Samples, int]:
    samples, rate = soundfile.read(path, always_2d=True)
    return samples[:, 0], rate


def stored_take(clean: Samples, noisy: Samples, rate: int, path: Path) -> Take:
    soundfile.write(path, noisy, rate, "FLOAT")
    return Take(clean, noisy, rate, path)


def excerpts(corpus: Path, kind: str, count: int) -> list[Samples]:
    """The middles of `count` files, spread evenly over those that are long enough."""
    with (corpus / "manifest.csv").open(encoding="utf-8") as file:
        rows = [row for row in csv.DictReader(file) if (row["kind"], row["split"]) == (kind, "test")]
    paths = sorted(row["path"] for row in rows if float(row["seconds"]) > SECONDS + 0.5)
    found = []
    for index in np.unique(np.linspace(0, len(paths) - 1, count).round().astype(int)):
        samples, rate = read_mono(corpus / paths[index])
        start = (len(samples) - SECONDS * rate) // 2
        excerpt = resampled(samples[start : start + SECONDS * rate], rate, RATE)
        found.append(excerpt * LEVEL / excerpt.std())
    return found


def k_weighted_rms(samples: Samples) -> float:
    """Through the two filters of ITU-R BS.1770 at 48 kHz, without gating."""
    shelf = [1.53512485958697, -2.69169618940638, 1.19839281085285, 1, -1.69065929318241, 0.73248077421585]
    high_pass = [1, -2, 1, 1, -1.99004745483398, 0.99007225036621]
    return float(signal.sosfilt([shelf, high_pass], samples).std())


def unedited(clean: Samples, noise: Samples, _index: int) -> tuple[Samples, Samples]:
    return clean, noise


def with_fan(clean: Samples, noise: Samples, index: int) -> tuple[Samples, Samples]:
    """The noise is 20 dB lower for the first three seconds, or for the last."""
    lull = np.arange(len(noise)) < 3 * RATE
    return clean, noise * np.where(lull[::-1] if index % 2 else lull, 0.1, 1)


def with_mutes(clean: Samples, noise: Samples, _index: int) -> tuple[Samples, Samples]:
    """Both are 40 dB lower for 0.3 s in every two seconds, with fades of 10 ms."""
    from_middle = np.abs(np.arange(len(noise)) / RATE % 2 - 1)
    gain = np.interp(from_middle, (0.15, 0.16), (0.01, 1))
    return clean * gain, noise * gain


def with_tones(clean: Samples, noise: Samples, index: int) -> tuple[Samples, Samples]:
    """Nine tenths of the noise's power become a mains buzz or a motor's whine, which drifts by 0.05 %."""
    hertz, partials = MACHINES[index % len(MACHINES)]
    seconds = np.arange(len(noise)) / RATE
    turns = hertz * (seconds + 0.0005 * np.sin(seconds))
    tones = np.sum([np.sin(2 * np.pi * k * turns + k * k) / k**0.5 for k in range(1, partials + 1)], axis=0)
    return clean, 0.1**0.5 * noise + 0.9**0.5 * tones * k_weighted_rms(noise) / k_weighted_rms(tones)


def mixtures(corpus: Path, kind: str, levels_db: tuple[int, ...], edit: Edit, folder: Path) -> Iterator[Take]:
    """Each excerpt under a different noise at each level, which is relative to its loudness."""
    noises = excerpts(corpus, "noise", 2 * FILES_PER_KIND)
    for index, whole in enumerate(excerpts(corpus, kind, FILES_PER_KIND)):
        for level_db in levels_db:
            noise = noises[(2 * index + level_db // 3) % len(noises)]
            scale = 10 ** (level_db / 20) * k_weighted_rms(whole) / k_weighted_rms(noise)
            clean, noise = edit(whole, scale * noise, index)
            yield stored_take(clean, clean + noise, RATE, folder / f"{kind}-{edit.__name__}-{index}{level_db}.wav")


def recorded_pairs(pairs: Path, folder: Path) -> Iterator[Take]:
    """Every NAME-noisy.flac in `pairs` with its NAME-clean.flac."""
    for path in sorted(pairs.glob("*-noisy.flac")):
        name = path.stem.removesuffix("-noisy")
        (noisy, rate), (clean, _) = read_mono(path), read_mono(path.with_stem(f"{name}-clean"))
        yield stored_take(clean, noisy, rate, folder / f"{name}.wav")
