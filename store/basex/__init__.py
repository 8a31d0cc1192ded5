"""Finding, starting and talking to BaseX."""
