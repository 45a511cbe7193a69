"""Voices as they are recorded: clean, in steady or changing noise, under music, in rooms, and not speaking."""

from dataclasses import dataclass
from math import nan
from pathlib import Path

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray
from scipy import signal

from shared.bank import RATE, Samples, Split
from shared.chance import log_uniform
from shared.sources import corpus_audio, synthetic_noise
from voice.cries import cries, is_sung, singers

Signal = NDArray[np.float64]

SAMPLES = 6 * RATE
KINDS = (
    "clean",
    "light",
    "loud",
    "changing",
    "room",
    "light",
    "changing",
    "room",
    "clean",
    "music",
    "room",
    "kept room",
    "laughter",
    "changing",
    "shout",
    "changing",
    "song",
    "changing",
)
"""Scenes take these in turn."""
RATES = {48000: 0.45, 44100: 0.35, 32000: 0.04, 22050: 0.04, 16000: 0.09, 8000: 0.03}
SECONDS = np.arange(SAMPLES) / RATE
SPEEDS = {"laughter": (0.8, 1.5), "shout": (0.85, 2), "song": (0.8, 1.4)}
"""There are few such takes, and a scream is higher than most of them."""
ABOVE_RUMBLE = signal.butter(4, 55, "high", fs=RATE, output="sos")


@dataclass(frozen=True)
class Scene:
    """`wet` is the voice with its room. `room_amount` is the user's setting, or NaN for automatic."""

    rate: int
    room_amount: float
    recording: Signal
    dry: Signal
    wet: Signal


def unit(sound: Signal) -> Signal:
    return sound / (sound.std() + 1e-9)


def excerpt(random: Generator, samples: Samples) -> Signal:
    start = random.integers(max(1, len(samples) - SAMPLES))
    return np.resize(samples[start : start + SAMPLES], SAMPLES).astype(np.float64)


def tilted(random: Generator, sound: Signal) -> Signal:
    """Through a random filter of two poles and two zeros, as another microphone might be."""
    zeros, poles = np.column_stack([np.ones(2), random.uniform(-0.3, 0.3, (2, 2))])
    return unit(signal.lfilter(zeros, poles, sound))


def span(random: Generator, shortest: float, longest: float, edge: float) -> Signal:
    """One for a random stretch of seconds, with slopes of `edge` seconds."""
    length = log_uniform(random, shortest, longest)
    start = random.uniform(-0.3 * length, SECONDS[-1] - 0.7 * length)
    return np.clip(np.minimum(SECONDS - start, start + length - SECONDS) / edge, 0, 1)


