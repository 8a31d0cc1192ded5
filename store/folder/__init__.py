"""The archive's folder: its manifest, kept files and accounts."""
