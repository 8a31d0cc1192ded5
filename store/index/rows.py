"""The index's lists of rows. All rows of a list have one size, so arithmetic finds any of them."""

from collections.abc import Iterable

_ELEMENT_NODES = 1


def rows_xml(tag: str, attributes: str = "", /, **columns: Iterable[str]) -> str:
    """A `row` for each item of the columns, which are escaped already.

    `step` says how many nodes BaseX stores for a row.
    """
    template = "<row " + " ".join(f'{name}="{{}}"' for name in columns) + "/>"
    rows = "".join([template.format(*row) for row in zip(*columns.values(), strict=True)])
    return f'<{tag} step="{_ELEMENT_NODES + len(columns)}" {attributes}>{rows}</{tag}>'
