"""Stores the vectors of the denoiser's four models, each of which is fed by those before it.

Usage: python -m denoiser_vectors MODELS FIXTURES
"""

import sys
from pathlib import Path

import numpy as np
import torch
from scipy import fft

from controller.gate import bark_noise_db, gate_gain_db
from controller.train import CONTROLLER_OUTPUTS
from detail.examples import DEPTH_ODDS, guide_of, ramp
from detail.export import DETAIL_INPUTS
from judge.network import ExportedJudge
from judge.view import STEP_FRAMES
from shared.export import open_model
from shared.scenes.bands import BARK_HZ, CLOSE_HZ, FINE_HZ, Floats, Hertz
from shared.scenes.spectra import (
    CLOSE_FRAME,
    CLOSE_QUANTILES,
    FRAME,
    GATE_FRAME,
    QUANTILES,
    analyse,
    band_power,
    detail_window,
    hann_window,
    quantiles,
    sine_window,
)
from shared.vectors import known_hiss, store_vectors

RATE = 48000
SAMPLES = 96000
GATE_FRAMES = [0, 1, 10, 22, 23, 24, 26, 35, 46, 47, 48, 52, 60, 100, 185]
DETAIL_FRAMES = [0, 5, 11, 17, 23, 46, 60, 91]
GUIDE_STEP = 5


def test_signal() -> Floats:
    """Hiss, and two tones every other 250 ms."""
    index = np.arange(SAMPLES)
    turns = 2 * np.pi * index / RATE
    tones = (0.2 * np.sin(440 * turns) + 0.05 * np.sin(3520 * turns)) * (index // 12000 % 2)
    return np.asarray(0.02 * known_hiss(SAMPLES) + tones, np.float32)


def frame_powers(samples: Floats, window: Floats, centres_hz: Hertz) -> Floats:
    return band_power(analyse(samples, window, len(window) // 2), window, RATE, centres_hz)


def rounded(values: Floats, decimals: int = 3) -> object:
    return np.round(values.astype(np.float64), decimals).tolist()


def rounded_db(power: Floats) -> object:
    return rounded(10 * np.log10(power + np.float32(1e-30)))


def probed(samples: Floats, starts: Hertz, size: int, centres_hz: Hertz) -> Floats:
    """Band powers of Hann frames."""
    spectra = fft.rfft(samples[np.floor(starts + 0.5).astype(int)[:, None] + np.arange(size)] * hann_window(size))
    return band_power(spectra, hann_window(size), RATE, centres_hz)


def run(models: Path, name: str, inputs: dict[str, Floats]) -> list[Floats]:
    """Without the batch axis."""
    outputs = open_model(models / f"{name}.onnx").run(None, {key: each[None] for key, each in inputs.items()})
    return [output[0] for output in outputs]


def write_vectors(models: Path, fixtures: Path) -> None:
    samples, steps = test_signal(), SAMPLES // FRAME // STEP_FRAMES
    starts = np.linspace(0, SAMPLES - FRAME, steps * STEP_FRAMES)
    power = probed(samples, starts, FRAME, FINE_HZ)
    close = probed(samples, starts.reshape(steps, -1).mean(1) + (FRAME - CLOSE_FRAME) / 2, CLOSE_FRAME, CLOSE_HZ)
    seen = {"quantiles": quantiles(power, QUANTILES), "closeQuantiles": quantiles(close, CLOSE_QUANTILES)}
    noise_db, doubt_db, settings, trim_db, features = found = run(models, "controller", {"power": power, **seen})
    told = (power, close, noise_db, doubt_db, features)
    verdict = dict(
        zip(
            ExportedJudge.OUTPUTS, run(models, "judge", dict(zip(ExportedJudge.INPUTS, told, strict=True))), strict=True
        )
    )

    bark_db = 10 * np.log10(frame_powers(samples, sine_window(GATE_FRAME), BARK_HZ))
    threshold_db = bark_noise_db(torch.from_numpy(noise_db), RATE) + torch.from_numpy(trim_db)
    levels_db, controls = torch.from_numpy(bark_db)[None], torch.from_numpy(settings)[None]
    gate_db = gate_gain_db(levels_db, threshold_db[None], controls, 2 * RATE / GATE_FRAME)[0].numpy()

    fine = frame_powers(samples, detail_window(FRAME), FINE_HZ)
    planes = (fine, *(np.tile(verdict[name], (len(fine), 1)) for name in DETAIL_INPUTS[1:]))
    gain, speech_gain = (
        run(models, name, dict(zip(DETAIL_INPUTS, planes, strict=True)))[0] for name in ("detail", "speech")
    )
    guide, shares = (each[..., GUIDE_STEP, :] for each in guide_of([each[None] for each in verdict.values()]))
    vectors = {
        "controller": {name: rounded(output) for name, output in zip(CONTROLLER_OUTPUTS[:-1], found, strict=False)},
        "judge": {name: rounded(output.ravel()) for name, output in verdict.items()},
        "gate": {"frames": GATE_FRAMES, "gainDb": rounded(gate_db[GATE_FRAMES])},
        "detail": {
            "frames": DETAIL_FRAMES,
            "powerDb": rounded_db(fine[DETAIL_FRAMES]),
            "gain": rounded(gain[DETAIL_FRAMES], 4),
            "speechGain": rounded(speech_gain[DETAIL_FRAMES], 4),
            "guide": {
                "step": GUIDE_STEP,
                "noiseDb": rounded(guide[0]),
                "odds": rounded(guide[3]),
                "depth": rounded(ramp(guide[3], DEPTH_ODDS)),
                "speech": rounded(shares),
            },
        },
    }
    for name, values in vectors.items():
        store_vectors(values, fixtures / f"{name}.json")


if __name__ == "__main__":
    write_vectors(Path(sys.argv[1]), Path(sys.argv[2]))
