"""A seeded corpus with Zipf's distribution, as Pangloss XML and as CQP's input."""

import itertools
import random
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

WORDS_PER_TEXT = 2000
_SYLLABLES = [a + b for a in [*"ptkmnslrwŋ", "m̃", "tʰ"] for b in "aeiouɛé"]
_TAGS = ["PST", "PL", "LOC", "ERG", "FUT", "NEG", "GEN", "DU", "IMP", "NMLZ", "DAT", "TOP"]
_TYPES, _STEMS = 80_000, 24_000


@dataclass(frozen=True)
class Word:
    form: str
    xml: str
    row: str


def _weights(count: int) -> list[float]:
    return list(itertools.accumulate(1 / (rank + 1.7) for rank in range(count)))


def _vocabulary(chance: random.Random) -> list[Word]:
    stems = ["".join(chance.choices(_SYLLABLES, k=chance.choice([2, 2, 3]))) for _ in range(_STEMS)]
    affixes = list(zip(chance.sample(_SYLLABLES, len(_TAGS)), _TAGS, strict=True))
    weights, words = _weights(len(affixes)), {}
    while len(words) < _TYPES:
        stem = chance.randrange(min(len(words) + 1, _STEMS))
        parts = [(stems[stem], f"thing{stem}", "v" if stem % 3 else "n")]
        parts += [
            (*affix, "suffix")
            for affix in chance.choices(
                affixes, cum_weights=weights, k=chance.choice([0, 0, 1, 1, 2])
            )
        ]
        form = "".join(part[0] for part in parts)
        xml = "".join(
            f'<M class="{c}"><FORM>{m}</FORM><TRANSL>{g}</TRANSL></M>' for m, g, c in parts
        )
        glosses = "|".join(part[1] for part in parts)
        words.setdefault(
            form, Word(form, f"<W><FORM>{form}</FORM>{xml}</W>", f"{form}\t|{glosses}|")
        )
    return list(words.values())


def generate(folder: Path, words: int, seed: int = 1) -> Counter[str]:
    """Write `texts/` and `corpus.vrt`, and return how often each word occurs in the first million."""
    chance = random.Random(seed)
    vocabulary, weights = _vocabulary(chance), _weights(_TYPES)
    counts: Counter[str] = Counter()
    (folder / "texts").mkdir(parents=True, exist_ok=True)
    with (folder / "corpus.vrt").open("w", encoding="utf-8") as vertical:
        for number in range(words // WORDS_PER_TEXT):
            chosen = chance.choices(vocabulary, cum_weights=weights, k=WORDS_PER_TEXT)
            counts.update(word.form for word in chosen if number * WORDS_PER_TEXT < 10**6)
            lines, start = [], 0
            while sentence := chosen[start : start + chance.randint(4, 16)]:
                spoken = " ".join(word.form for word in sentence)
                lines.append(
                    f'<S id="s{len(lines) + 1}" who="{"AB"[len(lines) % 2]}">'
                    f'<AUDIO start="{start / 2}" end="{(start + len(sentence)) / 2}"/><FORM>{spoken}.</FORM>'
                    f'<TRANSL xml:lang="en">Sentence {len(lines) + 1} of text {number}.</TRANSL>'
                    f"{''.join(word.xml for word in sentence)}</S>\n"
                )
                vertical.write("<s>\n" + "\n".join(word.row for word in sentence) + "\n</s>\n")
                start += len(sentence)
            header = f'<TEXT id="t{number:05}" xml:lang="qaa"><HEADER><TITLE>Text {number}</TITLE></HEADER>\n'
            (folder / "texts" / f"t{number:05}.xml").write_text(
                f"{header}{''.join(lines)}</TEXT>\n", "utf-8"
            )
    return counts
