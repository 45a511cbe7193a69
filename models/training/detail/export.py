"""Writes a detail network as ONNX, in 8 bits."""

import tempfile
from collections.abc import Iterable
from pathlib import Path

import torch

from detail.examples import Batch
from detail.network import DetailNetwork
from detail.quantise import quantise
from shared.export import export, simplify
from shared.scenes.bands import FINE_HZ

DETAIL_INPUTS = ("power", "noiseDb", "doubtDb", "meanDb", "odds")


def export_float_detail(network: DetailNetwork, path: Path) -> None:
    inputs = {name: torch.ones(1, 64, len(FINE_HZ)) for name in DETAIL_INPUTS}
    export(network, inputs, ["gain"], dict.fromkeys([*inputs, "gain"], "frames"), path)


def export_detail(network: DetailNetwork, calibration: Iterable[Batch], path: Path) -> None:
    """In 8 bits, with ranges measured on `calibration`, each batch's excerpts end to end."""
    feeds = (
        {
            name: plane.reshape(1, -1, len(FINE_HZ)).numpy()
            for name, plane in zip(DETAIL_INPUTS, batch.told.unbind(1), strict=True)
        }
        for batch in calibration
    )
    path.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory() as folder:
        export_float_detail(network, Path(folder) / "float.onnx")
        quantise(Path(folder) / "float.onnx", path, feeds)
    simplify(path)
