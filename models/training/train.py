"""Rebuilds the denoiser's four models from a corpus folder.

Each stage leaves a checkpoint in the work folder and is skipped when that exists: delete one to
train its stage again.
"""

import argparse
import warnings
from itertools import islice
from pathlib import Path

import torch

import train_detail
import train_gate
import train_judge
import train_noise
from bank import read_bank
from controller import Controller
from detail import DetailNetwork
from export import export_controller, export_detail
from optimiser import stage
from prepare import prepare
from sampler import CONTROLLER_DIET, DETAIL_DIET, SPEECH_DIET, Sampler
from vectors import write_vectors

PROJECT = Path(__file__).resolve().parents[2]
NOISE_SCENES, NOISE_STEPS = 150000, 45000
GATE_SCENES, GATE_STEPS = 5000, 2000
DETAIL_STEPS, SPEECH_STEPS = 60000, 20000
CALIBRATION_BATCHES = 24


def rebuild(work: Path, models: Path, seed: int, effort: float) -> None:
    clips = read_bank(work / "bank", "train")
    torch.manual_seed(seed)
    controller, detail, speech = Controller(), DetailNetwork(), DetailNetwork()
    for network in (controller.noise, detail, speech):
        network.to(memory_format=torch.channels_last)

    def scaled(count: int) -> int:
        return max(1, round(count * effort))

    def fit_noise(checkpoint: Path) -> None:
        examples = train_noise.draw_examples(Sampler(clips, seed, CONTROLLER_DIET), scaled(NOISE_SCENES))
        train_noise.train_noise(controller.noise, examples, scaled(NOISE_STEPS), checkpoint)

    def fit_gate(checkpoint: Path) -> None:
        sampler = Sampler(clips, seed + 1, CONTROLLER_DIET)
        examples = train_gate.draw_examples(controller, sampler, scaled(GATE_SCENES))
        train_gate.train_gate(controller, examples, scaled(GATE_STEPS), checkpoint)

    def fit_detail(checkpoint: Path) -> None:
        supply = train_detail.batches(controller.noise, Sampler(clips, seed + 2, DETAIL_DIET))
        train_detail.train_detail(detail, supply, scaled(DETAIL_STEPS), 0.006, checkpoint)

    def fit_speech(checkpoint: Path) -> None:
        speech.load_state_dict(detail.state_dict())
        supply = train_detail.batches(controller.noise, Sampler(clips, seed + 5, SPEECH_DIET))
        train_detail.train_detail(speech, supply, scaled(SPEECH_STEPS), 0.003, checkpoint)

    stage(controller.noise, work / "noise.pt", fit_noise)
    stage(controller.gate, work / "gate.pt", fit_gate)
    stage(detail, work / "detail.pt", fit_detail)
    stage(speech, work / "speech.pt", fit_speech)
    models.mkdir(parents=True, exist_ok=True)
    for name, network, diet in (("detail", detail, DETAIL_DIET), ("speech", speech, SPEECH_DIET)):
        torch.manual_seed(seed)
        calibration = train_detail.batches(controller.noise, Sampler(clips, seed + 3, diet))
        export_detail(network, islice(calibration, CALIBRATION_BATCHES), models / f"{name}.onnx")
    export_controller(controller, models / "controller.onnx")
    train_judge.train_judge(work, models, seed, effort)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus", type=Path, help="a folder of audio with a manifest.csv")
    parser.add_argument("work", type=Path, help="a folder for about 35 GB of audio and checkpoints")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--effort", type=float, default=1, help="scales the length of every stage")
    parser.add_argument("--project", type=Path, default=PROJECT, help="where models/ and test/ are written")
    arguments = parser.parse_args()

    # Small networks gain little from threads, and one thread makes a run repeatable.
    torch.set_num_threads(1)
    torch.set_flush_denormal(True)
    warnings.simplefilter("ignore", torch.jit.TracerWarning)
    bank, models = arguments.work / "bank", arguments.project / "models"
    prepare(arguments.corpus, arguments.work / "packages", bank, arguments.seed)
    rebuild(arguments.work, models, arguments.seed, arguments.effort)
    write_vectors(models, arguments.project / "test" / "fixtures" / "models")


if __name__ == "__main__":
    main()
