<?xml version="1.0" encoding="UTF-8"?>
<!-- A stored text as WebVTT subtitles: a cue per timed sentence, with a line per translation. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:gb="urn:glossbase:export">
  <xsl:output method="text" encoding="UTF-8"/>

  <xsl:template match="TEXT">
    <xsl:text>WEBVTT&#10;</xsl:text>
    <xsl:apply-templates select="S[AUDIO/@start >= 0][round(AUDIO/@end * 1000) > round(AUDIO/@start * 1000)][FORM | TRANSL]">
      <xsl:sort select="AUDIO/@start" data-type="number"/>
    </xsl:apply-templates>
  </xsl:template>

  <xsl:template match="S">
    <xsl:value-of select="concat('&#10;', gb:vtt-id(string(@id)), '&#10;')"/>
    <xsl:apply-templates select="AUDIO/@start"/> --> <xsl:apply-templates select="AUDIO/@end"/>
    <xsl:text>&#10;</xsl:text>
    <xsl:if test="@who">&lt;v <xsl:value-of select="gb:vtt(string(@who))"/>></xsl:if>
    <xsl:for-each select="FORM[1] | TRANSL">
      <xsl:sort select="name()"/>
      <xsl:if test="self::TRANSL">&lt;i></xsl:if>
      <xsl:value-of select="gb:vtt(string())"/>
      <xsl:if test="self::TRANSL">&lt;/i></xsl:if>
      <xsl:if test="string()"><xsl:text>&#10;</xsl:text></xsl:if>
    </xsl:for-each>
  </xsl:template>

  <xsl:template match="@start | @end">
    <xsl:variable name="ms" select="round(. * 1000)"/>
    <xsl:value-of select="concat(format-number(floor($ms div 3600000), '00'), ':',
        format-number(floor($ms div 60000) mod 60, '00'), ':', format-number($ms mod 60000 div 1000, '00.000'))"/>
  </xsl:template>
</xsl:stylesheet>
