"""The scenes that the judge learns from: all that people record, and how often it meets each."""

from dataclasses import replace
from enum import IntEnum

import numpy as np

from shared.bank import Clip
from shared.scenes.bands import Floats, Hertz
from shared.scenes.sampler import BIN_HZ, MUSIC_FRAMES, NYQUIST_HZ, SOUND_FRAMES, Envelope, Pool, Sampler
from shared.scenes.scene import Layer, Scene, Source
from shared.scenes.spectra import FRAME

PROGRAMMES = {
    "voice": 0.36,
    "voice over music": 0.2,
    "music": 0.35,
    "handover": 0.025,
    "applause": 0.04,
    "events": 0.025,
}

VOICE_SHARES = {"speech": 0.58, "dialogue": 0.11, "prompts": 0.11, "words": 0.2}
MUSIC_SHARES = {
    "music": 0.17,
    "score": 0.12,
    "unmet-score": 0.17,
    "electronic": 0.06,
    "dense": 0.06,
    "stem": 0.03,
    "ensemble": 0.02,
    "solo": 0.09,
    "pedalled": 0.06,
    "unmet-pedalled": 0.04,
    "crowded-hall": 0.09,
    "synth": 0.12,
    "pad": 0.025,
    "held": 0.04,
    "drums": 0.02,
}
BED_SHARES = MUSIC_SHARES | {"dense": 0.15, "pad": 0.12, "synth": 0.04, "solo": 0.05, "crowded-hall": 0.04, "held": 0}
"""One note that never moves under a voice is a machine's."""

APPLAUSE_SHARES = {"audience": 0.35, "applause": 0.65}
NOISE_SHARES = {
    "noise": 0.42,
    "ambient-noise": 0.11,
    "unmet-noise": 0.1,
    "room-noise": 0.03,
    "scene-noise": 0.18,
    "hiss-noise": 0.1,
    "hum-noise": 0.07,
    "whine-noise": 0.035,
    "rumble-noise": 0.05,
}

MAINS_LIKE = ("bass", "drone")
MAINS_FRAMES = dict(zip(BIN_HZ, (2048, 1880), strict=True))
"""The frames that leave a hum at its own pitch, which is the best sign that it is no note."""


class Lesson(IntEnum):
    """Each adds to the one before."""

    USUAL = 0
    HARD = 1
    """More of what the judge gets wrong at first: basses, drones under music, and the rumble of a record."""
    BEDS = 2
    """The hardest choice, twice as often: dense or held music under a voice, or loud noise there."""
    HEAVY = 3
    """That choice in half the scenes, with more recorded rock and techno; and ambience that follows a piece."""


EXTRA_PROGRAMMES = {
    Lesson.BEDS: {"hard bed": 0.16, "voice": 0.14},
    Lesson.HEAVY: {"hard bed": 0.22, "voice": 0.2, "interlude": 0.05},
}
"""The usual programmes have what these leave."""


