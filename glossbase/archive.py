"""The public face of an archive."""

from glossbase.analysis import Linking
from glossbase.deposits import Depositing
from glossbase.export import Exporting
from glossbase.xpath import Querying


class Archive(Exporting, Linking, Querying, Depositing):
    """A folder of corpora. It can be shared between threads, and several programs can use one folder at once.

    >>> with Archive("my-archive") as archive:
    ...     archive.load("texts/", corpus="nafsan")
    ...     archive.search('[gloss="PST"]', corpus="nafsan", sort="right").total
    """
