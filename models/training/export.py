"""Writes the networks as ONNX files."""

import copy
import tempfile
from collections.abc import Iterable
from pathlib import Path

import onnx
import onnxruntime
import torch
from torch import Tensor, nn

from bands import CLOSE_HZ, FINE_HZ
from controller import Controller
from detail import DetailNetwork
from exported_detail import DETAIL_INPUTS
from quantise import quantise
from spectra import CLOSE_QUANTILES, QUANTILES
from train_detail import Batch, network_inputs

CONTROLLER_OUTPUTS = ["noiseDb", "doubtDb", "parameters", "trimDb", "speechShare", "caution"]


def export(
    network: nn.Module, inputs: dict[str, Tensor], outputs: list[str], framed: Iterable[str], path: Path
) -> None:
    """The `framed` tensors have any number of frames along their second axis."""
    torch.onnx.export(
        copy.deepcopy(network).to(memory_format=torch.contiguous_format).eval(),
        tuple(inputs.values()),
        str(path),
        input_names=list(inputs),
        output_names=outputs,
        dynamic_axes={name: {1: "frames"} for name in framed},
        opset_version=17,
        dynamo=False,
    )


def simplify(path: Path) -> None:
    """Folds constants and fuses operators now, which every thread would otherwise do as it opens the file.

    Layouts that suit one processor are left for then.
    """
    options = onnxruntime.SessionOptions()
    options.graph_optimization_level = onnxruntime.GraphOptimizationLevel.ORT_ENABLE_EXTENDED
    options.optimized_model_filepath = str(path)
    onnxruntime.InferenceSession(path.read_bytes(), options)
    model = onnx.load(path)
    # The runtime lists every operator set that it knows, and an older one would refuse those.
    domains = {node.domain for node in model.graph.node}
    used = [each for each in model.opset_import if each.domain in domains]
    del model.opset_import[:]
    model.opset_import.extend(used)
    onnx.save(model, path)


def export_controller(controller: Controller, path: Path) -> None:
    inputs = {
        "power": torch.ones(1, 64, len(FINE_HZ)),
        "quantiles": torch.ones(1, len(QUANTILES), len(FINE_HZ)),
        "closeQuantiles": torch.ones(1, len(CLOSE_QUANTILES), len(CLOSE_HZ)),
    }
    export(controller, inputs, CONTROLLER_OUTPUTS, ["power"], path)
    simplify(path)


def export_float_detail(network: DetailNetwork, path: Path) -> None:
    inputs = {name: torch.ones(1, 64, len(FINE_HZ)) for name in DETAIL_INPUTS}
    export(network, inputs, ["gain"], [*inputs, "gain"], path)


def export_detail(network: DetailNetwork, calibration: Iterable[Batch], path: Path) -> None:
    """In 8 bits, with ranges measured on `calibration`, each batch's excerpts end to end."""
    feeds = (
        {
            name: plane.reshape(1, -1, len(FINE_HZ)).numpy()
            for name, plane in zip(DETAIL_INPUTS, network_inputs(batch), strict=True)
        }
        for batch in calibration
    )
    with tempfile.TemporaryDirectory() as folder:
        export_float_detail(network, Path(folder) / "float.onnx")
        quantise(Path(folder) / "float.onnx", path, feeds)
    simplify(path)
