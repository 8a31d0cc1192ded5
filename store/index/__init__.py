"""Writing segments and their search index. docs/architecture.md describes both."""
