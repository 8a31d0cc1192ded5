"""The Python that prepares pages and files for the stylesheets."""
