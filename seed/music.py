#!/usr/bin/env python3
"""Writes the music that the model of conditions learns from: a piece of each track of some Debian packages."""

import argparse
import subprocess
from pathlib import Path

from corpora.store import package

TRACKS = {
    "asterisk-moh-opsound-g722": "usr/share/asterisk/moh/*.g722",
    "drascula-music": "usr/share/scummvm/drascula/audio/*.ogg",
    "hyperrogue-music": "usr/share/hyperrogue/music/hr3-*.ogg",
    "planetblupi-music-ogg": "usr/share/planetblupi/music/*.ogg",
}
# Many tracks teach more than long ones, and the first seconds of a track are often a fade.
PIECE = ["-ss", "4", "-t", "40"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cache", type=Path, help="where the packages and the folder 'music' go")
    cache = parser.parse_args().cache
    (cache / "music").mkdir(parents=True, exist_ok=True)
    for name, pattern in TRACKS.items():
        tracks = sorted(package(name, cache).glob(pattern))
        command = ["ffmpeg", "-nostdin", "-v", "error", "-y"]
        for track in tracks:
            command += [*PIECE, "-i", str(track)]
        for i in range(len(tracks)):
            command += ["-map", f"{i}:a", "-map_metadata", "-1", "-ac", "1", "-ar", "16000", "-bitexact"]
            command += [str(cache / "music" / f"{name}-{i}.wav")]
        subprocess.run(command, check=True)
        print(f"{name}: {len(tracks)} tracks")


if __name__ == "__main__":
    main()
