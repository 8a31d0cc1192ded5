"""The vocabularies of metadata: Dublin Core's terms, and OLAC's roles and types."""


def _terms(names: str) -> tuple[str, ...]:
    return tuple(names.split())


DUBLIN_CORE = _terms(
    "title alternative creator contributor publisher date description subject type language spatial temporal "
    "coverage rights license source identifier relation format extent"
)
TERMS_BEYOND_ELEMENTS = {
    "alternative": "title",
    "spatial": "coverage",
    "temporal": "coverage",
    "license": "rights",
    "extent": "format",
}
"""The terms that plain Dublin Core lacks, each with the element that it refines."""
OLAC_ROLES = _terms(
    "annotator author compiler consultant data_inputter depositor developer editor illustrator interpreter "
    "interviewer participant performer photographer recorder researcher research_participant responder signer "
    "singer speaker sponsor transcriber translator"
)
LINGUISTIC_TYPES = _terms("primary_text lexicon language_description")
DISCOURSE_TYPES = _terms(
    "dialogue drama formulaic ludic narrative oratory procedural report singing unintelligible_speech"
)
