"""Wording that the command line and the site share."""


def counted(number: int, noun: str, plural: str = "") -> str:
    """A number with its noun: `1 text`, `2,000 texts`. `plural` is for an irregular one."""
    if number != 1:
        noun = plural or f"{noun}s"
    return f"{number:,} {noun}"
