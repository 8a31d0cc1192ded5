<?xml version="1.0" encoding="UTF-8"?>
<!-- A labelled text with its columns (see labels.py and toolbox_columns.py) as a Toolbox file.
     gb:cell(value, width, mark) pads a value to its column. With `mark`, a missing value is ***. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:gb="urn:glossbase:export">
  <xsl:output method="text" encoding="UTF-8"/>
  <xsl:variable name="tiers" select="/TEXT/TIER"/>
  <xsl:variable name="aligned" select="boolean(/TEXT/@aligned)"/>
  <xsl:variable name="morpheme-lines"
      select="$tiers[@name = 'mb' or @name = 'ps' or starts-with(@name, 'gl')]"/>
  <xsl:variable name="word-lines" select="$tiers[@name = 'wps' or starts-with(@name, 'wg')]"/>

  <xsl:template match="TEXT">
    <xsl:text>\_sh v3.0  400  Text&#10;&#10;</xsl:text>
    <xsl:value-of select="concat('\id ', @id, '&#10;')"/>
    <xsl:for-each select="HEADER/TITLE">
      <xsl:value-of select="concat('\title ', ., '&#10;')"/>
    </xsl:for-each>
    <xsl:for-each select="@xml:lang[. != 'und']">
      <xsl:value-of select="concat('\lg ', ., '&#10;')"/>
    </xsl:for-each>
    <xsl:for-each select="HEADER/SOUNDFILE">
      <xsl:value-of select="concat('\ELANMediaURL ', @href, '&#10;')"/>
    </xsl:for-each>
    <xsl:for-each select="HEADER/META">
      <xsl:value-of select="concat('\meta-', translate(@name, ' \', '__'), ' ', ., '&#10;')"/>
    </xsl:for-each>
    <xsl:apply-templates select="S"/>
  </xsl:template>

  <xsl:template match="S">
    <xsl:variable name="sentence" select="."/>
    <xsl:value-of select="concat('&#10;\ref ', @id, '&#10;')"/>
    <xsl:for-each select="AUDIO/@start">
      <xsl:value-of select="concat('\ELANBegin ', ., '&#10;')"/>
    </xsl:for-each>
    <xsl:for-each select="AUDIO/@end">
      <xsl:value-of select="concat('\ELANEnd ', ., '&#10;')"/>
    </xsl:for-each>
    <xsl:for-each select="@who">
      <xsl:value-of select="concat('\ELANParticipant ', ., '&#10;')"/>
    </xsl:for-each>
    <!-- In an aligned text, the line of words is the transcription itself. -->
    <xsl:if test="not($aligned and W)">
      <xsl:value-of select="concat('\tx ', FORM, '&#10;')"/>
    </xsl:if>
    <xsl:if test="W">
      <xsl:choose>
        <xsl:when test="$aligned">\tx </xsl:when>
        <xsl:otherwise>\wd </xsl:otherwise>
      </xsl:choose>
      <xsl:for-each select="W">
        <xsl:value-of select="gb:cell(string(@token), number(@width), true())"/>
      </xsl:for-each>
      <xsl:text>&#10;</xsl:text>
    </xsl:if>
    <xsl:for-each select="$morpheme-lines[@name = $sentence/W/M/*/@tier or (@name = 'mb' and $sentence/W/M)]">
      <xsl:variable name="tier" select="@name"/>
      <xsl:value-of select="concat('\', @marker, ' ')"/>
      <!-- A word with no morphemes leaves its column blank. -->
      <xsl:for-each select="$sentence/W/M | $sentence/W[not(M)]">
        <xsl:value-of select="gb:cell(string(*[@tier = $tier]), number(@width), boolean(self::M))"/>
      </xsl:for-each>
      <xsl:text>&#10;</xsl:text>
    </xsl:for-each>
    <xsl:for-each select="$word-lines[@name = $sentence/W/*/@tier]">
      <xsl:variable name="tier" select="@name"/>
      <xsl:value-of select="concat('\', @marker, ' ')"/>
      <xsl:for-each select="$sentence/W">
        <xsl:value-of select="gb:cell(string(*[@tier = $tier]), number(@width), true())"/>
      </xsl:for-each>
      <xsl:text>&#10;</xsl:text>
    </xsl:for-each>
    <xsl:for-each select="*[@tier != 'tx']">
      <xsl:value-of select="concat('\', $tiers[@name = current()/@tier]/@marker, ' ', ., '&#10;')"/>
    </xsl:for-each>
  </xsl:template>
</xsl:stylesheet>
