"""Builds the bank from the corpus, the Debian packages, MIDI and synthetic noise."""

from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace
from functools import partial
from itertools import chain
from pathlib import Path

import numpy as np

from shared.bank import RATE, VOICES, Recording, Samples, write_shelf
from shared.sources import corpus_audio, midi_audio, package_audio, synthetic_noise
from shared.sources.applause import audiences
from shared.sources.basses import basses
from shared.sources.crowded_halls import crowded_halls
from shared.sources.effects import in_hall, in_room, through_mp3
from shared.sources.held_tones import held_tones
from shared.sources.packages import unpack
from shared.sources.pedalled import pedalled_pieces
from shared.sources.room_tones import room_tones
from shared.sources.synthesisers import synthesisers

VARIANT_SAMPLES = 40 * RATE
HALL_SAMPLES = 20 * RATE
HALL_CHANCES = {"music": 1, "pedalled": 0.7, "solo": 0.4, "score": 0.3, "synth": 0.3}
"""How often an excerpt of a piece is also heard in a hall."""

ROOM_CHANCES = {"solo": 0.6, "pedalled": 0.9, "ensemble": 0.6, "drums": 0.6, "synth": 0.25, "pad": 0.35, "events": 0.3}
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


def noise_shelf(corpus: Path, share: Path, random: np.random.Generator) -> Iterator[Recording]:
    yield from corpus_audio.noise(corpus)
    yield from synthetic_noise.noises(random)
    yield from synthetic_noise.scenes(
        random, [one.samples for one in corpus_audio.speech(corpus) if one.split == "train"]
    )


def voice_shelf(corpus: Path, share: Path, random: np.random.Generator) -> Iterator[Recording]:
    sources = (package_audio.prompts, package_audio.words, package_audio.dialogue)
    voices = [*corpus_audio.speech(corpus), *(one for source in sources for one in source(share))]
    yield from voices
    yield from room_tones(voices, random)


def field_shelf(corpus: Path, share: Path, random: np.random.Generator) -> Iterator[Recording]:
    yield from package_audio.ambiences(share)
    yield from package_audio.unmet_ambiences(share)
    yield from package_audio.events(share, random)
    yield from audiences(share, corpus_audio.rooms(corpus), random)


def music_shelf(corpus: Path, share: Path, random: np.random.Generator) -> Iterator[Recording]:
    yield from corpus_audio.music(corpus)
    yield from package_audio.metal_songs(share)
    yield from package_audio.scores(share, random)


def synthesiser_shelf(corpus: Path, share: Path, random: np.random.Generator) -> Iterator[Recording]:
    drums = list(package_audio.drums(share, random))
    yield from drums
    yield from synthesisers([one.samples for one in drums], random)
    yield from held_tones(random)


def solo_shelf(corpus: Path, share: Path, random: np.random.Generator) -> Iterator[Recording]:
    solos = list(midi_audio.solos(share, random))
    yield from solos
    yield from crowded_halls([one.samples for one in solos if one.split == "train"], random)


def ensemble_shelf(corpus: Path, share: Path, random: np.random.Generator) -> Iterator[Recording]:
    yield from pedalled_pieces(share, random)
    yield from midi_audio.ensembles(share)


def bass_shelf(corpus: Path, share: Path, random: np.random.Generator) -> Iterator[Recording]:
    return basses(random)


def heavy_shelf(corpus: Path, share: Path, random: np.random.Generator) -> Iterator[Recording]:
    return package_audio.heavy_scores(share)


SHELVES = (
    noise_shelf,
    music_shelf,
    ensemble_shelf,
    voice_shelf,
    solo_shelf,
    synthesiser_shelf,
    field_shelf,
    bass_shelf,
    heavy_shelf,
)


def fill_shelf(corpus: Path, share: Path, bank: Path, seed: int, index: int) -> None:
    shelf, random = SHELVES[index], np.random.default_rng([seed, index])
    rooms = corpus_audio.rooms(corpus)
    variants = (with_variants(one, rooms, random) for one in shelf(corpus, share, random))
    write_shelf(bank / shelf.__name__, chain.from_iterable(variants))


def prepare(corpus: Path, packages: Path, bank: Path, seed: int) -> None:
    """Writes the parts of the bank that are missing, side by side. A whole bank needs no download."""
    missing = [index for index, shelf in enumerate(SHELVES) if not (bank / shelf.__name__ / "index.json").exists()]
    if missing:
        with ProcessPoolExecutor(2) as pool:
            list(pool.map(partial(fill_shelf, corpus, unpack(packages), bank, seed), missing))
