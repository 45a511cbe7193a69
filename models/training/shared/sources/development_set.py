"""Writes the bank's validation split as a corpus, on which the benches judge a design without the test split.

Usage: python -m shared.sources.development_set BANK FOLDER
"""

import csv
import re
import sys
from pathlib import Path

import soundfile

from shared.bank import RATE, read_bank

FOLDERS = {"speech": "speech", "noise": "noise", "audience": "applause", "events": "multitrack"}
EXCERPTS = {"speech": 4, "music": 3, "dense": 2, "heavy": 2}
SAMPLES = 10 * RATE


def write_development_set(bank: Path, folder: Path) -> None:
    rows = [("path", "kind", "split", "seconds")]
    for index, clip in enumerate(read_bank(bank, "validation")):
        kind, count = FOLDERS.get(clip.kind, "music"), EXCERPTS.get(clip.kind, 1)
        for part in range(0 if clip.kind == "room-noise" else count):
            start = (clip.samples.shape[1] - SAMPLES) * (2 * part + 1) // (2 * count)
            name = re.sub(r"\W", "-", Path(clip.group).stem)
            path = f"{kind}/{clip.kind}-{name}-{index}-{part}.flac"
            (folder / kind).mkdir(parents=True, exist_ok=True)
            soundfile.write(folder / path, clip.samples[0, start : start + SAMPLES], RATE)
            rows.append((path, kind, "test", "10"))
    with (folder / "manifest.csv").open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows(rows)


if __name__ == "__main__":
    write_development_set(Path(sys.argv[1]), Path(sys.argv[2]))
