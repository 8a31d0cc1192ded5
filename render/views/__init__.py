"""HTML fragments of texts, sentences and concordances, for the site."""
