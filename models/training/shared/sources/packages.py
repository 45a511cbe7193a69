"""The Debian packages that hold training audio, unpacked into one folder."""

import subprocess
import zipfile
from multiprocessing.pool import ThreadPool
from pathlib import Path

PACKAGES = (
    "0ad-data",
    "ardentryst",
    "asterisk-core-sounds-en-g722",
    "asterisk-core-sounds-fr-g722",
    "asterisk-core-sounds-it-g722",
    "asterisk-core-sounds-ru-g722",
    "berusky2-data",
    "blobwars-data",
    "circuslinux-data",
    "colobot-common-sounds",
    "denemo-data",
    "dustracing2d-data",
    "enigma-data",
    "etw-data",
    "extremetuxracer-data",
    "festvox-ru",
    "fillets-ng-data",
    "fillets-ng-data-cs",
    "fillets-ng-data-nl",
    "flare-game",
    "fluid-soundfont-gm",
    "foobillardplus-data",
    "freecol",
    "freedroidrpg-data",
    "fretsonfire-songs-muldjord",
    "fretsonfire-songs-sectoid",
    "frozen-bubble-data",
    "gunroar-data",
    "hedgewars-data",
    "hydrogen-drumkits",
    "hyperrogue-music",
    "klettres-data",
    "ktuberling-data",
    "libreoffice-common",
    "lincity-ng-data",
    "lordsawar-data",
    "lugaru-data",
    "marsshooter-data",
    "megaglest-data",
    "mu-cade-data",
    "musescore-general-soundfont",
    "musescore-general-soundfont-small",
    "naev-data",
    "neverball-common",
    "nexuiz-music",
    "noiz2sa-data",
    "openttd-openmsx",
    "parsec47-data",
    "planetblupi-music-ogg",
    "plee-the-bear-data",
    "redeclipse-data",
    "rrootage-data",
    "scorched3d-data",
    "singularity-music",
    "sonic-pi-samples",
    "starfighter-data",
    "supertux-data",
    "supertuxkart-data",
    "timgm6mb-soundfont",
    "titanion-data",
    "torus-trooper-data",
    "tumiki-fighters-data",
    "tuxfootball",
    "tuxpaint-stamps-default",
    "ufoai-music",
    "ufoai-sound",
    "unknown-horizons",
    "warzone2100-music",
    "wesnoth-1.16-music",
    "widelands-data",
    "wizznic-data",
    "xmoto-data",
)
AUDIO_SUFFIXES = {".flac", ".ogg", ".opus", ".wav"}
GAME_ARCHIVES = ("games/0ad/mods/public/public.zip", "games/nexuiz/data/music.pk3", "games/ufoai/base/*.pk3")


def unzip_audio(share: Path) -> None:
    """Three games keep their sound in archives of their own."""
    for path in (path for pattern in GAME_ARCHIVES for path in share.glob(pattern)):
        with zipfile.ZipFile(path) as archive:
            names = [name for name in archive.namelist() if Path(name).suffix in AUDIO_SUFFIXES]
            archive.extractall(path.parent, names)
        path.unlink()


def unpack_package(archive: Path) -> None:
    subprocess.run(["dpkg", "-x", archive, archive.parent], check=True)
    archive.unlink()


def unpack(folder: Path, packages: tuple[str, ...] = PACKAGES) -> Path:
    """Downloads and unpacks the packages unless that is done; returns their `usr/share`."""
    share, finished = folder / "usr" / "share", folder / "unpacked"
    if not finished.exists():
        folder.mkdir(parents=True, exist_ok=True)
        subprocess.run(["apt-get", "download", *packages], cwd=folder, check=True)
        with ThreadPool() as pool:
            pool.map(unpack_package, sorted(folder.glob("*.deb")), 1)
        unzip_audio(share)
        finished.touch()
    return share


def audio_files(folder: Path) -> list[Path]:
    return sorted(path for path in folder.rglob("*") if path.suffix in AUDIO_SUFFIXES)
