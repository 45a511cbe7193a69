"""Runs a few steps of every recipe on a tiny made corpus. One process does all, since PyTorch is slow to load.

Usage, with models/training on PYTHONPATH: python run_recipes.py FOLDER [--voice]
The recipe of voice needs the speech model.
"""

import csv
import runpy
import shutil
import sys
from dataclasses import replace
from pathlib import Path

import numpy as np
import soundfile
from shared.bank import RATE, write_shelf
from shared.recipe import ROOT
from shared.sources import corpus_audio
from shared.sources.prepare import SHELVES

RECIPES = ("controller", "judge", "detail", "speech", "adapt", "ambisonics")
EFFORT = 1e-4
STAND_INS = {"music": ("drone", "dense"), "noise": ("rumble-noise", "hum-noise", "events", "applause")}
"""The kinds that a recipe cannot do without and a corpus lacks, by the kind that plays them here."""


def write_corpus(folder: Path) -> None:
    """A second each of sawtooth syllables, notes and hiss. One speaker, piece and noise are held out."""
    random, seconds = np.random.default_rng(1), np.arange(RATE) / RATE
    sounds = {f"noise/{index}": 0.1 * random.standard_normal(RATE) for index in range(5)}
    for index, name in enumerate(("speech/ann", "speech/nathalie", "music/tune", "music/conga"), 2):
        sounds[name] = (55 * index * seconds % 1 - 0.5) * np.sin(np.pi * index * seconds) ** 2
    rows = [("path", "split", "licence", "note")]
    for name, samples in sounds.items():
        path = folder / f"{name}.wav"
        path.parent.mkdir(parents=True, exist_ok=True)
        soundfile.write(path, samples, RATE)
        rows.append((f"{name}.wav", "train", "CC0-1.0", f"speaker {path.stem}"))
    with (folder / "manifest.csv").open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows(rows)


def write_bank(corpus: Path, bank: Path) -> None:
    """The other shelves are there but empty, so that nothing is downloaded."""
    recordings = [*corpus_audio.speech(corpus), *corpus_audio.music(corpus), *corpus_audio.noise(corpus)]
    stand_ins = [replace(one, kind=kind) for one in recordings for kind in STAND_INS.get(one.kind, ())]
    for index, shelf in enumerate(SHELVES):
        write_shelf(bank / shelf.__name__, recordings + stand_ins if index == 0 else [])


def run(module: str, *arguments: object) -> None:
    sys.argv[1:] = map(str, arguments)
    runpy.run_module(module, run_name="__main__")


if __name__ == "__main__":
    project = Path(sys.argv[1])
    corpus, work = project / "corpus", project / "work"
    write_corpus(corpus)
    write_bank(corpus, work / "bank")
    (work / "start").mkdir()
    for name in ("speech", "voice"):
        shutil.copy(ROOT / "models" / f"{name}.onnx", work / "start")
    for name in RECIPES:
        run(f"{name}.train", corpus, work, "--effort", EFFORT, "--project", project)
    if "--voice" in sys.orig_argv:
        # A few scenes end before the first laugh, so an empty folder can stand in for the packages.
        (work / "voice-packages").mkdir()
        (work / "voice-packages" / "unpacked").touch()
        run("voice.train", corpus, work, "--effort", EFFORT, "--project", project)
    run("denoiser_vectors", project / "models", project / "test" / "fixtures" / "models")
