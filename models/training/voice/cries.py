"""What voices do besides speaking: laughter, shouts and song, which the speech model often removes."""

from pathlib import Path

from shared.bank import Samples, Split
from shared.sources.corpus_audio import VALIDATION_PIECES, split_of, training_rows
from shared.sources.decoding import decode

PACKAGES = ("hedgewars-data", "scratch")
ACTED = "games/hedgewars/Data/Sounds/voices/*/{}.ogg"
FILES: dict[Split, dict[str, tuple[str, ...]]] = {
    "train": {
        "laughter": (ACTED.format("Laugh"),),
        "shout": tuple(map(ACTED.format, ("Nooo", "Ow?", "Ouch", "Kamikaze", "Firepunch?", "Victory"))),
        "song": ("games/hedgewars/Data/Sounds/voices/Singer/[A-M]*.ogg",),
    },
    "validation": {
        "laughter": ("scratch/Media/Sounds/Human/Laugh-*",),
        "shout": ("scratch/Media/Sounds/Human/Scream-*",),
        "song": ("scratch/Media/Sounds/Vocals/Sing*",),
    },
}


def is_sung(name: str) -> bool:
    return Path(name).name.startswith("sing-") or "vox" in name


def cries(share: Path, split: Split) -> dict[str, list[Samples]]:
    """Single takes, by their kind."""
    return {
        kind: [decode(path)[0] for pattern in patterns for path in sorted(share.glob(pattern))]
        for kind, patterns in FILES[split].items()
    }


def singers(corpus: Path, split: Split) -> list[Samples]:
    paths = [corpus / row["path"] for folder in ("music", "multitrack") for row in training_rows(corpus, folder)]
    return [
        decode(path)[0] for path in paths if is_sung(path.name) and split_of(path.stem in VALIDATION_PIECES) == split
    ]
