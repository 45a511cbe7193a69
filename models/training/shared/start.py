"""Reads a trained network back from its ONNX file, as a place for training to start."""

from pathlib import Path

import onnx
import torch
from onnx import numpy_helper
from torch import nn


def start_from(network: nn.Module, model: Path) -> None:
    """Leaves the network as it is if there is no such file."""
    if model.exists():
        weights = {each.name: numpy_helper.to_array(each) for each in onnx.load(model).graph.initializer}
        network.load_state_dict({name: torch.tensor(weights[name]) for name in network.state_dict()})
