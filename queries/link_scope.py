"""What `links:open` needs beyond a scope's segments: the dictionaries, and the rules."""

from typing import Any

from glossbase.queries.link_rules import mistake_in, rules_of
from glossbase.queries.scope import Scope
from glossbase.store.basex.dialects import Dialect, quoted


def links_json(scope: Scope) -> dict[str, Any]:
    corpora = {corpus: _corpus_json(scope, corpus) for corpus in scope.settings}
    dictionaries = [
        {"corpus": item.corpus, "id": item.id, "language": item.language}
        for item in scope.dictionaries
    ]
    return {"dictionaries": dictionaries, "corpora": corpora}


def link_databases(scope: Scope, dialect: Dialect) -> list[str]:
    """XQuery that opens each dictionary's database."""
    return [_open_dictionary(item.database, dialect) for item in scope.dictionaries]


def _corpus_json(scope: Scope, corpus: str) -> dict[str, Any]:
    mistake = mistake_in(scope.settings[corpus].dictionary)
    if mistake:
        raise scope.folder.settings_error(corpus, mistake.cause, "dictionary", *mistake.keys)
    # XQuery counts from 1.
    own = [scope.dictionaries.index(item) + 1 for item in scope.dictionaries_of(corpus)]
    return {
        "own": own,
        "languages": sorted(scope.languages[corpus]),
        "rules": rules_of(corpus, scope.settings[corpus]),
    }


def _open_dictionary(database: str, dialect: Dialect) -> str:
    name = quoted(database)
    return (
        f"map {{ 'root': {dialect.documents}({name})/dictionary,"
        f" 'keys': function($key as xs:string) {{ db:attribute({name}, $key, 'key') }} }}"
    )
