"""Building the stored text, which every reader does in the same way."""
