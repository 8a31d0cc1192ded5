from concurrent.futures import ThreadPoolExecutor

import pytest
from lxml import etree

from glossbase.render.xslt import transform


def sheet(path, body):
    path.parent.mkdir(exist_ok=True)
    namespace = 'xmlns:xsl="http://www.w3.org/1999/XSL/Transform"'
    content = f'<xsl:stylesheet version="1.0" {namespace}>{body}</xsl:stylesheet>'
    path.write_text(content, encoding="utf-8")
    return path


@pytest.fixture
def echo(tmp_path):
    folder = tmp_path / "a folder ŋ"
    sheet(folder / "text.xsl", '<xsl:output method="text" encoding="UTF-8"/>')
    return sheet(
        folder / "echo.xsl",
        '<xsl:import href="text.xsl"/><xsl:param name="say"/>'
        '<xsl:template match="/"><xsl:value-of select="concat(name(*), $say)"/></xsl:template>',
    )


def test_a_parameter_is_a_string_and_the_element_is_the_root(echo):
    sentence = etree.fromstring("<TEXT><S/></TEXT>")[0]
    assert str(transform(echo, sentence, say="'m̃\" or 1")) == "S'm̃\" or 1"


def test_threads_get_their_own_results(echo):
    text = etree.fromstring("<TEXT/>")
    with ThreadPoolExecutor(4) as pool:
        results = list(
            pool.map(lambda number: str(transform(echo, text, say=str(number))), range(50))
        )
    assert results == [f"TEXT{number}" for number in range(50)]


def test_a_running_stylesheet_opens_no_file(tmp_path):
    (tmp_path / "other.xml").write_text("<other/>", encoding="utf-8")
    body = (
        """<xsl:template match="/"><xsl:copy-of select="document('other.xml')"/></xsl:template>"""
    )
    with pytest.raises(etree.XSLTApplyError, match="denied"):
        transform(sheet(tmp_path / "read.xsl", body), etree.fromstring("<TEXT/>"))
