"""Draws random scenes from the bank: the whole of the data augmentation is here."""

from collections import Counter, defaultdict

import numpy as np

from shared.bank import SHORTEST_SAMPLES, VOICES, Clip
from shared.chance import log_uniform
from shared.scenes.bands import Floats, Hertz
from shared.scenes.scene import Layer, Scene, Source
from shared.scenes.spectra import FRAME

SOUND_SHARES = {
    "speech": 0.24,
    "dialogue": 0.04,
    "prompts": 0.04,
    "words": 0.07,
    "music": 0.13,
    "score": 0.16,
    "electronic": 0.07,
    "stem": 0.04,
    "ensemble": 0.02,
    "solo": 0.07,
    "pedalled": 0.07,
    "held": 0.03,
    "drums": 0.02,
}
NOISE_SHARES = {
    "noise": 0.5,
    "ambient-noise": 0.13,
    "room-noise": 0.06,
    "scene-noise": 0.18,
    "hiss-noise": 0.07,
    "hum-noise": 0.04,
    "rumble-noise": 0.02,
}
FLOOR_SHARES = {"room-noise": 0.45, "noise": 0.2, "scene-noise": 0.1, "hiss-noise": 0.12, "hum-noise": 0.13}
FLOOR_CHANCES = dict.fromkeys(VOICES, 0.125) | dict.fromkeys(("score", "electronic"), 0.025)
"""How often a sound gets a floor of its own; 0.075 for other kinds. The controller should report all that it sees."""

CHANGE_CHANCES = (0.18, 0.45)
"""How often a noise swells or switches, under music and under a voice. A hall swells too, but a street is noise."""

SOUND_FRAMES = (1536, 1728, 1800, 1920, 2048, 2048, 2048, 2160, 2304, 2400, 2560)
MUSIC_FRAMES = (1152, 1280, 1440, 1600, *SOUND_FRAMES)
"""Music is also slowed by up to ten semitones, which crowds its bass."""

NOISE_FRAMES = (1024, 1280, 1440, 1536, 1728, 1800, 1920, 2048, 2048, 2160, 2304, 2400, 2560, 2700)
BIN_HZ = (44100 / FRAME, 48000 / FRAME)
NYQUIST_HZ = (4000, 5512, 8000, 8000, 8000, 11025, 12000, 16000)
WINDOW_FRAMES = 230
"""Ten seconds, in long frames."""

Envelope = tuple[list[float], list[float]]
"""Times in long frames, and the level in dB at each."""


class Pool:
    """Clips drawn by kind, then by speaker or piece, a long one only a little more often."""

    def __init__(self, clips: list[Clip], shares: dict[str, float]) -> None:
        self.clips = [clip for clip in clips if clip.kind in shares]
        lengths: Counter[tuple[str, str]] = Counter()
        for clip in self.clips:
            lengths[clip.kind, clip.group] += clip.samples.shape[1]
        weights = [clip.samples.shape[1] / lengths[clip.kind, clip.group] ** 0.5 for clip in self.clips]
        totals: dict[str, float] = defaultdict(float)
        for clip, weight in zip(self.clips, weights, strict=True):
            totals[clip.kind] += weight
        self.cumulative = np.cumsum(
            [weight * shares[clip.kind] / totals[clip.kind] for clip, weight in zip(self.clips, weights, strict=True)]
        )

    def draw(self, random: np.random.Generator) -> Clip:
        return self.clips[np.searchsorted(self.cumulative, random.random() * self.cumulative[-1])]


