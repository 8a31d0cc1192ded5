"""Files out: other tools' formats, documents for people, and data. `formats.py` lists them."""
