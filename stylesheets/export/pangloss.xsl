<?xml version="1.0" encoding="UTF-8"?>
<!-- A stored text as Pangloss XML: the same, without what Glossbase derived. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:output encoding="UTF-8" indent="yes"/>

  <xsl:template match="@* | *">
    <xsl:copy><xsl:apply-templates select="@* | node()"/></xsl:copy>
  </xsl:template>

  <xsl:template match="TEXT/@corpus | @derived | FORM[@derived] | TRANSL[@derived]"/>

  <!-- Words that were only split off, unless any word of the sentence has more than its form. -->
  <xsl:template match="W[@derived][not(../W[not(@derived) or *[2]])]"/>

  <!-- Indenting would put spaces around a loan, and stops at an element that has text of its
       own. -->
  <xsl:template match="FORM[not(@derived)][FOREIGN][not(text())]">
    <FORM><xsl:apply-templates select="@* | node()"/><xsl:text> </xsl:text></FORM>
  </xsl:template>

  <xsl:template match="NOTE">
    <NOTE>
      <xsl:apply-templates select="@*"/>
      <xsl:attribute name="message"><xsl:value-of select="."/></xsl:attribute>
    </NOTE>
  </xsl:template>

  <xsl:template match="ANNOT[@name = 'AREA'][@image]">
    <AREA><xsl:apply-templates select="@*[name() != 'name']"/></AREA>
  </xsl:template>

  <!-- A word list in which every S is only a wrapper that Glossbase put around one word. -->
  <xsl:template match="TEXT[@kindOf = 'wordlist'][not(S[not(@derived) or count(W) != 1])]">
    <WORDLIST>
      <xsl:apply-templates select="@*[name() != 'kindOf']"/>
      <xsl:apply-templates select="*[not(self::S)]"/>
      <xsl:apply-templates select="S/W"/>
    </WORDLIST>
  </xsl:template>

  <!-- A text that was never divided into sentences. Its one S gives its values back to the text,
       if the text has none of its own and the S holds nothing that only a sentence can. -->
  <xsl:template match="TEXT[not(S[2] | FORM | TRANSL | AUDIO | NOTE | ANNOT)]
                       /S[@derived][not(@who | W[not(@derived)] | NOTE | ANNOT)]">
    <xsl:apply-templates select="*"/>
  </xsl:template>
</xsl:stylesheet>
