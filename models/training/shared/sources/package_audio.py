"""Speech, music, drums and ambient noise from Debian packages."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from fnmatch import fnmatchcase
from pathlib import Path

import numpy as np

from shared.bank import RATE, Recording, Samples
from shared.sources.corpus_audio import VALIDATION_SPEAKERS, split_of
from shared.sources.decoding import decode, decode_g722
from shared.sources.packages import audio_files

STAMP_LANGUAGES = ("be", "bg", "ca", "da", "es", "fr", "lt", "nl", "ru")
"""Not Greek or Romanian, whose speakers may be those of the validation split."""

SCORES = (
    ("score", "games/wesnoth", 120),
    ("score", "games/singularity", 120),
    ("score", "hyperrogue/music", 120),
    ("score", "games/0ad/mods/public/audio/music", 90),
    ("score", "games/widelands/data/music", 60),
    ("score", "games/hedgewars/Data/Music", 60),
    ("score", "games/flare/mods/fantasycore/music", 60),
    ("electronic", "games/colobot/music", 45),
    ("electronic", "games/redeclipse/data/sounds/music", 45),
    ("electronic", "games/ufoai/base/music", 45),
    ("electronic", "games/warzone2100/music", 45),
    ("electronic", "naev/dat/snd/music", 45),
    ("score", "games/ardentryst/Music", 60),
    ("unmet-score", "games/berusky2/music", 75),
    ("score", "games/etr/music", 60),
    ("score", "games/fillets-ng/music", 75),
    ("score", "games/lordsawar/music", 60),
    ("score", "games/megaglest/techs/megapack/factions", 90),
    ("unmet-score", "games/supertux2/music", 60),
    ("unmet-score", "games/supertuxkart/data/music", 60),
    ("unmet-score", "freedroidrpg/data/sound/music", 60),
    ("unmet-score", "games/enigma/music", 90),
    ("unmet-score", "games/frozen-bubble/snd", 90),
    ("unmet-score", "games/neverball/bgm", 90),
    ("unmet-score", "games/plee-the-bear/music", 90),
    ("unmet-score", "games/wizznic/packs", 90),
    ("unmet-score", "games/xmoto/Textures/Musics", 90),
    ("unmet-score", "planetblupi/music", 90),
    ("dense", "games/marsshooter/audio/music", 120),
    ("electronic", "starfighter/music", 75),
)
"""Kind, folder, and the seconds taken from each piece. The noise network is not trained on the unmet ones."""

HEAVY_SCORES = (
    "games/blobwars/music/*",
    "games/gunroar/sounds/musics/*.ogg",
    "games/mu-cade/sounds/musics/*.ogg",
    "games/nexuiz/data/sound/cdtracks/*.ogg",
    "games/noiz2sa/sounds/*.ogg",
    "games/parsec47/sounds/*.ogg",
    "games/rrootage/sounds/*.ogg",
    "games/titanion/sounds/musics/*.ogg",
    "games/torus-trooper/sounds/musics/*.ogg",
    "games/tumiki-fighters/sounds/*.ogg",
)
"""Rock, industrial and techno. The first game's Ogg files have no suffix, and lie beside their `.tags`."""

STEREO_SHARE = 0.25
"""The rest of the scores keep one channel, so that the bank fits in memory."""

VALIDATION_SONGS = ("Escape from chaosland", "chaos_god")
VALIDATION_SCORES = (
    "games/freecol/default/resources/music",
    "games/lincity-ng/music",
    "unknown-horizons/content/audio/music",
)
"""Whole games, since the pieces of one game sound alike."""

SHORTEST_PIECE_SAMPLES = 10 * RATE

AMBIENCES = (
    "games/0ad/mods/public/audio/ambient",
    "games/flare/mods/fantasycore/soundfx/environment",
    "games/megaglest/tilesets",
    "games/redeclipse/data/sounds/ambience",
    "games/ufoai/base/sound/ambience",
)
IN_THE_CORPUS = {"distant_cars", "nightcrickets", "waterfall2"}

