"""The pattern language: its grammar and its compiler."""
