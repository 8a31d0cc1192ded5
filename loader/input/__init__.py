"""Finding the user's files, and turning their bytes into text, XML or cells."""
