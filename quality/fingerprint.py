"""Names a cached result after its clips and the code that made it."""

import hashlib
from pathlib import Path

from .clips import Clip


def fingerprint(clips: list[Clip], *modules: str) -> str:
    described = [(clip.path.name, clip.seconds, clip.text, clip.language, clip.speaker, clip.story) for clip in clips]
    digest = hashlib.sha256(repr(described).encode())
    for module in modules:
        digest.update(Path(__file__).with_name(f"{module}.py").read_bytes())
    return digest.hexdigest()[:16]
