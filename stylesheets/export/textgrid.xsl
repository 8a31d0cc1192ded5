<?xml version="1.0" encoding="UTF-8"?>
<!-- `tiers` (see tiers.py and timing/praat.py) as a long TextGrid. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:gb="urn:glossbase:export">
  <xsl:output method="text" encoding="UTF-8"/>
  <xsl:variable name="end" select="string(/tiers/@to)"/>

  <xsl:template match="tiers">
    <xsl:text>File type = "ooTextFile"&#10;</xsl:text>
    <xsl:text>Object class = "TextGrid"&#10;&#10;</xsl:text>
    <xsl:text>xmin = 0&#10;</xsl:text>
    <xsl:value-of select="concat('xmax = ', $end, '&#10;')"/>
    <xsl:text>tiers? &lt;exists>&#10;</xsl:text>
    <xsl:value-of select="concat('size = ', count(tier), '&#10;')"/>
    <xsl:text>item []:&#10;</xsl:text>
    <xsl:apply-templates select="tier"/>
  </xsl:template>

  <xsl:template match="tier">
    <xsl:value-of select="concat('    item [', position(), ']:&#10;')"/>
    <xsl:text>        class = "IntervalTier"&#10;</xsl:text>
    <xsl:value-of select="concat('        name = ', gb:praat(string(@name)), '&#10;')"/>
    <xsl:text>        xmin = 0&#10;</xsl:text>
    <xsl:value-of select="concat('        xmax = ', $end, '&#10;')"/>
    <xsl:value-of select="concat('        intervals: size = ', count(a), '&#10;')"/>
    <xsl:for-each select="a">
      <xsl:value-of select="concat(
          '        intervals [', position(), ']:&#10;',
          '            xmin = ', @from, '&#10;',
          '            xmax = ', @to, '&#10;',
          '            text = ', gb:praat(string()), '&#10;')"/>
    </xsl:for-each>
  </xsl:template>
</xsl:stylesheet>
