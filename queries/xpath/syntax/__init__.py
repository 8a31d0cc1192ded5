"""Parsing the XQuery that users usually write. elementpath knows only XPath, and loads slowly."""