class Sampler:
    """An endless, seeded supply of scenes."""

    def __init__(self, clips: list[Clip], seed: int) -> None:
        self.random = np.random.default_rng(seed)
        self.sounds = Pool(clips, SOUND_SHARES)
        self.noises = Pool(clips, NOISE_SHARES)
        self.floors = Pool(clips, FLOOR_SHARES)
        self.rumbles = Pool(clips, {"rumble-noise": 1})

    def scene(self, shortest: float) -> Scene:
        """Mostly ten seconds long, otherwise down to `shortest` long frames."""
        length = WINDOW_FRAMES if self.chance(0.8) else log_uniform(self.random, shortest, WINDOW_FRAMES)
        channels = 1 if self.chance(0.72) else 2 if self.chance(0.9) else 5
        bin_hz = BIN_HZ[self.chance(0.4)]
        hertz = np.arange(FRAME // 2 + 1, dtype=np.float64) * bin_hz
        passband = hertz <= (self.pick(NYQUIST_HZ) if self.chance(0.12) else np.inf)
        sound = self.sound(length, channels, self.tone(hertz, 5) * self.ripple(hertz, 3) * passband)
        tone = self.tone(hertz, 7) * self.ripple(hertz, 6) * passband
        noise = self.noise(self.noises, length, channels, tone, CHANGE_CHANCES[sound.is_voice])
        return Scene(sound, noise, channels, bin_hz, length)

    def noise_level_db(self, voiced: bool) -> float:
        """Noise against the sound's loudness. The extremes stand for clean and for noise alone."""
        draw = self.random.random()
        if draw < 0.07:
            return -120
        if draw < 0.085:
            return 50
        loud = draw < (0.4 if voiced else 0.24)
        return self.random.uniform(-12, 4) if loud else self.random.uniform(-48, -8)

    def sound(self, length: float, channels: int, tone: Floats) -> Source:
        layers = [self.layer(self.sounds, length, channels, self.sound_envelope(length))]
        if self.chance(0.1):
            level = self.random.uniform(-18, 0)
            layers.append(self.layer(self.sounds, length, channels, ([0], [level])))
        if self.chance(FLOOR_CHANCES.get(layers[0].clip.kind, 0.075)):
            layers += self.own_floor(length, channels)
        return Source(layers, self.pick(SOUND_FRAMES if layers[0].is_voice else MUSIC_FRAMES), tone)

    def own_floor(self, length: float, channels: int) -> list[Layer]:
        """A good recording has faint room tone and rumble, and the clean target keeps them.

        The networks learn the bank's own floors by heart. Only floors drawn afresh, at the levels
        measured in the corpus's pauses, teach them how unsure they will be of a new recording.
        """
        parts = ((self.floors, -52, -35), (self.rumbles, -44, -26))
        return [
            self.layer(pool, length, channels, ([0], [self.random.uniform(low_db, high_db)]))
            for pool, low_db, high_db in parts
            if self.chance(0.7)
        ]

    def noise(self, pool: Pool, length: float, channels: int, tone: Floats, change_chance: float) -> Source:
        layers = [self.layer(pool, length, channels, self.noise_envelope(length, 0, change_chance))]
        if self.chance(0.45):
            envelope = self.noise_envelope(length, self.random.uniform(-20, 0), change_chance)
            layers.append(self.layer(self.noises, length, channels, envelope))
        return Source(layers, self.pick(NOISE_FRAMES), tone)

    def layer(self, pool: Pool, length: float, channels: int, envelope: Envelope) -> Layer:
        clip = pool.draw(self.random)
        rows, samples = clip.samples.shape
        span = min(int((length + 2) * max(NOISE_FRAMES)), SHORTEST_SAMPLES - 1)
        starts = self.random.integers(samples - span, size=channels)
        if not clip.kind.endswith("noise") or self.chance(0.3):
            starts[:] = starts[0]
        first_row = int(self.random.integers(rows))
        taps = [((first_row + index) % rows, int(start)) for index, start in enumerate(starts)]
        knots, levels_db = envelope
        return Layer(clip, taps, np.array(knots), 10 ** (np.array(levels_db) / 20))

    def sound_envelope(self, length: float) -> Envelope:
        """Steady, or with a long pause before or after."""
        return ([0], [0]) if self.chance(0.88) else self.pause(length)

    def pause(self, length: float) -> Envelope:
        edge = self.random.uniform(0.2, 0.8) * length
        return [edge, edge + self.random.uniform(2, 12)], [0, -120] if self.chance(0.5) else [-120, 0]

    def noise_envelope(self, length: float, level_db: float, change_chance: float) -> Envelope:
        """Steady, swelling like traffic, or switching like a fan."""
        if not self.chance(change_chance):
            return [0], [level_db]
        if self.chance(0.6):
            count = int(self.random.integers(3, 12))
            swell = level_db + self.random.normal(0, self.random.uniform(1, 5), count)
            return list(np.linspace(0, length, count)), list(swell)
        edge = self.random.uniform(0.1, 0.9) * length
        levels = [level_db, level_db - self.random.uniform(4, 20)]
        return [edge, edge + self.random.uniform(1, 30)], levels[:: self.pick((1, -1))]

    def tone(self, hertz: Hertz, depth_db: float) -> Floats:
        """A smooth random EQ, sometimes with a high-pass or a low-pass."""
        octaves = np.log2(np.maximum(hertz, 20) / 20)
        curve = self.random.normal(0, 1, 8) + self.random.normal(0, 0.3) * np.arange(8)
        decibels = np.interp(octaves, np.arange(8) * 1.5, curve * depth_db * self.random.random())
        gain = 10 ** (decibels / 20)
        if self.chance(0.15):
            gain /= np.sqrt(1 + (log_uniform(self.random, 30, 300) / np.maximum(hertz, 10)) ** 4)
        if self.chance(0.15):
            gain /= np.sqrt(1 + (hertz / log_uniform(self.random, 3500, 20000)) ** self.pick((4, 12, 80)))
        return np.asarray(gain, np.float32)

    def ripple(self, hertz: Hertz, depth_db: float) -> Floats:
        """Resonances like a room's or a microphone's, so that no spectrum can be learned by heart."""
        place = np.arcsinh(hertz / 60) * log_uniform(self.random, 1.5, 12)
        knots = self.random.normal(0, depth_db * self.random.random(), int(place[-1]) + 2)
        return np.asarray(10 ** (np.interp(place, np.arange(len(knots)), knots) / 20), np.float32)

    def chance(self, probability: float) -> bool:
        return self.random.random() < probability

    def pick(self, choices: tuple[int, ...]) -> int:
        return choices[self.random.integers(len(choices))]
