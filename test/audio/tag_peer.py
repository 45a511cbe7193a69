"""Writes and reads tags with mutagen, each format in its own terms: `write`, `write3` or `loud`, or `read FILE`.

`write3` writes ID3v2.3, and `loud` adds loudness tags.
"""

import base64
import json
import struct
import sys
import zlib

import mutagen
from mutagen import id3
from mutagen.flac import FLAC, Picture
from mutagen.mp4 import MP4, MP4Cover, MP4FreeForm

ARTISTS = ["AC/DC", "Björk; 第2"]
COMMENT = "take 3; the best"
LYRICS = "one\ntwo"
ISRC = "USRC17607839"


def png(side):
    """A grey square, not compressed."""
    header = struct.pack(">IIBBBBB", side, side, 8, 0, 0, 0, 0)
    parts = [b"IHDR" + header, b"IDAT" + zlib.compress(bytes(side * (side + 1)), 0), b"IEND"]
    chunks = (struct.pack(">I", len(part) - 4) + part + struct.pack(">I", zlib.crc32(part)) for part in parts)
    return b"\x89PNG\r\n\x1a\n" + b"".join(chunks)


# The back spans several Ogg pages.
FRONT, BACK = png(1), png(450)
PICTURES = [(3, "front", FRONT), (4, "back", BACK)]
FREE = "----:com.apple.iTunes:"


def write_id3(tags):
    texts = {"TPE1": ARTISTS, "TPE2": "Band", "TSRC": ISRC, "TRCK": "3/12", "TDRC": "2020-03-14", "TLEN": "9"}
    for name, text in texts.items():
        tags.add(id3.Frames[name](encoding=3, text=text))
    tags.add(id3.COMM(encoding=1, lang="eng", text=COMMENT))
    tags.add(id3.COMM(encoding=1, lang="eng", desc="iTunSMPB", text=" 0 0 0"))
    tags.add(id3.USLT(encoding=3, lang="deu", text=LYRICS))
    tags.add(id3.TXXX(encoding=3, desc="Tape", text="7"))
    tags.add(id3.POPM(email="me", rating=196, count=2))
    tags.add(id3.SYLT(encoding=3, lang="deu", format=2, type=1, text=[("one", 100)]))
    for kind, name, data in PICTURES:
        tags.add(id3.APIC(encoding=3, mime="image/png", type=kind, desc=name, data=data))
    link = id3.WXXX(encoding=3, url="https://example.org/")
    for name, start, end, more in [("Intro", 0, 200, []), ("Zoë", 200, 500, [link])]:
        frames = [id3.TIT2(encoding=3, text=name), *more]
        tags.add(id3.CHAP(element_id=f"c{start}", start_time=start, end_time=end, sub_frames=frames))
    tags.add(id3.CTOC(element_id="toc", flags=3, child_element_ids=["c0", "c200"]))


def write_id3_of_3(file):
    write_id3(file.tags)
    file.tags.add(id3.TDRC(encoding=1, text="2020-03-14 10:30"))
    file.tags.add(id3.TDOR(encoding=1, text="1999"))
    file.tags.add(id3.TIPL(encoding=1, people=[["producer", "Zoë"], ["violin", "Al"]]))
    file.tags.add(id3.PCST())
    file.tags.add(id3.WFED(url="https://example.org/feed"))
    file.tags.update_to_v23()
    file.save(v2_version=3)


def write_xiph(file):
    file.update(artist=ARTISTS, albumartist="Band", isrc=ISRC, tracknumber="3", tracktotal="12")
    file.update(date="2020-03-14", comment=COMMENT, lyrics=LYRICS, tape="7")
    file.update(chapter001name="Intro", chapter001="00:00:00.000", chapter002="00:00:00.2")
    file.update(chapter002name="Zoë", chapter002url="https://example.org/")
    pictures = [Picture() for _ in PICTURES]
    for picture, given in zip(pictures, PICTURES, strict=True):
        picture.type, picture.desc, picture.data = given
        picture.mime = "image/png"
    if isinstance(file, FLAC):
        for picture in pictures:
            file.add_picture(picture)
    else:
        file["metadata_block_picture"] = [base64.b64encode(each.write()).decode() for each in pictures]


def write_mp4(file):
    file.update({"©ART": ARTISTS, "aART": "Band", "trkn": [(3, 12)], "©day": "2020-03-14"})
    file.update({"©cmt": COMMENT, "©lyr": LYRICS, "stik": [2]})
    for name, text in {"ISRC": ISRC, "Tape": "7", "iTunSMPB": " 0 0 0"}.items():
        file[FREE + name] = [MP4FreeForm(text.encode())]
    file["covr"] = [MP4Cover(data, MP4Cover.FORMAT_PNG) for _, _, data in PICTURES]


def write_loudness(file):
    if isinstance(file.tags, id3.ID3):
        file.tags.add(id3.TXXX(encoding=3, desc="replaygain_track_gain", text="-6.5 dB"))
        file.tags.add(id3.COMM(encoding=1, lang="eng", desc="iTunNORM", text=" 00001F40"))
        file.tags.add(id3.RVA2(desc="track", channel=1, gain=-6.5, peak=0.5))
    elif isinstance(file, MP4):
        for name in ["replaygain_track_gain", "iTunNORM"]:
            file[FREE + name] = [MP4FreeForm(b"1")]
    else:
        file.update(replaygain_album_peak="0.5", r128_track_gain="-512")
    file.save()


def picture_text(kind, data):
    return f"{int(kind)} { {FRONT: 'front', BACK: 'back'}.get(bytes(data)) }"


def read_id3(tags):
    found = {"pictures": [picture_text(each.type, each.data) for each in tags.getall("APIC")]}
    for key, frame in tags.items():
        if isinstance(frame, id3.TextFrame):
            found[key] = [str(text) for text in frame.text]
        elif isinstance(frame, id3.CHAP):
            found.setdefault("CHAP", []).append(" ".join(map(str, [frame.start_time, *frame.sub_frames.values()])))
        elif isinstance(frame, id3.CTOC):
            found[key] = frame.child_element_ids
        elif not isinstance(frame, id3.APIC):
            found[key] = [frame.text if isinstance(frame, id3.USLT) else frame.pprint()]
    return found


def read_xiph(file):
    found = dict(file)
    blocks = found.pop("metadata_block_picture", [])
    pictures = file.pictures if isinstance(file, FLAC) else [Picture(base64.b64decode(each)) for each in blocks]
    return {**found, "pictures": [picture_text(each.type, each.data) for each in pictures]}


def read_mp4(file):
    found = dict(file)
    pictures = [picture_text(3, data) for data in found.pop("covr", [])]
    texts = {key: [v.decode() if isinstance(v, bytes) else v for v in values] for key, values in found.items()}
    return {**texts, "pictures": pictures}


def main(action, path):
    file = mutagen.File(path)
    if file.tags is None:
        file.add_tags()
    if isinstance(file.tags, id3.ID3):
        subject, write, read = file.tags, write_id3, read_id3
    elif isinstance(file, MP4):
        subject, write, read = file, write_mp4, read_mp4
    else:
        subject, write, read = file, write_xiph, read_xiph
    if action in ("write", "loud"):
        write(subject)
        file.save()
    if action == "loud":
        write_loudness(file)
    if action == "write3":
        write_id3_of_3(file)
    saved = mutagen.File(path)
    print(json.dumps(read(saved if subject is file else saved.tags)))


main(*sys.argv[1:])
