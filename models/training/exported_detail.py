"""The two detail networks, as exported."""

from pathlib import Path

import numpy as np
import onnxruntime

from bands import Floats

NAMES = ("detail", "speech")
DETAIL_INPUTS = ("power", "noiseDb", "doubtDb", "meanDb")


def open_model(path: Path) -> onnxruntime.InferenceSession:
    options = onnxruntime.SessionOptions()
    options.intra_op_num_threads = 1
    return onnxruntime.InferenceSession(path, options)


class ExportedDetail:
    """Powers and gains are (frames, bands). A guide is the noise, its doubt and the mean level, as (3, bands)."""

    def __init__(self, models: Path) -> None:
        self.networks = {name: open_model(models / f"{name}.onnx") for name in NAMES}

    def network_gain(self, name: str, power: Floats, guide: Floats) -> Floats:
        planes = (power[None], *(np.tile(row, (1, len(power), 1)) for row in guide))
        return self.networks[name].run(None, dict(zip(DETAIL_INPUTS, planes, strict=True)))[0][0]

    def gain(self, power: Floats, guide: Floats, speech_share: float) -> Floats:
        shares = zip(NAMES, (1 - speech_share, speech_share), strict=True)
        return np.sum([share * self.network_gain(name, power, guide) for name, share in shares if share > 0], 0)


def with_caution(gain: Floats, caution: Floats) -> Floats:
    """Adds `caution` to the log odds of each gain."""
    return gain / (gain + (1 - gain) * np.exp(-caution))