class ProgrammeSampler(Sampler):
    def __init__(
        self, clips: list[Clip], seed: int, lesson: Lesson, floors: tuple[float, float] = (0.15, 0.55)
    ) -> None:
        """`floors` says how often music, and a voice, has a floor of its own."""
        super().__init__(clips, seed)
        self.lesson, self.floor_chances = lesson, floors
        self.hard, self.bedded = lesson >= Lesson.HARD, lesson >= Lesson.BEDS
        self.voices, self.beds, self.applause, self.noises, self.events = (
            Pool(clips, shares) for shares in (VOICE_SHARES, BED_SHARES, APPLAUSE_SHARES, NOISE_SHARES, {"events": 1.0})
        )
        self.music = Pool(clips, MUSIC_SHARES | {"bass": 0.07} if self.hard else MUSIC_SHARES)
        self.drones = Pool(clips, {"drone": 0.75, "held": 0.25})
        recorded = [clip for clip in clips if clip.kind != "dense" or not clip.group.startswith("made-")]
        heavy = {"heavy": 0.3} if lesson >= Lesson.HEAVY else {}
        self.hard_beds = Pool(recorded, {"dense": 0.5, "electronic": 0.2, "pad": 0.3} | heavy)

    def programme(self) -> str:
        usual = str(self.random.choice(list(PROGRAMMES), p=list(PROGRAMMES.values())))
        if not self.bedded:
            return usual
        extra = EXTRA_PROGRAMMES[self.lesson]
        return str(self.random.choice([*extra, usual], p=[*extra.values(), 1 - sum(extra.values())]))

    def staged(self, programme: str, length: float) -> Scene:
        channels = 1 if self.chance(0.85) else 2
        bin_hz = BIN_HZ[self.chance(0.4)]
        hertz: Hertz = np.arange(FRAME // 2 + 1, dtype=np.float64) * bin_hz
        passband = hertz <= (self.pick(NYQUIST_HZ) if self.chance(0.12) else np.inf)
        tones = [self.tone(hertz, db) * self.ripple(hertz, ripple_db) * passband for db, ripple_db in ((5, 3), (7, 6))]
        speed = self.pick(MUSIC_FRAMES if programme == "music" else SOUND_FRAMES)
        sound = Source(self.layers(programme, length, channels), speed, tones[0])
        noise = self.noise(self.noises, length, channels, tones[1], 0.22 if programme == "music" else 0.4)
        if programme == "interlude":
            piece = sound.layers[0]
            noise = replace(noise, layers=[replace(noise.layers[0], knots=piece.knots, gains=piece.gains[::-1])])
        if self.hard and noise.layers[0].clip.kind in ("hiss-noise", "hum-noise") and not self.chance(0.65):
            rumble = self.layer(self.rumbles, length, channels, ([0], [self.random.uniform(-3, 18)]))
            noise = replace(noise, layers=[*noise.layers, rumble])
        if noise.layers[0].clip.kind == "hum-noise" and self.chance(0.85):
            noise = replace(noise, frame_size=MAINS_FRAMES[bin_hz])
        if self.hard and any(layer.clip.kind in MAINS_LIKE for layer in sound.layers) and self.chance(0.7):
            sound = replace(sound, frame_size=MAINS_FRAMES[bin_hz])
        return Scene(sound, noise, channels, bin_hz, length)

    def level_db(self, programme: str) -> float:
        """Noise against the sound's loudness. The extremes stand for clean and for noise alone."""
        if self.bedded and programme == "voice" and self.chance(0.2):
            return self.random.uniform(-18, 0)
        if programme == "interlude":
            return self.random.uniform(-12, 8)
        if self.chance(0.4 if programme in ("voice over music", "hard bed") else 0.1):
            return -120
        if self.chance(0.025):
            return 80
        return self.random.uniform(-12, 4) if self.chance(0.22) else self.random.uniform(-54, -8)

    def layers(self, programme: str, length: float, channels: int) -> list[Layer]:
        def layer(pool: Pool, envelope: Envelope) -> Layer:
            return self.layer(pool, length, channels, envelope)

        if programme == "hard bed":
            bed = layer(self.hard_beds, ([0], [self.random.uniform(-27, -11)]))
            return [*self.layers("voice", length, channels), bed]
        if programme == "interlude":
            return [layer(self.music, self.pause(length))]
        if self.hard and programme == "music" and self.chance(0.1):
            drone_db = self.random.uniform(-14, 3)
            return [layer(self.music, ([0], [0])), layer(self.drones, ([0], [drone_db]))]
        if programme in ("handover", "applause"):
            knots, levels_db = self.pause(length)
            first, second = (self.voices if self.chance(0.35) else self.music for _ in range(2))
            if programme == "applause":
                start = knots[0] + self.random.normal(0, length / 3)
                second, knots = self.applause, [start, start + self.random.uniform(2, 40)]
            overlap, step_db = self.random.uniform(-15, 15), self.random.uniform(-16, 6)
            after = [knot + overlap for knot in knots], [db + step_db for db in levels_db[::-1]]
            return [layer(first, (knots, levels_db)), layer(second, after)]
        pool = {"music": self.music, "events": self.events}.get(programme, self.voices)
        layers = [layer(pool, self.sound_envelope(length))]
        if programme == "voice over music":
            layers.append(layer(self.beds, self.bed_envelope(length, self.random.uniform(-29, -6))))
        elif self.chance(0.12):
            layers.append(layer(self.events if self.chance(0.5) else pool, ([0], [self.random.uniform(-18, 0)])))
        if self.chance(self.floor_chances[pool is self.voices]):
            layers += self.own_floor(length, channels)
        # All that sounds before a piece or after it is noise, so such a piece has no floor of its own.
        return layers[:1] if self.hard and programme == "music" and len(layers[0].knots) > 1 else layers

    def bed_envelope(self, length: float, level_db: float) -> Envelope:
        """Steady, ridden, or coming in or going out."""
        if self.chance(0.92):
            return self.noise_envelope(length, level_db, 0.12)
        knots, levels_db = self.pause(length)
        return knots, [db + level_db for db in levels_db]

    def noise(self, pool: Pool, length: float, channels: int, tone: Floats, change_chance: float) -> Source:
        """Some start or stop at once, as at a cut."""
        if self.chance(0.82):
            return super().noise(pool, length, channels, tone, 0.6 * change_chance)
        edge, levels_db = self.random.uniform(0.05, 0.95) * length, [0, -self.random.uniform(8, 26)]
        envelope = [edge, edge + 1], levels_db[:: self.pick((1, -1))]
        return Source([self.layer(pool, length, channels, envelope)], self.pick(SOUND_FRAMES), tone)
