"""Builds the bank from the corpus, the Debian packages, MIDI and synthetic noise."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import chain
from pathlib import Path

import numpy as np

import corpus_audio
import midi_audio
import package_audio
import synthetic_noise
from bank import RATE, VOICES, Recording, Samples, write_bank
from crowded_halls import crowded_halls
from effects import in_hall, in_room, through_mp3
from held_tones import held_tones
from packages import unpack
from pedalled import pedalled_pieces
from room_tones import room_tones

VARIANT_SAMPLES = 40 * RATE
HALL_SAMPLES = 20 * RATE
HALL_CHANCES = {"music": 1, "pedalled": 1, "solo": 0.4, "score": 0.5}
"""How often an excerpt of a piece is also heard in a hall."""

ROOM_CHANCES = {"solo": 0.6, "pedalled": 0.9, "ensemble": 0.6, "drums": 0.6}
"""How often a dry rendering is put in a room."""


def excerpt_of(samples: Samples, length: int, random: np.random.Generator) -> Samples:
    start = random.integers(max(1, samples.shape[1] - length))
    return samples[:, start : start + length]


def with_variants(recording: Recording, rooms: list[Samples], random: np.random.Generator) -> Iterator[Recording]:
    """A recording, and excerpts of it in a hall, in a room or through MP3."""
    samples, kind = recording.samples, recording.kind.removeprefix("unmet-")
    if kind in ROOM_CHANCES:
        if random.random() < ROOM_CHANCES[kind]:
            samples = in_room(samples, rooms, random)
        if random.random() < 0.15:
            samples = through_mp3(samples, random)
    yield replace(recording, samples=samples)
    if (recording.split == "train" or kind == "pedalled") and random.random() < HALL_CHANCES.get(kind, 0):
        yield replace(recording, samples=in_hall(excerpt_of(samples, HALL_SAMPLES, random), random))
    if recording.split == "train" and kind in VOICES:
        for _ in range(1 + samples.shape[1] // (4 * VARIANT_SAMPLES)):
            excerpt = excerpt_of(samples, VARIANT_SAMPLES, random)
            if random.random() < 0.65:
                yield replace(recording, samples=in_room(excerpt, rooms, random))
            else:
                yield replace(recording, samples=through_mp3(excerpt, random))


def prepare(corpus: Path, packages: Path, bank: Path, seed: int) -> None:
    """Writes the bank."""
    random = np.random.default_rng(seed)
    share = unpack(packages)
    rooms = corpus_audio.rooms(corpus)
    speech = list(corpus_audio.speech(corpus))
    voices = [*speech, *package_audio.prompts(share), *package_audio.words(share), *package_audio.dialogue(share)]
    solos = list(midi_audio.solos(share, random))
    recordings = chain(
        voices,
        room_tones(voices, random),
        corpus_audio.music(corpus),
        corpus_audio.noise(corpus),
        synthetic_noise.noises(random),
        synthetic_noise.scenes(random, [one.samples for one in speech if one.split == "train"]),
        held_tones(random),
        package_audio.ambiences(share),
        package_audio.unmet_ambiences(share),
        package_audio.drums(share, random),
        solos,
        crowded_halls([one.samples for one in solos if one.split == "train"], random),
        pedalled_pieces(share, random),
        midi_audio.ensembles(share),
        package_audio.scores(share),
    )
    write_bank(bank, chain.from_iterable(with_variants(one, rooms, random) for one in recordings))
