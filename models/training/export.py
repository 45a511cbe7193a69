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
from controller import FEATURES, Controller
from detail import DetailNetwork
from judge import ExportedJudge, Judge
from judge_view import STEP_FRAMES
from quantise import quantise
from spectra import CLOSE_QUANTILES, QUANTILES
from train_detail import Batch, network_inputs

CONTROLLER_OUTPUTS = ["noiseDb", "doubtDb", "parameters", "trimDb", "features"]
DETAIL_INPUTS = ("power", "noiseDb", "doubtDb", "meanDb")


def export(
    network: nn.Module, inputs: dict[str, Tensor], outputs: list[str], lengths: dict[str, str], path: Path
) -> None:
    """`lengths` names the second axis of the tensors in which that has any length."""
    torch.onnx.export(
        copy.deepcopy(network).to(memory_format=torch.contiguous_format).eval(),
        tuple(inputs.values()),
        str(path),
        input_names=list(inputs),
        output_names=outputs,
        dynamic_axes={name: {1: length} for name, length in lengths.items()},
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
    export(controller, inputs, CONTROLLER_OUTPUTS, {"power": "frames"}, path)
    simplify(path)


def export_judge(judge: Judge, path: Path) -> None:
    bands = len(FINE_HZ)
    shapes = ((8 * STEP_FRAMES, bands), (8, len(CLOSE_HZ)), (bands,), (bands,), (FEATURES, bands))
    inputs = {name: torch.ones(1, *shape) for name, shape in zip(ExportedJudge.INPUTS, shapes, strict=True)}
    lengths = {"power": "frames"} | dict.fromkeys(("closePower", "swellDb", "oddsShift", "scenes"), "steps")
    export(ExportedJudge(judge), inputs, list(ExportedJudge.OUTPUTS), lengths, path)
    simplify(path)


def export_float_detail(network: DetailNetwork, path: Path) -> None:
    inputs = {name: torch.ones(1, 64, len(FINE_HZ)) for name in DETAIL_INPUTS}
    export(network, inputs, ["gain"], dict.fromkeys([*inputs, "gain"], "frames"), path)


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
