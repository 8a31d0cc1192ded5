"""What is stored: the text and its schema, the Unicode rules, settings and records."""
