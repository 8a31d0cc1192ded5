"""A reader for each format of dictionary. All build the form that docs/dictionaries.md describes.

A reader writes entries with `build`, and hands them to `complete`, which derives the rest.
"""
