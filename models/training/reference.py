"""Both denoisers on a mono clip of one window, through the exported files."""

from pathlib import Path

import numpy as np
import torch
from scipy import fft

from bands import BARK_HZ, CLOSE_HZ, FINE_HZ, Floats, Hertz, triangles
from exported_detail import ExportedDetail, open_model, with_caution
from gate import REDUCTION_DB, bark_noise_db, gate_gain_db
from own_floor import with_own_floor
from spectra import (
    CLOSE_FRAME,
    CLOSE_QUANTILES,
    FRAME,
    GATE_FRAME,
    QUANTILES,
    Spectra,
    analyse,
    band_power,
    detail_window,
    hann_window,
    quantiles,
    sine_window,
    synthesise,
)
from view import decibels


class Reference:
    """What the engine computes at 44.1 or 48 kHz, where it finds no holes, sudden changes or steady tones."""

    def __init__(self, models: Path, rate: int) -> None:
        self.controller = open_model(models / "controller.onnx")
        self.detail = ExportedDetail(models)
        self.rate = rate

    def probed(self, samples: Floats, size: int, frames: int, centres_hz: Hertz) -> Floats:
        """Band powers of Hann frames spread evenly from the first sample to the last."""
        starts = np.floor(np.linspace(0, len(samples) - size, frames) + 0.5).astype(int)
        spectra = fft.rfft(samples[starts[:, None] + np.arange(size)] * hann_window(size))
        return band_power(spectra, hann_window(size), self.rate, centres_hz)

    def controller_inputs(self, samples: Floats) -> dict[str, Floats]:
        power = self.probed(samples, FRAME, 2 * min(64, len(samples) // FRAME), FINE_HZ)
        close = self.probed(samples, CLOSE_FRAME, 32, CLOSE_HZ)
        return {
            "power": power[None],
            "quantiles": quantiles(power, QUANTILES)[None],
            "closeQuantiles": quantiles(close, CLOSE_QUANTILES)[None],
        }

    def estimate(self, inputs: dict[str, Floats]) -> list[Floats]:
        """The noise, its doubt, the gate's settings, its trims, the speech share and the caution, each batched."""
        return self.controller.run(None, inputs)

    def gate_gain_db(self, power: Floats, estimate: list[Floats]) -> Floats:
        noise_db, _, settings, trim_db = (torch.from_numpy(output) for output in estimate[:4])
        threshold_db = bark_noise_db(noise_db, self.rate) + trim_db
        level_db = decibels(torch.from_numpy(power))[None]
        return gate_gain_db(level_db, threshold_db, settings, 2 * self.rate / GATE_FRAME)[0].numpy()

    def guide(self, inputs: dict[str, Floats], estimate: list[Floats]) -> Floats:
        return np.concatenate([*estimate[:2], decibels(torch.from_numpy(inputs["power"].mean(1))).numpy()])

    def detail_gain(self, power: Floats, inputs: dict[str, Floats], estimate: list[Floats]) -> Floats:
        guide = self.guide(inputs, estimate)
        caution = with_own_floor(estimate[5][0], guide[0], guide[2])
        return with_caution(self.detail.gain(power, guide, estimate[4].item()), caution)

    def denoise(self, samples: Floats, method: str, reduction_db: float = REDUCTION_DB) -> Floats:
        """`method` is "gate" or "detail"; the gate's reduction is fixed."""
        inputs = self.controller_inputs(samples)
        estimate = self.estimate(inputs)
        window = sine_window(GATE_FRAME) if method == "gate" else detail_window(FRAME)
        size, centres_hz = len(window), BARK_HZ if method == "gate" else FINE_HZ
        spectra = analyse(np.pad(samples, (size // 2, size)), window, size // 2)
        power = band_power(spectra, window, self.rate, centres_hz)
        if method == "gate":
            gain = np.power(10, self.gate_gain_db(power, estimate) / 20, dtype=np.float32)
        else:
            gain = np.maximum(self.detail_gain(power, inputs, estimate), 10 ** (-reduction_db / 20))
        return synthesise(self.filtered(spectra, gain, centres_hz), window)[: len(samples)]

    def filtered(self, spectra: Spectra, gain: Floats, centres_hz: Hertz) -> Spectra:
        hertz = fft.rfftfreq(2 * (spectra.shape[1] - 1), 1 / self.rate)
        return spectra * (gain @ triangles(centres_hz, np.minimum(hertz, centres_hz[-1] - 1)))
