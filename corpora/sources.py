"""The table of corpora. README.md credits their authors."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Literal

from . import debian, layouts, readers
from .clips import Clip, by_turns
from .store import Repository


@dataclass(frozen=True)
class Source:
    use: Literal["train", "test"]
    licence: str
    origin: Repository | Literal["debian", "librispeech"]
    read: Callable[[Path], Iterable[Clip]]
    minutes: float = 1000


SOURCES = {
    "librispeech": Source("train", "CC BY 4.0", "librispeech", layouts.librispeech),
    "festvox": Source("train", "BSD-like", "debian", debian.festvox),
    "prompts": Source("train", "CC BY-SA 3.0, CC BY 3.0", "debian", debian.prompts),
    "stamps": Source("train", "GPL-2", "debian", debian.stamps),
    "omnilingo": Source(
        "train", "CC0",
        Repository("omnilingo/rsample-100-cv-corpus-6.1-2020-12-11", "6785f863fec9770151abfe50a5e3e3787fd20ba2",
                   "(?!nl/|cs/)"),
        readers.omnilingo),
    "killkan": Source(
        "train", "CC BY 4.0",
        Repository("ctaguchi/killkan", "55ddc6743fdb7f0569a7fcdd65176fb1a3a9751f", r"data/\w+/\d+/"),
        readers.killkan, 150),
    "kerstin": Source(
        "train", "CC0",
        Repository("rhasspy/dataset-voice-kerstin", "f73127135cf80d6ef52aef6af58c49774f4fd625"),
        readers.kerstin, 60),
    "english": Source(
        "train", "CC0",
        Repository("korliu/whisper", "d03c14561ed7e5e354d76259a7606df7b6e68b0c", "dataset"),
        lambda root: layouts.common_voice(root / "dataset", "en"), 150),
    "kinyarwanda": Source(
        "train", "MIT",
        Repository("Andrews2017/Speech-Kinyarwanda-dataset", "a0df7a32ee443237b57a2cb9106799c223603c6d"),
        readers.kinyarwanda, 90),
    "speechocean": Source(
        "train", "CC BY 4.0",
        Repository("jimbozhang/speechocean762", "613968e3b0b789fc33936fb5eba1973176ba7d11"),
        lambda root: by_turns(readers.speechocean(root)), 45),
    "malagasy": Source(
        "train", "MIT",
        Repository("dimbyr/Malagasy_Speech_Data", "908b2417738a68f62adbce8eb7f6a7a4e99f10fb", "mlg_data"),
        lambda root: by_turns(readers.malagasy(root)), 90),
    "quechua": Source(
        "test", "CC BY-NC-ND 3.0",
        Repository("Llamacha/IWSLT2023_Quechua_data", "0ea48495e3bf8002a5d0498184eb168ef9edcbc4", "que_spa_clean/train"),
        readers.quechua),
    "persian": Source(
        "test", "CC0", Repository("yasaman999/SR", "6960630ef4ec88e79fdaa5e512f0248988615799"),
        partial(layouts.common_voice, language="fa"), 80),
    "twi": Source(
        "test", "CC0",
        Repository("pryyyynz/audio-for-Twi-TTS", "e23b901cb6b91529134c2c3bfc9d6248855a1ff9",
                   "clips|validated.tsv|other.tsv"),
        partial(layouts.common_voice, language="tw")),
    "griko": Source(
        "test", "for research; none named",
        Repository("antonisa/griko-italian-parallel-corpus", "6afc7a82ac7d92751031c33ed935372be72f38e1", "all"),
        readers.griko),
    "hindi": Source(
        "test", "MIT",
        Repository("aashishyadavally/Hindi-Speech-Corpus", "a137c251793c7ab884e30ca4e68b8c0db1ec40e0", "corpus"),
        readers.hindi),
    "korean": Source(
        "test", "CC BY-NC-ND 4.0",
        Repository("deeplyinc/Korean-Read-Speech-Corpus", "1c9cdb8ca1ba79bf982c97b16fb40657420c9cba", "dataset"),
        readers.korean, 60),
    "berom": Source(
        "test", "not stated",
        Repository("mandeebot/Berom_Speech_Dataset", "d25baaa4a99c84a4396564344686c7f421f81658", "wav|trans"),
        readers.berom),
    "yoruba": Source(
        "test", "MIT",
        Repository("ogunlao/yoruba_speech_project", "7000026c1a603bc9765ea95f46d29abfcd6cd3d1", "data"),
        readers.yoruba, 80),
    "sarawak": Source(
        "test", "CC0",
        Repository("sarahjuan/sarawakmalay", "4caa110fa8daebf3d6d18d2c5f5cfda23e97b10d", "wav/|TextGrid/"),
        readers.sarawak),
    "bengali": Source(
        "test", "not stated",
        Repository("banglaasrresearch/corpusdemo", "0a69b56c5fddb58f7d7cff316580b0c81b6efa43"),
        readers.bengali, 45),
}
