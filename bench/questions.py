"""The ten questions, each as a pattern, as plain XPath and as CQP asks it."""

from collections import Counter
from dataclasses import dataclass

PAGE = 50
"""Each question is asked for its total and this many lines."""
_MIDDLING_RANK = 200
_MOST_HITS_OF_RARE_WORD = 19

_FREQUENCY_LIST = (
    "let $rows := for $form in //W/FORM"
    " group by $key := string($form)"
    " order by count($form) descending"
    " return $key || ' ' || count($form)"
    f" return (count($rows), subsequence($rows, 1, {PAGE}))"
)


@dataclass(frozen=True)
class Question:
    name: str
    pattern: str | None
    """None stands for the frequency list."""
    xpath: str
    """Its first item is the total."""
    cqp: str | None
    """None if CQP can't ask it."""
    sort: str | None = None


def questions(counts: Counter[str]) -> list[Question]:
    ranked = [form for form, _ in counts.most_common()]
    first, second = ranked[:2]
    rare = next(form for form in ranked if counts[form] <= _MOST_HITS_OF_RARE_WORD)
    return [
        _one_word("rare word", rare),
        _one_word("middling word", ranked[_MIDDLING_RANK]),
        _one_word("commonest word", first),
        Question(
            "commonest gloss",
            pattern='[gloss="PST"]',
            xpath=_concordance("//W[M/TRANSL = 'PST']"),
            cqp='[gloss contains "PST"]',
        ),
        Question(
            "regular expression",
            pattern='".*[ŋw]ɛk[aio].*"',
            xpath=_concordance("//W[matches(FORM, '^.*[ŋw]ɛk[aio].*$')]"),
            cqp='".*[ŋw]ɛk[aio].*"',
        ),
        Question(
            "phrase",
            pattern=f'"{first}" "{second}"',
            xpath=_concordance(f"{_words(first)}[following-sibling::W[1]/FORM = '{second}']"),
            cqp=f'"{first}" "{second}" within s',
        ),
        Question(
            "distance",
            pattern=f'"{first}" []{{0,3}} "{second}"',
            xpath=_concordance(
                f"{_words(first)}[following-sibling::W[position() <= 4]/FORM = '{second}']"
            ),
            cqp=f'"{first}" []{{0,3}} "{second}" within s',
        ),
        Question(
            "morpheme sequence",
            pattern='[{class="v"} {gloss="PST"}]',
            xpath=_concordance("//W[M[TRANSL = 'PST']/preceding-sibling::M[1]/@class = 'v']"),
            cqp=None,
        ),
        Question(
            "commonest word, sorted",
            pattern=f'"{first}"',
            xpath=_concordance(
                f"(for $hit in {_words(first)}"
                " order by string-join($hit/following-sibling::W/FORM, ' ')"
                " return $hit)"
            ),
            cqp=f'"{first}"',
            sort="right",
        ),
        Question("frequency list", pattern=None, xpath=_FREQUENCY_LIST, cqp=None),
    ]


def _one_word(name: str, form: str) -> Question:
    pattern = f'"{form}"'
    return Question(name, pattern=pattern, xpath=_concordance(_words(form)), cqp=pattern)


def _words(form: str) -> str:
    return f"//W[FORM = '{form}']"


def _concordance(hits: str) -> str:
    """A query for the number of hits, then the first page of them with their contexts."""
    return (
        f"let $hits := {hits}"
        f" return (count($hits), for $hit in subsequence($hits, 1, {PAGE})"
        " return string-join(("
        "string-join($hit/preceding-sibling::W/FORM, ' '),"
        " $hit/FORM,"
        " string-join($hit/following-sibling::W/FORM, ' '),"
        " $hit/../TRANSL), '|'))"
    )
