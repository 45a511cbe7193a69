"""Reads a trained network back from its ONNX file, as a place for training to start."""

from pathlib import Path

import numpy as np
import onnx
import torch
from onnx import numpy_helper
from torch import nn

from shared.scenes.bands import Floats


def weights_of(graph: onnx.GraphProto) -> dict[str, Floats]:
    """Under PyTorch's names, which the export of a linear layer and the step to 8 bits both change."""
    weights = {each.name: numpy_helper.to_array(each) for each in graph.initializer}
    for node in graph.node:
        if node.op_type == "MatMul" and node.input[1].startswith("onnx::"):
            weights[f"{node.name.split('/')[1]}.weight"] = weights[node.input[1]].T
        if node.op_type == "QLinearConv":
            kernel, bias = node.input[3], node.input[8]
            input_scale, scales = weights[node.input[1]], weights[node.input[4]]
            weights[kernel.removesuffix("_quantized")] = weights[kernel] * scales[:, None, None, None]
            weights[bias.removesuffix("_quantized")] = weights[bias] * scales * input_scale
    return weights


def start_from(network: nn.Module, model: Path) -> None:
    """Leaves the network as it is if there is no such file. Inputs that the file lacks start with no weight."""
    if not model.exists():
        return
    weights = weights_of(onnx.load(model).graph)
    for name, own in network.state_dict().items():
        missing = [(0, wanted - given) for wanted, given in zip(own.shape, weights[name].shape, strict=True)]
        own.copy_(torch.tensor(np.pad(weights[name], missing)))
