"""Has the product describe scenes, and keeps what it says."""

import subprocess
from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np

from shared.bank import Samples, Split
from shared.recipe import ROOT, Recipe
from shared.sources.packages import unpack
from voice.cries import PACKAGES
from voice.scenes import KINDS, Scene, Stage

BANDS = 32
PAIRS = 10


class Example(NamedTuple):
    """`products` is (frames, PAIRS, BANDS): what is heard, what the two remove, and what is not wanted."""

    products: Samples
    snr_db: Samples
    drying: Samples


def described(scenes: Iterable[Scene]) -> Iterator[Example]:
    command = ["node", "--import", "tsx", "scripts/describe-voices.ts"]
    with subprocess.Popen(command, cwd=ROOT, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as product:
        assert product.stdin and product.stdout
        for scene in scenes:
            for values in ([scene.rate, len(scene.dry), scene.room_amount], scene.recording, scene.dry, scene.wet):
                product.stdin.write(np.asarray(values, np.float32).tobytes())
            product.stdin.flush()
            head = np.frombuffer(product.stdout.read(8), np.float32)
            frames = int(head[0])
            told = np.frombuffer(product.stdout.read(4 * frames * (1 + PAIRS * BANDS)), np.float32)
            yield Example(told[frames:].reshape(frames, PAIRS, BANDS), told[:frames], head[1:])


def kind_of(index: int) -> str:
    return KINDS[index % len(KINDS)]


def examples(recipe: Recipe, split: Split, indices: Iterable[int]) -> list[Example]:
    """Random scenes by their numbers. Those that the work folder holds are not made again."""
    folder = recipe.work / "voice"
    folder.mkdir(parents=True, exist_ok=True)
    paths = {index: folder / f"{split}-{index:05d}.npz" for index in indices}
    if missing := [index for index, path in paths.items() if not path.exists()]:
        stage = Stage(recipe.corpus, unpack(recipe.work / "voice-packages", PACKAGES), split)
        scenes = (stage.draw(np.random.default_rng([recipe.seed, index]), kind_of(index)) for index in missing)
        for index, example in zip(missing, described(scenes), strict=True):
            part = paths[index].with_suffix(".part.npz")
            np.savez(part, *example)
            part.replace(paths[index])
    return [Example(*np.load(path).values()) for path in paths.values()]
