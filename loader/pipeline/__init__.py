"""The changes that read files or texts: load, deposit, edit and rebuild."""
