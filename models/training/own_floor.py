"""The caution that the engine adds for a recording's own floor. `own-floor.ts` gives the reasons."""

import numpy as np

from bands import FINE_HZ, FINE_SHARE, LOUDNESS_WEIGHTS, Floats

FAINT_DB = (-35, -31)
LOW_DB = (-40, -34, -26, -20)
LOW_SHARES = np.interp(np.log(FINE_HZ.clip(1)), np.log((150, 300)), (1, 0))
MOST_CAUTION = 4


def with_own_floor(caution: Floats, noise_db: Floats, mean_db: Floats) -> Floats:
    """Each is a row of fine bands."""
    noise, sound = 10 ** (noise_db / 10), 10 ** (mean_db / 10)
    loudness_db = 10 * np.log10((noise @ LOUDNESS_WEIGHTS) / (sound @ LOUDNESS_WEIGHTS))
    low_db = 10 * np.log10((noise @ (LOW_SHARES * FINE_SHARE)) / (sound @ FINE_SHARE))
    least = (
        MOST_CAUTION * np.interp(loudness_db, FAINT_DB, (1, 0)) * np.interp(low_db, LOW_DB, (0, 1, 1, 0)) * LOW_SHARES
    )
    return np.where(least > 0, np.maximum(caution, least), caution).astype(np.float32)
