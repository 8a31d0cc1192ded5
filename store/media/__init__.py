"""Recordings, and what is made from them."""
