"""Prints the tables of docs/quality.md on rooms and on several microphones.

Usage: python rooms.py CORPUS SCRATCH_FOLDER STILLROOM_COMMAND...
"""

import importlib
import json
import subprocess
import sys
from pathlib import Path
from typing import Any

import numpy as np
from scipy import signal

from denoise_quality import print_table
from denoisers import lacking_package
from distances import mel_error
from noisy_takes import RATE, Samples, Take, excerpts, read_mono, stored_take
from voice_quality import against_clean, made_room, measured_room

VOICES = 4
ROOMS = ("mono-seminar.flac", "foa-room-fuma.flac", "hoa3-room-ambix.wav", "mono-gewandhaus.flac")
TURNS = (((0, 4), (9, 13)), ((4.5, 8.5), (11, 15)))
"""When each of two people speaks. They overlap from 11 to 13 s."""
ONLY_BLEED = ("--together", "--background", "0", "--room", "0", "--no-plosives")


def results(command: list[str], takes: list[Take], *words: str) -> tuple[list[Samples], list[Any]]:
    folder = takes[0].path.with_suffix("")
    paths = [str(take.path) for take in takes]
    done = subprocess.run([*command, *words, *paths, "-o", f"{folder}/", "--json"], check=True, capture_output=True)
    reports = json.loads(done.stdout)["files"]
    return [read_mono(folder / take.path.name)[0] for take in takes], reports


def through(sound: Samples, response: Samples) -> Samples:
    return signal.fftconvolve(sound, response)[: len(sound)]


def reverb_seconds(response: Samples) -> float:
    """Three times the fall from -5 to -25 dB of Schroeder's integral, from 250 to 4000 Hz."""
    band = signal.sosfilt(signal.butter(2, (250, 4000), "band", fs=RATE, output="sos"), response)
    left = np.cumsum(band[::-1] ** 2)[::-1] / np.sum(band**2)
    return float(3 * (np.argmax(left < 10**-2.5) - np.argmax(left < 10**-0.5)) / RATE)


def nara_wpe(take: Take) -> Samples:
    """With the frames of its own example, 32 ms by 8, and its defaults."""
    frames = {"nperseg": 1536, "noverlap": 1152}
    spectra = signal.stft(take.noisy, **frames)[2]
    spectra[:256] = importlib.import_module("nara_wpe.wpe").wpe_v8(spectra[:256, None])[:, 0]
    return signal.istft(spectra, **frames)[1][: len(take.noisy)]


def print_rooms(corpus: Path, folder: Path, command: list[str]) -> None:
    voices, noises, pieces = (excerpts(corpus, kind, VOICES) for kind in ("speech", "noise", "music"))
    rooms = {"made": (made_room(2), np.ones(1)), **{name: measured_room(corpus / "rooms" / name) for name in ROOMS}}
    rows = []
    for name, (whole, direct) in rooms.items():
        takes = [
            stored_take(through(voice, direct), through(voice, whole) + 0.02 * noise, RATE, folder / f"{name}{at}.wav")
            for at, (voice, noise) in enumerate(zip(voices, noises, strict=True))
        ]
        ours, reports = results(command, takes, "dereverb")
        found = sorted(report["findings"]["reverbSeconds"] or 0 for report in reports)
        columns = ([take.noisy for take in takes], map(nara_wpe, takes), ours)
        scores = (np.mean(list(map(against_clean, column, takes)), axis=0) for column in columns)
        times = [f"{reverb_seconds(whole):.2f}", f"{found[0]:.2f} to {found[-1]:.2f}"]
        rows.append([name, *times, *("{:.1f}, {:.2f}, {:.2f}".format(*each) for each in scores)])
    print_table(["SI-SDR in dB, PESQ, extended STOI", "True (s)", "Found", "As recorded", "nara_wpe", "Ours"], rows)

    takes = [
        stored_take(each, through(each, made_room(5)), RATE, folder / f"music{at}.wav")
        for at, each in enumerate(pieces)
    ]
    ours = results(command, takes, "dereverb", "--amount", "100")[0]
    columns = ([take.noisy for take in takes], map(nara_wpe, takes), ours)
    errors = [f"{np.mean(list(map(mel_error, column, takes))):.2f}" for column in columns]
    print_table(["Mel error", "As recorded", "nara_wpe", "Ours"], [["Music in a made room", *errors]])

    dry = [
        voice + share * noises[at % VOICES]
        for at, voice in enumerate(excerpts(corpus, "speech", 12))
        for share in (0, 0.3)
    ]
    takes = [stored_take(each, each, RATE, folder / f"dry{at}.wav") for at, each in enumerate(dry)]
    known = sum(report["findings"]["isDry"] for report in results(command, takes, "dereverb")[1])
    print(f"Dry speech, clean and 10 dB over noise, is known as dry in {known} of {len(takes)} takes.\n")


