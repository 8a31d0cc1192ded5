"""What ELAN, TEI, Praat and EXMARaLDA files share: tiers whose roles must be worked out.

A reader fills the classes of `model` and calls `assemble`, which takes four steps:

1. `speakers` and `nest` find the speakers and the hierarchy that the file doesn't declare.
2. `guess` gives each tier a role, from its name (`names`), its values (`content`) and its place.
3. `units`, `words` and `morphemes` make the sentences and their parts.
4. `values` and `alignment` put the other tiers' values on them, and `tidy` puts all in order.
"""
