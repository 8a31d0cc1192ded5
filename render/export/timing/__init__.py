"""Fitting a text's times to what each format demands, and counting what had to be changed."""
