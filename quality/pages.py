"""Writes the page of text that goes with a recording."""

from .clips import Clip
from .editors import Edit, Editor
from .words import joined, tokens

LEFT_OUT = 0.05
PARAGRAPH_WORDS = 40
UNSPOKEN_PARAGRAPHS = 2


def paragraphs(sentences: list[str]) -> list[str]:
    result: list[str] = []
    for sentence in filter(None, sentences):
        if result and len(tokens(result[-1])) < PARAGRAPH_WORDS:
            result[-1] += f" {sentence}"
        else:
            result.append(sentence)
    return result


def page(spoken: list[Clip], unspoken: list[Clip], editor: Editor, edits: tuple[Edit, ...]) -> str:
    """Leaves out some clips, edits the others, and puts paragraphs between them that nobody says."""
    random, sentences = editor.random, []
    for clip in spoken:
        if random.random() >= LEFT_OUT:
            sentence = tokens(clip.text)
            for edit in edits:
                sentence = edit(editor, sentence)
            # At a line's start, the tool would take the words before a colon for a speaker's name.
            sentences.append(joined(sentence).replace(":", ","))
    written = paragraphs(sentences)
    for extra in paragraphs([clip.text for clip in random.sample(unspoken, min(len(unspoken), 30))])[:UNSPOKEN_PARAGRAPHS]:
        written.insert(random.randint(0, len(written)), extra)
    return "\n\n".join(written) + "\n"
