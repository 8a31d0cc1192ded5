"""The mistakes that newcomers to XPath make, each with its correction.

All is worked out from the expression and its error, never from the texts.
"""
