"""Measures exported models on the validation split, in the time domain.

Usage: python validate.py BANK MODELS
"""

import sys
from collections import defaultdict
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

import numpy as np
from scipy import fft

import synthetic_noise
from bands import FINE_HZ, LOUDNESS_WEIGHTS, Floats, mel_averaging
from bank import RATE, Clip, read_bank
from reference import Reference
from spectra import FRAME, analyse, band_power, hann_window

SAMPLES = 10 * RATE
LEVELS_DB = {-42: "usual", -30: "usual", -18: "usual", -6: "loud"}
MEL = mel_averaging(fft.rfftfreq(FRAME, 1 / RATE))
WINDOW = hann_window(FRAME)

Denoiser = Callable[[Floats], Floats]


def excerpts(clips: list[Clip], kind: str) -> Iterator[Floats]:
    """Two excerpts of each clip, at unit level."""
    for clip in clips:
        for share in (0.2, 0.8) if clip.kind == kind else ():
            start = int(share * (clip.samples.shape[1] - SAMPLES))
            samples = clip.samples[0, start : start + SAMPLES].astype(np.float32)
            yield samples / samples.std()


def loudness(samples: Floats) -> float:
    power = band_power(analyse(samples, WINDOW, FRAME), WINDOW, RATE, FINE_HZ)
    return float(power.mean(axis=0) @ LOUDNESS_WEIGHTS)


def mel_spectrum(samples: Floats) -> Floats:
    """On a white floor 70 dB under unit level."""
    power = np.abs(analyse(samples, WINDOW, FRAME // 4)) ** 2 / np.sum(WINDOW**2)
    return np.sqrt(power + np.float32(1e-7)) @ MEL.T


def mel_error(samples: Floats, wanted: Floats) -> float:
    """Spectral convergence plus the mean log distance."""
    got = mel_spectrum(samples)
    convergence = np.linalg.norm(got - wanted) / np.linalg.norm(wanted)
    return float(convergence + np.abs(np.log(got / wanted)).mean())


def sdr(samples: Floats, clean: Floats) -> float:
    return float(10 * np.log10(np.sum(clean**2) / (np.sum((samples - clean) ** 2) + 1e-20)))


def si_sdr(samples: Floats, clean: Floats) -> float:
    return sdr(samples, clean * (np.sum(samples * clean) / np.sum(clean**2)))


def kurtosis(power: Floats) -> float:
    """Of each bin's power over time, up to 10 kHz. Musical noise raises it."""
    bins = power[:, 7:232].astype(np.float64)
    return float(np.median(np.mean(bins**2, axis=0) / np.mean(bins, axis=0) ** 2))


def report(name: str, denoise: Denoiser, clips: list[Clip]) -> None:
    """Prints the mel error ratio and SI-SDR gain in noise, and the SDR of clean input."""
    noises = [noise / loudness(noise) ** 0.5 for noise in excerpts(clips, "noise")]
    for kind in ("speech", "music", "score", "pedalled"):
        rows: dict[str, list[tuple[float, float, float]]] = defaultdict(list)
        kept = []
        for index, clean in enumerate(excerpts(clips, kind)):
            wanted, scale = mel_spectrum(clean), loudness(clean) ** 0.5
            kept.append(sdr(denoise(clean), clean))
            for turn, (level_db, group) in enumerate(LEVELS_DB.items()):
                noise = noises[(3 * index + 7 * turn) % len(noises)]
                noisy = clean + noise * np.float32(scale * 10 ** (level_db / 20))
                result = denoise(noisy)
                gain = si_sdr(result, clean) - si_sdr(noisy, clean)
                rows[group].append((mel_error(noisy, wanted), mel_error(result, wanted), gain))
        line = f"{name} {kind:8}"
        for group, figures in rows.items():
            before, after, gains = np.array(figures).T
            line += f" | {group} {after.mean() / before.mean():.3f}"
            line += f" {gains.mean():+.2f} dB (worst {gains.min():+.1f})"
        print(f"{line} | clean {np.median(kept):.1f} dB (worst {min(kept):.1f})")


def report_pause(name: str, denoise: Denoiser, clips: list[Clip]) -> None:
    """Prints how far noise falls in a pause after speech, and how much spikier it gets."""
    drops, warbles = [], []
    for index, speech in enumerate(excerpts(clips, "speech")):
        hiss = synthetic_noise.hiss(np.random.default_rng(index), -3)[0, : SAMPLES + 3 * RATE]
        noisy = np.pad(speech, (0, 3 * RATE)) + (0.1 * hiss).astype(np.float32)
        before, after = (
            np.abs(analyse(samples[-2 * RATE :], hann_window(1024), 256)) ** 2 for samples in (noisy, denoise(noisy))
        )
        drops.append(10 * np.log10(before.mean() / after.mean()))
        warbles.append(kurtosis(after) / kurtosis(before))
    print(f"{name} pause    | down {np.median(drops):.1f} dB (least {min(drops):.1f})", end="")
    print(f" | kurtosis ratio {np.median(warbles):.2f} (worst {max(warbles):.2f})")


def validate(bank: Path, models: Path, methods: tuple[str, ...] = ("gate", "detail")) -> None:
    reference, clips = Reference(models, RATE), read_bank(bank, "validation")
    for method in methods:
        report(method, partial(reference.denoise, method=method), clips)
        report_pause(method, partial(reference.denoise, method=method), clips)


if __name__ == "__main__":
    validate(Path(sys.argv[1]), Path(sys.argv[2]))
