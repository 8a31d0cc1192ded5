import json
from contextlib import closing

import pytest

from support import ROOT

MODULES = {path.stem: path for path in (ROOT / "xquery").rglob("*.xqm")}


@pytest.fixture(scope="session")
def engine(basex):
    """Evaluates an expression that uses the library's modules, internal ones too.

    Keyword arguments are in the map `$asked`. The answer's items come back as JSON values.
    """

    def evaluate(expression, **asked):
        imports = "".join(
            f"import module namespace {name} = 'urn:glossbase:{name}' at '{path.as_uri()}';"
            for name, path in MODULES.items()
            if f"{name}:" in expression
        )
        query = f"""{imports}
            declare variable $request external;
            let $asked := parse-json($request)
            return serialize(array {{ {expression} }}, map {{ 'method': 'json' }})"""
        with closing(basex.connect()) as session:
            return json.loads("".join(session.items(query, asked)))

    return evaluate