UNMET_AMBIENCES = {
    "games/0ad/mods/public/audio/attack/fire": ("c_11", "sp_11"),
    "games/ardentryst/Sounds": ("Rain_Loop", "fire_loop"),
    "games/berusky2/sound/sound": ("Vitr*", "Voda*", "les*", "mesto*", "swamp*"),
    "games/etr/sounds": ("*_slide",),
    "games/hedgewars/Data/Sounds": ("minigun", "plane"),
    "games/lugaru/Sounds": ("DesertAmbient", "Fire", "Wind"),
    "games/plee-the-bear/sound/weather": ("rain",),
    "games/scorched3d/data/globalmods": ("citysounds", "factoryloop1", "lava*", "oceanwaves", "rain"),
    "games/supertux2/sounds": ("lava", "rain", "waterfall"),
    "games/supertuxkart/data/library/stklib_steamLocomotive_a": ("steamLocomotive",),
    "games/supertuxkart/data/sfx": (
        "airplane_*",
        "engine_*",
        "*_restaurant",
        "rain",
        "river_*",
        "spaceship",
        "waterfall_*",
    ),
    "games/ufoai/base/sound/ugv": ("diesel-*", "hover-move"),
    "games/widelands/data/sound": ("inn_*", "mill_*", "stonegrind"),
    "naev/dat/snd/sounds": ("afterburner",),
}
"""Names in each folder of sound effects. The noise network is not trained on these."""

EVENTS = (
    "games/0ad/mods/public/audio/actor",
    "games/0ad/mods/public/audio/resource",
    "games/flare/mods/fantasycore/soundfx",
    "games/widelands/data/sound",
    "tuxpaint/stamps",
)
EVENT_TRACKS = 40
"""From each of those folders."""


