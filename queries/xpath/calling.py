"""The call of the library that runs a user's query."""

from glossbase.queries.scope import Scope
from glossbase.store.basex.dialects import Dialect, quoted

_ALL_WORDS = "map { 'mode': 'all' }"
_LONGER_FORMS = (
    "for $word in $asked?words?*"
    " for $form in lookup:longer-form($sources, $word, $asked?units?*)"
    " return element longer { attribute word { $word }, $form }"
)


def run_as_text(*, with_library: bool) -> str:
    scope = "$scope" if with_library else "()"
    return f"evaluate:text($texts, $find, {scope}, $asked)"


def run_as_function(function: str) -> str:
    return f"evaluate:function($texts, $find, {function}, $asked)"


def page_of(run: str, sources: str | None, *, with_longer_forms: bool) -> str:
    """`run` gives the items. A query that looks nothing up has no `sources`."""
    remarks = _LONGER_FORMS if with_longer_forms else "()"
    finding = "let $find := ()"
    if sources:
        finding = f"let $sources := {sources} let $find := lookup:finder($sources)"
    return (
        f"let $texts := $segments ! segment:texts(.) {finding}"
        f" return evaluate:page(function() {{ {run} }}, function() {{ {remarks} }}, $asked)"
    )


def sources_of(scope: Scope, dialect: Dialect) -> str:
    """The databases' names are written out, so that BaseX locks only these."""
    sources = []
    for place, (segment, _) in enumerate(scope.segments, 1):
        name = quoted(segment.database)
        sources.append(
            f"map {{ 'texts': segment:texts($segments[{place}]),"
            f" 'node': function($pre) {{ {dialect.nodes}({name}, $pre) }},"
            f" 'equal': function($value) {{ db:text({name}, $value) }},"
            f" 'words': function($words) {{ ft:search({name}, $words, {_ALL_WORDS}) }} }}"
        )
    return f"({', '.join(sources)}) ! lookup:opened(.)"
