"""How much input Glossbase accepts.

Each limit is far above real files. docs/checking.md lists them.
"""

MEGABYTE = 1024 * 1024

FILE_SIZE = 256 * MEGABYTE
"""A transcription, dictionary or table, which is held in memory. Recordings are streamed, and
have no limit."""
COMPANION_SIZE = 8 * MEGABYTE
"""A DTD or a Toolbox `.typ` file."""

FOLDER_DEPTH = 100

ZIP_FILES = 100_000
ZIP_SIZE = 256 * 1024 * MEGABYTE
ZIP_GROWTH = 200
"""How many times its own size a zip may unpack to, once that is over `ZIP_GROWTH_FROM`."""
ZIP_GROWTH_FROM = 64 * MEGABYTE

TABLE_CELLS = 5_000_000

# libxml2 enforces these three itself while it parses, as long as `huge_tree` is off.
XML_DEPTH = 256
XML_VALUE_SIZE = 10_000_000
ENTITY_GROWTH = 5


def megabytes(size: int) -> str:
    """A number of bytes as a message shows it, such as `256 MB`."""
    return f"{size / MEGABYTE:,.0f} MB"
