"""What is known about a text: its fields, dates and languages, from its file or a table."""
