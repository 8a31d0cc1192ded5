"""The ten questions, each as a pattern, as plain XPath and as CQP asks it."""

from collections import Counter
from dataclasses import dataclass

_LINES = (
    "(count($hits), for $hit in subsequence($hits, 1, 50) return string-join(("
    "string-join($hit/preceding-sibling::W/FORM, ' '), $hit/FORM, string-join($hit/following-sibling::W/FORM, ' '),"
    " $hit/../TRANSL), '|'))"
)


@dataclass(frozen=True)
class Question:
    name: str
    pattern: str | None
    """None stands for the frequency list."""
    xpath: str
    """Its first item is the total."""
    cqp: str | None
    sort: str | None = None


def questions(counts: Counter[str]) -> list[Question]:
    ranked = [form for form, _ in counts.most_common()]
    first, second, middling = ranked[0], ranked[1], ranked[200]
    rare = next(form for form in ranked if counts[form] <= 19)

    def asked(
        name: str, pattern: str, path: str, cqp: str | None = None, sort: str | None = None
    ) -> Question:
        return Question(name, pattern, f"let $hits := {path} return {_LINES}", cqp or pattern, sort)

    def word(form: str) -> str:
        return f"//W[FORM = '{form}']"

    by_right = f"for $hit in {word(first)} order by string-join($hit/following-sibling::W/FORM, ' ') return $hit"
    frequency = (
        "let $rows := for $form in //W/FORM group by $key := string($form) order by count($form) descending"
        " return $key || ' ' || count($form) return (count($rows), subsequence($rows, 1, 50))"
    )
    return [
        asked("rare word", f'"{rare}"', word(rare)),
        asked("middling word", f'"{middling}"', word(middling)),
        asked("commonest word", f'"{first}"', word(first)),
        asked(
            "commonest gloss", '[gloss="PST"]', "//W[M/TRANSL = 'PST']", '[gloss contains "PST"]'
        ),
        asked("regular expression", '".*[ŋw]ɛk[aio].*"', "//W[matches(FORM, '^.*[ŋw]ɛk[aio].*$')]"),
        asked(
            "phrase",
            f'"{first}" "{second}"',
            f"{word(first)}[following-sibling::W[1]/FORM = '{second}']",
            f'"{first}" "{second}" within s',
        ),
        asked(
            "distance",
            f'"{first}" []{{0,3}} "{second}"',
            f"{word(first)}[following-sibling::W[position() <= 4]/FORM = '{second}']",
            f'"{first}" []{{0,3}} "{second}" within s',
        ),
        Question(
            "morpheme sequence",
            '[{class="v"} {gloss="PST"}]',
            f"let $hits := //W[M[TRANSL = 'PST']/preceding-sibling::M[1]/@class = 'v'] return {_LINES}",
            None,
        ),
        asked("commonest word, sorted", f'"{first}"', f"({by_right})", sort="right"),
        Question("frequency list", None, frequency, None),
    ]
