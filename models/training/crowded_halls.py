"""Several parts at once in a long reverberation, whose tails merge into a floor that is no noise."""

from collections.abc import Iterator

import numpy as np

from bank import RATE, Recording, Samples
from effects import reverberated, synthetic_room

PIECES = 150
SAMPLES = 20 * RATE
RINGING_SAMPLES = 3 * RATE


def crowded_halls(parts: list[Samples], random: np.random.Generator) -> Iterator[Recording]:
    """From single instruments' parts, which are looped if they are short."""
    for piece in range(PIECES):
        dry = np.zeros((1, RINGING_SAMPLES + SAMPLES), np.float32)
        for index in random.integers(len(parts), size=random.integers(2, 7)):
            part = parts[index][0]
            looped = part.take(random.integers(len(part)) + np.arange(dry.shape[1]), mode="wrap")
            dry += looped / (looped.std() + 1e-9) * random.uniform(0.4, 1)
        wet = reverberated(dry, synthetic_room(random, 1.5, 6), random.uniform(0, 25))
        yield Recording("crowded-hall", f"hall-{piece}", wet[:, RINGING_SAMPLES:])