def clatter(random: Generator) -> Signal:
    """A few knocks on something that rings."""
    knocks = np.zeros(SAMPLES)
    count = random.integers(2, 14)
    knocks[random.integers(SAMPLES, size=count)] = random.standard_normal(count)
    seconds = SECONDS[: RATE // 2]
    ring = 2 * random.random() * random.standard_normal(len(seconds)) * np.exp(-seconds / 0.01)
    for _ in range(random.integers(1, 8)):
        hertz, decay = log_uniform(random, 90, 9000), log_uniform(random, 0.005, 0.1)
        ring += np.sin(2 * np.pi * hertz * seconds) * np.exp(-seconds / decay)
    return unit(signal.oaconvolve(knocks, ring)[:SAMPLES])


def made_tail(random: Generator) -> Signal:
    """Sparse reflections that thicken into noise, whose highs die first."""
    decay = log_uniform(random, 0.25, 1.3)
    seconds = SECONDS[: int(decay * RATE)]
    density = np.minimum(1, 0.002 + (seconds / random.uniform(0.02, 0.08)) ** 3)
    echoes = random.standard_normal(len(seconds)) * (random.random(len(seconds)) < density) / np.sqrt(density)
    low = signal.sosfilt(signal.butter(1, log_uniform(random, 1000, 5000), fs=RATE, output="sos"), echoes)
    fall = 10 ** (-3 * seconds / decay)
    tail = low * fall + random.uniform(0.3, 1) * (echoes - low) * fall ** random.uniform(1.1, 2.2)
    return tail * np.clip((seconds - 0.002) / random.uniform(0.002, 0.04), 0, 1)


def measured_tail(response: Samples) -> Signal:
    tail = response[np.abs(response).argmax() :][: 2 * RATE].astype(np.float64)
    tail[: RATE // 400] = 0
    return tail


class Stage:
    """One split's sources."""

    def __init__(self, corpus: Path, share: Path, split: Split) -> None:
        sources = (corpus_audio.speech(corpus), corpus_audio.noise(corpus), corpus_audio.music(corpus))
        self.voices, self.noises, self.music = (
            [one.samples[0] for one in kind if one.split == split and one.kind != "stem" and not is_sung(one.group)]
            for kind in sources
        )
        self.cries, self.singers = cries(share, split), singers(corpus, split)
        self.tails = [measured_tail(room[0]) for room in corpus_audio.rooms(corpus)]

    def voice(self, random: Generator) -> Signal:
        """A speaker is drawn by the root of their minutes. Some stop for a while, or turn away."""
        chances = np.sqrt([len(voice) for voice in self.voices])
        voice = unit(excerpt(random, self.voices[random.choice(len(chances), p=chances / chances.sum())]))
        if random.random() < 0.5:
            voice = tilted(random, voice)
        return voice * (1 - random.choice([0, 0.8, 1], p=[0.7, 0.1, 0.2]) * span(random, 1, 4, 0.1))

    def with_cries(self, random: Generator, voice: Signal, kind: str) -> Signal:
        """The speaker breaks off once or twice."""
        for _ in range(random.integers(1, 3)):
            takes = self.singers if kind == "song" and self.singers and random.random() < 0.7 else self.cries[kind]
            whole = takes[random.integers(len(takes))]
            take = excerpt(random, whole)[: 4 * RATE] if len(whole) > SAMPLES else whole.astype(np.float64)
            take = signal.resample_poly(take, 20, round(20 * log_uniform(random, *SPEEDS[kind])))[: 4 * RATE]
            start = random.integers(SAMPLES - len(take))
            placed = np.pad(tilted(random, take), (start, SAMPLES - start - len(take)))
            inside = np.minimum(SECONDS - start / RATE, (start + len(take)) / RATE - SECONDS)
            gain = log_uniform(random, 0.5, 2.2) * np.clip(inside / 0.02, 0, 1)
            voice = voice * np.clip(-inside / 0.1, 0, 1) + gain * placed
        return voice

    def noise(self, random: Generator) -> Signal:
        choice = random.random()
        if choice < 0.08:
            return unit(synthetic_noise.hiss(random, random.uniform(-6, 0))[0, :SAMPLES])
        if choice < 0.14:
            return unit(synthetic_noise.machine(random)[0, :SAMPLES])
        noise = unit(excerpt(random, self.noises[random.integers(len(self.noises))]))
        return tilted(random, noise) if random.random() < 0.5 else noise

    def crowd(self, random: Generator) -> Signal:
        """Many people talk or shout at once, which is no cry of the speaker's."""
        takes = self.voices if random.random() < 0.4 else self.cries["shout"]
        sound = np.zeros(SAMPLES)
        for _ in range(random.integers(15, 40)):
            take = takes[random.integers(len(takes))][: 8 * RATE]
            take = signal.resample_poly(take, 20, random.integers(16, 30))
            sound += unit(np.roll(np.resize(take, SAMPLES), random.integers(SAMPLES)))
        return unit(tilted(random, signal.oaconvolve(sound, made_tail(random))[:SAMPLES]))

    def changing(self, random: Generator) -> Signal:
        """Things that pass, start and stop, or clatter, over a floor that may be as good as none."""
        sound = log_uniform(random, 0.001, 0.3) * self.noise(random)
        for _ in range(random.integers(1, 4)):
            source = self.crowd if random.random() < 0.15 else self.noise
            if (choice := random.random()) < 0.4:
                event = source(random) * span(random, 1.5, 5, random.uniform(0.5, 2)) ** 2
            elif choice < 0.8:
                event = source(random) * (span(random, 0.2, 2, 0.005) + span(random, 0.1, 1, 0.005))
            else:
                event = clatter(random)
            sound = sound + log_uniform(random, 0.3, 1) * unit(event)
        return unit(sound)

    def in_room(self, random: Generator, voice: Signal) -> Signal:
        is_measured = self.tails and random.random() < 0.2
        tail = self.tails[random.integers(len(self.tails))] if is_measured else made_tail(random)
        echo = unit(signal.oaconvolve(voice, tail)[:SAMPLES]) * voice.std()
        return voice + 10 ** (-random.uniform(-4, 10) / 20) * echo

    def background(self, random: Generator, kind: str) -> Signal:
        def under(sound: Signal, least_db: float, most_db: float) -> Signal:
            return 10 ** (-random.uniform(least_db, most_db) / 20) * sound

        if kind == "clean":
            return np.zeros(SAMPLES)
        if kind == "music":
            return under(unit(excerpt(random, self.music[random.integers(len(self.music))])), 3, 22)
        if kind == "changing" or ("room" in kind and random.random() < 0.15):
            return under(self.changing(random), -2, 20)
        return under(self.noise(random), *{"loud": (-4, 12), "light": (12, 32)}.get(kind, (10, 50)))

    def draw(self, random: Generator, kind: str) -> Scene:
        dry = self.voice(random)
        if kind in SPEEDS:
            dry = self.with_cries(random, dry, kind)
            kind = str(random.choice(["clean", "light", "changing", "room"], p=[0.2, 0.55, 0.1, 0.15]))
        if kind != "clean":
            # A voice's own rumble in the target would teach the network to leave the noise's.
            dry = signal.sosfiltfilt(ABOVE_RUMBLE, dry)
        wet = self.in_room(random, dry) if "room" in kind else dry
        background = self.background(random, kind)
        if random.random() < 0.25:
            background += log_uniform(random, 0.3, 3) * background.std() * synthetic_noise.rumble(random)[0, :SAMPLES]
        sounds = 0.05 * np.stack([wet + background, dry, wet])
        rate = int(random.choice(list(RATES), p=list(RATES.values())))
        # At 48 kHz the same samples are played faster, which makes other voices of them.
        if rate < RATE:
            sounds = signal.resample_poly(sounds, rate // 50, RATE // 50, axis=1)
        is_set = kind == "room" and random.random() < 0.15
        return Scene(rate, 0 if kind == "kept room" else random.uniform(0.2, 1) if is_set else nan, *sounds)
