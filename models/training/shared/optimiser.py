"""The training loop that all stages share."""

import time
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import TypeVar

import torch
from torch import Tensor, nn

REPORT_STEPS = 500
WARM_UP_STEPS = 60

Batch = TypeVar("Batch")


def drawn_ahead(batches: Iterator[Batch]) -> Iterator[Batch]:
    """The same batches, made in a second process while this one learns."""

    class Supply(torch.utils.data.IterableDataset):
        def __iter__(self) -> Iterator[Batch]:
            return batches

    loader = torch.utils.data.DataLoader(
        Supply(), None, num_workers=1, prefetch_factor=8, multiprocessing_context="fork"
    )
    return iter(loader)


def orthogonalised(matrix: Tensor) -> Tensor:
    """Moves every singular value near one, by Keller Jordan's Newton-Schulz iteration for Muon."""
    if matrix.shape[0] > matrix.shape[1]:
        return orthogonalised(matrix.T).T
    matrix = matrix / (matrix.norm() + 1e-12)
    for _ in range(5):
        gram = matrix @ matrix.T
        polynomial = torch.addmm(gram, gram, gram, beta=-4.775, alpha=2.0315)
        matrix = torch.addmm(matrix, polynomial, matrix, beta=3.4445)
    return matrix


class Optimiser:
    """Muon for the hidden layers' weights, Adam for biases, embeddings and output layers."""

    def __init__(self, network: nn.Module) -> None:
        hidden = {
            name: weight
            for name, weight in network.named_parameters()
            if name.endswith("weight") and "head" not in name
        }
        rest = [weight for name, weight in network.named_parameters() if name not in hidden]
        self.momenta = [(weight, torch.zeros_like(weight)) for weight in hidden.values()]
        self.adam = torch.optim.Adam(rest, betas=(0.9, 0.98), fused=True)

    def step(self, rate: float) -> None:
        self.adam.param_groups[0]["lr"] = 0.3 * rate
        self.adam.step()
        with torch.no_grad():
            for weight, momentum in self.momenta:
                momentum.lerp_(weight.grad, 0.05)
                update = orthogonalised(weight.grad.lerp(momentum, 0.95).flatten(1))
                weight.mul_(1 - 0.02 * rate).sub_(update.reshape(weight.shape), alpha=rate)


def fit(
    network: nn.Module,
    next_loss: Callable[[], Tensor],
    steps: int,
    rate: float,
    checkpoint: Path,
    longest_gradient: float = 1,
    fall: float = 1,
) -> None:
    """Trains with a rate that warms up and then falls in a line by the share `fall`, saving as it goes."""
    optimiser = Optimiser(network)
    total, started = 0.0, time.process_time()
    for step in range(1, steps + 1):
        network.zero_grad()
        loss = next_loss()
        loss.backward()
        if torch.isfinite(nn.utils.clip_grad_norm_(network.parameters(), longest_gradient)):
            optimiser.step(rate * min(step / WARM_UP_STEPS, 1.005 - fall * step / steps))
        total += loss.item()
        if step % REPORT_STEPS == 0 or step == steps:
            mean = total / ((step - 1) % REPORT_STEPS + 1)
            seconds = time.process_time() - started
            print(f"{checkpoint.stem} {step}/{steps}: loss {mean:.4f}, {seconds:.0f} s", flush=True)
            total = 0
            torch.save(network.state_dict(), checkpoint.with_suffix(".part"))
            checkpoint.with_suffix(".part").replace(checkpoint)


def load_stage(network: nn.Module, finished: Path) -> None:
    if not finished.exists():
        raise SystemExit(f"{finished} is missing: train the detail network first, in the same work folder")
    network.load_state_dict(torch.load(finished))


def stage(network: nn.Module, finished: Path, train: Callable[[Path], None]) -> None:
    """Loads a finished stage, or trains it."""
    if not finished.exists():
        running = finished.with_stem(f"{finished.stem}-running")
        train(running)
        running.replace(finished)
    load_stage(network, finished)
