"""The user's own XPath and XQuery: what is allowed, what it may cost, and its prolog."""
