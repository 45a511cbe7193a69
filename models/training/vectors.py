"""Stores what Python computes for a synthetic signal and the demo, for the TypeScript tests to match.

Usage: python vectors.py MODELS FIXTURES
"""

import json
import sys
from pathlib import Path

import numpy as np
import torch

import bank
from bands import BARK_HZ, FINE_HZ, Floats, Hertz
from decoding import decode
from export import CONTROLLER_OUTPUTS
from gate import bark_noise_db
from reference import Reference
from spectra import FRAME, GATE_FRAME, analyse, band_power, detail_window, sine_window

RATE = 48000
SAMPLES = 96000
GATE_FRAMES = [0, 1, 10, 22, 23, 24, 26, 35, 46, 47, 48, 52, 60, 100, 185]
DETAIL_FRAMES = [0, 5, 11, 17, 23, 46, 60, 91]
DEMO = Path(__file__).resolve().parents[2] / "resources" / "demo" / "noisy.flac"
DEMO_SECONDS = {"reading": (4, 12), "guitar": (13, 19)}
"""The first goes to the speech network, and the second to the general one with caution."""

DEMO_STRIDE = 401


def test_signal() -> Floats:
    """Uniform noise from a linear congruential generator, and two tones every other 250 ms."""
    states = [1]
    for _ in range(SAMPLES):
        states.append((1664525 * states[-1] + 1013904223) % 2**32)
    index = np.arange(SAMPLES)
    turns = 2 * np.pi * index / RATE
    tones = (0.2 * np.sin(440 * turns) + 0.05 * np.sin(3520 * turns)) * (index // 12000 % 2)
    return np.asarray(0.02 * (np.array(states[1:]) / 2**32 - 0.5) + tones, np.float32)


def frame_powers(samples: Floats, window: Floats, centres_hz: Hertz) -> Floats:
    return band_power(analyse(samples, window, len(window) // 2), window, RATE, centres_hz)


def rounded(values: Floats, decimals: int = 3) -> object:
    return np.round(values.astype(np.float64), decimals).tolist()


def rounded_db(power: Floats) -> object:
    return rounded(10 * np.log10(power + np.float32(1e-30)))


def removed_from_demo(models: Path, seconds: tuple[int, int]) -> dict[str, object]:
    """Evenly spaced samples of what the whole default method takes from a stretch."""
    start, end = (second * bank.RATE for second in seconds)
    samples = decode(DEMO)[0, start:end]
    removed = samples - Reference(models, bank.RATE).denoise(samples, "detail")
    return {"start": start, "end": end, "stride": DEMO_STRIDE, "removed": rounded(removed[::DEMO_STRIDE], 6)}


def write_vectors(models: Path, fixtures: Path) -> None:
    reference, samples = Reference(models, RATE), test_signal()
    inputs = reference.controller_inputs(samples)
    estimate = reference.estimate(inputs)
    bark = frame_powers(samples, sine_window(GATE_FRAME), BARK_HZ)
    fine = frame_powers(samples, detail_window(FRAME), FINE_HZ)
    guide = reference.guide(inputs, estimate)
    vectors = {
        "controller": {name: rounded(output[0]) for name, output in zip(CONTROLLER_OUTPUTS, estimate, strict=True)},
        "gate": {
            "barkNoiseDb": rounded(bark_noise_db(torch.from_numpy(estimate[0][0]), RATE).numpy()),
            "frames": GATE_FRAMES,
            "levelDb": rounded_db(bark[GATE_FRAMES]),
            "gainDb": rounded(reference.gate_gain_db(bark, estimate)[GATE_FRAMES]),
        },
        "detail": {
            "frames": DETAIL_FRAMES,
            "powerDb": rounded_db(fine[DETAIL_FRAMES]),
            "gain": rounded(reference.detail.network_gain("detail", fine, guide)[DETAIL_FRAMES], 4),
            "speechGain": rounded(reference.detail.network_gain("speech", fine, guide)[DETAIL_FRAMES], 4),
        },
        "demo": {name: removed_from_demo(models, seconds) for name, seconds in DEMO_SECONDS.items()},
    }
    fixtures.mkdir(parents=True, exist_ok=True)
    for name, values in vectors.items():
        (fixtures / f"{name}.json").write_text(json.dumps(values) + "\n", encoding="utf-8")


if __name__ == "__main__":
    write_vectors(Path(sys.argv[1]), Path(sys.argv[2]))
