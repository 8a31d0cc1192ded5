<?xml version="1.0" encoding="UTF-8"?>
<!-- `tiers` (see tiers.py and timing.py) as a long TextGrid. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:gb="urn:glossbase:export">
  <xsl:output method="text" encoding="UTF-8"/>
  <xsl:variable name="end" select="string(/tiers/@to)"/>

  <xsl:template match="tiers">
    <xsl:text>File type = "ooTextFile"&#10;Object class = "TextGrid"&#10;&#10;xmin = 0&#10;</xsl:text>
    <xsl:value-of select="concat('xmax = ', $end, '&#10;tiers? &lt;exists>&#10;size = ', count(tier), '&#10;item []:&#10;')"/>
    <xsl:for-each select="tier">
      <xsl:value-of select="concat('    item [', position(), ']:&#10;        class = &quot;IntervalTier&quot;&#10;',
          '        name = ', gb:praat(string(@name)), '&#10;        xmin = 0&#10;        xmax = ', $end, '&#10;',
          '        intervals: size = ', count(a), '&#10;')"/>
      <xsl:for-each select="a">
        <xsl:value-of select="concat('        intervals [', position(), ']:&#10;            xmin = ', @from,
            '&#10;            xmax = ', @to, '&#10;            text = ', gb:praat(string()), '&#10;')"/>
      </xsl:for-each>
    </xsl:for-each>
  </xsl:template>
</xsl:stylesheet>