def between(samples: Samples, start: float, end: float) -> Samples:
    return samples[int(start * RATE) : int(end * RATE)]


def decibels(over: Samples, under: Samples) -> float:
    return float(10 * np.log10(np.sum(over**2) / np.sum(under**2)))


def conversation(voices: list[Samples], path: Samples, bleed_db: float, moves: bool, name: Path) -> list[Take]:
    own = np.zeros((2, 15 * RATE))
    for person, turns in enumerate(TURNS):
        for words, turn in zip(np.split(voices[person], 2), turns, strict=True):
            between(own[person], *turn)[:] = words * signal.windows.tukey(len(words), 0.02)
    sway = (1 + moves * np.sin(2 * np.pi * np.arange(own.shape[1]) / (5 * RATE))) / 2
    takes = []
    for person in (0, 1):
        near, far = (through(own[1 - person], np.pad(path, (delay, 0))) for delay in (200, 200 + 14 * moves))
        bleed = sway * near + (1 - sway) * far
        bleed *= 10 ** (bleed_db / 20) * own[1 - person].std() / bleed.std()
        clean = own[person] + 2e-4 * np.random.default_rng(person).standard_normal(own.shape[1])
        takes.append(stored_take(clean, clean + bleed, RATE, name.with_name(f"{name.name}-{person}.wav")))
    return takes


def print_microphones(corpus: Path, folder: Path, command: list[str]) -> None:
    voices = excerpts(corpus, "speech", VOICES)
    seminar = measured_room(corpus / "rooms" / ROOMS[0])[0]
    cases = {
        "12 dB down, a made room": (made_room(0), -12, False),
        "6 dB down, a made room": (made_room(0), -6, False),
        "12 dB down, the seminar room": (seminar, -12, False),
        "12 dB down, swaying by 10 cm": (made_room(0), -12, True),
    }
    rows = []
    for number, (name, case) in enumerate(cases.items()):
        figures = []
        for pair in range(0, VOICES, 2):
            takes = conversation(voices[pair : pair + 2], *case, folder / f"talk{number}{pair}")
            for person, result in enumerate(results(command, takes, "voice", *ONLY_BLEED)[0]):
                take, others = takes[person], ((5, 8.5), (0, 4))[person]
                figures.append(
                    [
                        decibels(take.noise, result - take.clean),
                        decibels(*(between(each, *others) for each in (take.noisy, result))),
                        decibels(*(between(each, 11, 13) for each in (take.noise, result - take.clean))),
                    ]
                )
        rows.append([name, *(f"{each:.1f}" for each in np.mean(figures, axis=0))])
    print_table(["Bleed, in dB", "SDR gain", "Fall of the other voice", "SDR gain in an overlap"], rows)


def main(corpus: Path, folder: Path, command: list[str]) -> None:
    if lacks := next(filter(None, map(lacking_package, ("nara_wpe", "pesq", "pystoi"))), None):
        print(f"Skipped: needs {lacks}.")
        return
    print_rooms(corpus, folder, command)
    print_microphones(corpus, folder, command)


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]), sys.argv[3:])