def is_clean(samples: Samples) -> bool:
    """Whether the quietest tenth of a take lies 42 dB under its peaks."""
    block = RATE // 50
    blocks = samples[0, : samples.shape[1] // block * block].reshape(-1, block)
    if len(blocks) < 10:
        return False
    power = blocks.var(axis=1)
    return bool(np.quantile(power, 0.1) < power.max() * 10**-4.2)


def joined_takes(kind: str, speaker: str, paths: list[Path], seconds: float) -> Iterator[Recording]:
    """A speaker's clean takes end to end, if there are enough of them."""
    takes: list[Samples] = []
    length = 0
    for path in paths:
        take = decode(path)[:1]
        if is_clean(take):
            takes.append(take)
            length += take.shape[1]
        if length > seconds * RATE:
            break
    if length > 8 * RATE:
        yield Recording(kind, speaker, np.concatenate(takes, axis=1))


def words(share: Path) -> Iterator[Recording]:
    """Isolated words and syllables, one speaker to a language."""
    for prefix, root in (("kl", share / "klettres"), ("kt", share / "ktuberling" / "sounds")):
        for folder in sorted(path for path in root.iterdir() if path.is_dir()):
            speaker = f"{prefix}-{folder.name}"
            if speaker not in VALIDATION_SPEAKERS and "@" not in speaker:
                yield from joined_takes("words", speaker, audio_files(folder), 120)
    stamps = audio_files(share / "tuxpaint")
    for language in STAMP_LANGUAGES:
        paths = [path for path in stamps if path.stem.endswith(f"_desc_{language}")]
        yield from joined_takes("words", f"tp-{language}", paths, 180)


def prompts(share: Path) -> Iterator[Recording]:
    """Sentences from studios, at 16 kHz."""
    for folder in sorted((share / "asterisk" / "sounds").iterdir()):
        sentences = [path for path in sorted(folder.glob("*.g722")) if path.stat().st_size > 16000]
        yield Recording("prompts", folder.name, decode_g722(sentences)[:, : 480 * RATE])
    yield from joined_takes("prompts", "nsh", audio_files(share / "festival"), 480)


def dialogue(share: Path) -> Iterator[Recording]:
    """Acted Czech and Dutch lines; a file's name is level, character and line."""
    lines: dict[str, list[Path]] = defaultdict(list)
    for path in audio_files(share / "games" / "fillets-ng" / "sound"):
        parts = path.stem.split("-")
        if len(parts) == 3 and parts[1] != "x":
            lines[f"{path.parent.name}-{parts[1]}"].append(path)
    for speaker, paths in lines.items():
        yield from joined_takes("dialogue", speaker, paths, 480)


def scores(share: Path, random: np.random.Generator) -> Iterator[Recording]:
    """The middle of each piece of game music."""
    for kind, folder, seconds in SCORES:
        for path in audio_files(share / folder):
            samples = decode(path, seconds)[: 2 if random.random() < STEREO_SHARE else 1]
            if path.stem != "silence" and samples.shape[1] >= SHORTEST_PIECE_SAMPLES:
                yield Recording(kind, f"{path.parent.name}/{path.stem}", samples)
    for path in (path for folder in VALIDATION_SCORES for path in audio_files(share / folder)):
        yield Recording("score", f"{path.parent.name}/{path.stem}", decode(path, 60), "validation")


def metal_songs(share: Path) -> Iterator[Recording]:
    """The guitar, the backing and the whole of eight songs."""
    for path in sorted((share / "games" / "fretsonfire").rglob("guitar.ogg")):
        guitar, backing = decode(path), decode(path.with_stem("song"))
        length = min(guitar.shape[1], backing.shape[1])
        split = split_of(path.parent.name in VALIDATION_SONGS)
        for samples in (guitar[:1], backing[:1], guitar[:, :length] + backing[:, :length]):
            yield Recording("dense", path.parent.name, samples, split)


def heavy_scores(share: Path) -> Iterator[Recording]:
    """One piece in six is held out."""
    paths = sorted(path for pattern in HEAVY_SCORES for path in share.glob(pattern) if path.suffix != ".tags")
    for index, path in enumerate(paths):
        samples = decode(path, 120)[:1]
        if samples.shape[1] >= SHORTEST_PIECE_SAMPLES:
            yield Recording("heavy", f"{path.parent.name}/{path.stem}", samples, split_of(index % 6 == 0))


def is_background(samples: Samples) -> bool:
    """Whether a sound lasts three seconds and keeps its level, as an event does not."""
    block = RATE // 4
    blocks = samples[0, : samples.shape[1] // block * block].reshape(-1, block)
    return len(blocks) >= 12 and bool(np.std(10 * np.log10(blocks.var(axis=1) + 1e-12)) < 4.5)


def backgrounds(kind: str, paths: Iterable[Path]) -> Iterator[Recording]:
    edge = RATE // 5
    for path in paths:
        samples = decode(path, 60)[:, edge:-edge]
        if path.stem not in IN_THE_CORPUS and "alien" not in path.stem and is_background(samples):
            yield Recording(kind, f"{path.parent.name}/{path.stem}", samples)


def ambiences(share: Path) -> Iterator[Recording]:
    """Wind, water, fire, machines and towns."""
    yield from backgrounds("ambient-noise", (path for folder in AMBIENCES for path in audio_files(share / folder)))


def unmet_ambiences(share: Path) -> Iterator[Recording]:
    for folder, names in UNMET_AMBIENCES.items():
        paths = (path for path in audio_files(share / folder) if any(fnmatchcase(path.stem, name) for name in names))
        yield from backgrounds("unmet-noise", paths)


def events(share: Path, random: np.random.Generator) -> Iterator[Recording]:
    """Birds, beasts, steps and tools, a few of them scattered over each track: what a field recordist is after."""
    for folder in EVENTS:
        takes = [decode(path, 6)[:1] for path in audio_files(share / folder) if "_desc" not in path.stem]
        takes = [take for take in takes if RATE // 10 < take.shape[1] < 5 * RATE and not is_background(take)]
        for index in range(EVENT_TRACKS):
            track = np.zeros((1, 21 * RATE), np.float32)
            chosen = random.choice(len(takes), random.integers(1, 5))
            for start in random.integers(16 * RATE, size=random.integers(3, 16)):
                take = takes[random.choice(chosen)]
                track[:, start : start + take.shape[1]] += take / (take.std() + 1e-6) * random.uniform(0.2, 1)
            yield Recording("events", f"{folder}/{index}", track[:, : 16 * RATE], split_of(index < 2))


def drum_pattern(hits: list[Samples], random: np.random.Generator) -> Samples:
    """Sixteen seconds of hits on a grid, from sparse to busy."""
    track = np.zeros((2, 20 * RATE), np.float32)
    step = int(random.uniform(0.09, 0.4) * RATE)
    for index in random.choice(len(hits), random.integers(1, 7)):
        hit, level = hits[index], random.uniform(0.2, 1)
        bar = random.random(16) < random.uniform(0.1, 0.6)
        for beat, start in enumerate(range(0, 16 * RATE, step)):
            if bar[beat % 16]:
                track[:, start : start + hit.shape[1]] += hit * level * random.uniform(0.5, 1)
    return track[:, : 16 * RATE]


def drums(share: Path, random: np.random.Generator) -> Iterator[Recording]:
    """Patterns played on each drum kit and on each family of Sonic Pi's samples."""
    kits = {folder.name: audio_files(folder) for folder in sorted((share / "hydrogen" / "data" / "drumkits").iterdir())}
    samples = share / "sonic-pi" / "samples"
    for family in ("bass", "bd", "drum", "elec", "perc", "tabla"):
        kits[family] = sorted(samples.glob(f"{family}_*.flac"))
    for name, paths in kits.items():
        hits = [decode(path)[:, : 4 * RATE] for path in paths[:: len(paths) // 30 + 1]]
        for _ in range(5 if hits else 0):
            yield Recording("drums", name, drum_pattern(hits, random))
    for name in ("amen_full", "breakbeat", "garzul", "mika", "perc1", "perc2", "safari"):
        yield Recording("drums", name, decode(samples / f"loop_{name}.flac"))
