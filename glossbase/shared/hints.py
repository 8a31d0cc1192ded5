"""What to search for instead, when a search has no hits."""

import time
from collections import Counter
from dataclasses import dataclass, field, replace

from glossbase.queries.pattern.guesses import parts, search_for, variants, word_of
from glossbase.queries.pattern.nodes import is_plain, usual_flags
from glossbase.queries.pattern.readings import readings
from glossbase.queries.pattern.similar_words import similar_words
from glossbase.results import Hint, Hints
from glossbase.shared.arguments import Choice
from glossbase.shared.concordance import Search, find, total_of
from glossbase.shared.context import Context
from glossbase.store.errors import LimitError, SettingsError, UsageError
from glossbase.store.model.unicode import clean, fold

_IGNORED = {"c": "case", "d": "diacritics", "t": "tone"}
_ALL_FLAGS = "cdt"
_SECONDS = 10
"""No search runs for longer than this, and none is started after it."""
_HITS_READ_FOR_SIMILAR_WORDS = 200
_MOST_SIMILAR_WORDS = 3


def hints_for(context: Context, pattern: str, flags: str | None, choice: Choice) -> Hints:
    scope = context.scope(choice)
    # A mistake in the search itself is raised. One in a guess only drops the guess.
    scope.compile(pattern, flags)
    query = clean(pattern)
    if flags is None:
        flags = usual_flags(query)
    limited = replace(context, time_limit=min(context.time_limit or _SECONDS, _SECONDS))
    trials = _Trials(limited, choice, seen={(query, flags)})
    if scope.segments:
        _try_guesses(trials, query, flags, scope.attributes)
    if any(choice.values()):
        trials.offer("In all texts", query, flags, all_texts=True)
    return Hints(trials.offers, list(dict.fromkeys(trials.labels)), bool(scope.segments))


@dataclass
class _Trials:
    """The searches that were tried. Each is tried once, while there is time."""

    context: Context
    choice: Choice
    seen: set[tuple[str, str]]
    offers: list[Hint] = field(default_factory=list)
    labels: list[str] = field(default_factory=list)
    """Of those that had no hits."""
    deadline: float = field(default_factory=lambda: time.monotonic() + _SECONDS)

    def count(self, pattern: str, flags: str, choice: Choice) -> int | None:
        """None if the search is not valid here, or there is no time for it."""
        if time.monotonic() > self.deadline:
            return None
        try:
            return total_of(self.context, pattern, flags, choice)
        except LimitError:
            self.deadline = 0
        except (UsageError, SettingsError):
            pass
        return None

    def offer(self, label: str, pattern: str, flags: str, *, all_texts: bool = False) -> bool:
        """Offer a search if it has hits, and say whether it has."""
        if (pattern, flags) in self.seen and not all_texts:
            return False
        self.seen.add((pattern, flags))
        total = self.count(pattern, flags, {} if all_texts else self.choice)
        if total == 0:
            self.labels.append(label)
        if not total:
            return False
        own_flags = None if flags == usual_flags(pattern) else flags
        self.offers.append(Hint(label, pattern, own_flags, all_texts, total))
        return True


def _try_guesses(trials: _Trials, query: str, flags: str, attributes: frozenset[str]) -> None:
    """From the likeliest on. The last resorts are tried only if nothing else has hits."""
    any_case = "c" in flags
    meant = readings(query, attributes, any_case=any_case)
    for label, pattern in meant:
        trials.offer(label, pattern, _flags_for(pattern, query, flags))
    if trials.offers:
        _drop_repeats(trials.offers)
        return
    _try_variants(trials, query, flags)
    # `gloss=3S` has two slips in it.
    for _, pattern in meant:
        if not trials.offers:
            _try_variants(trials, pattern, _flags_for(pattern, query, flags))
    if not trials.offers:
        _try_similar_words(trials, query, flags)
        for label, pattern in parts(query):
            trials.offer(label, pattern, flags)


def _flags_for(pattern: str, query: str, flags: str) -> str:
    """A pattern that is made from plain words has its own `%c` where it needs one."""
    if is_plain(query) and not is_plain(pattern):
        return flags.replace("c", "")
    if is_plain(pattern) and not is_plain(query):
        return _in_order(flags + "c")
    return flags


def _in_order(flags: str) -> str:
    return "".join(flag for flag in _ALL_FLAGS if flag in flags)


def _drop_repeats(offers: list[Hint]) -> None:
    """A reading in any case is worth offering only if it finds more."""
    if len(offers) > 1 and offers[-1].total == offers[-2].total:
        offers.pop()


def _try_variants(trials: _Trials, query: str, flags: str) -> None:
    _try_ignoring(trials, query, flags)
    for label, pattern in variants(query, any_case="c" in flags):
        trials.offer(label, pattern, _flags_for(pattern, query, flags))


def _try_ignoring(trials: _Trials, query: str, flags: str) -> None:
    """Each distinction alone, and all together if that finds more."""
    strict = [flag for flag in _ALL_FLAGS if flag not in flags]
    if not strict or not trials.offer(_ignoring(strict), query, _ALL_FLAGS):
        return
    loosest = trials.offers.pop()
    totals = []
    for flag in strict:
        if trials.offer(_ignoring([flag]), query, _in_order(flags + flag)):
            totals.append(trials.offers[-1].total)
    if loosest.total not in totals:
        trials.offers.append(loosest)


def _ignoring(flags: list[str]) -> str:
    *others, last = (_IGNORED[flag] for flag in flags)
    if others:
        return f"Ignoring {', '.join(others)} and {last}"
    return f"Ignoring {last}"


def _try_similar_words(trials: _Trials, query: str, flags: str) -> None:
    pattern = similar_words(word_of(query) or "")
    if not pattern:
        return
    total = trials.count(pattern, flags, trials.choice)
    if total == 0:
        trials.labels.append("A similar word")
    if not total:
        return
    search = Search(
        pattern=pattern, choice=trials.choice, flags=flags, limit=_HITS_READ_FOR_SIMILAR_WORDS
    )
    case = "c" if "c" in flags else ""
    try:
        words = Counter(fold(hit.match, case) for hit in find(trials.context, search).hits)
    except LimitError:
        return
    for word, _ in words.most_common(_MOST_SIMILAR_WORDS):
        trials.offer("A similar word", search_for(word), flags)
