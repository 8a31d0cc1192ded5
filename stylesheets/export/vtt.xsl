<?xml version="1.0" encoding="UTF-8"?>
<!-- A stored text as WebVTT subtitles: a cue per timed sentence, with a line per translation. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:gb="urn:glossbase:export">
  <xsl:output method="text" encoding="UTF-8"/>
  <!-- In milliseconds. -->
  <xsl:variable name="second" select="1000"/>
  <xsl:variable name="minute" select="60 * $second"/>
  <xsl:variable name="hour" select="60 * $minute"/>

  <xsl:template match="TEXT">
    <xsl:text>WEBVTT&#10;</xsl:text>
    <xsl:variable name="timed"
        select="S[AUDIO/@start >= 0][round(AUDIO/@end * $second) > round(AUDIO/@start * $second)]"/>
    <xsl:apply-templates select="$timed[FORM | TRANSL]">
      <xsl:sort select="AUDIO/@start" data-type="number"/>
    </xsl:apply-templates>
  </xsl:template>

  <xsl:template match="S">
    <xsl:value-of select="concat('&#10;', gb:vtt-id(string(@id)), '&#10;')"/>
    <xsl:apply-templates select="AUDIO/@start"/>
    <xsl:text> --> </xsl:text>
    <xsl:apply-templates select="AUDIO/@end"/>
    <xsl:text>&#10;</xsl:text>
    <xsl:if test="@who">&lt;v <xsl:value-of select="gb:vtt(string(@who))"/>></xsl:if>
    <xsl:for-each select="FORM[1] | TRANSL">
      <!-- FORM comes before TRANSL. -->
      <xsl:sort select="name()"/>
      <xsl:if test="self::TRANSL">&lt;i></xsl:if>
      <xsl:value-of select="gb:vtt(string())"/>
      <xsl:if test="self::TRANSL">&lt;/i></xsl:if>
      <xsl:if test="string()"><xsl:text>&#10;</xsl:text></xsl:if>
    </xsl:for-each>
  </xsl:template>

  <xsl:template match="@start | @end">
    <xsl:variable name="time" select="round(. * $second)"/>
    <xsl:variable name="hours" select="floor($time div $hour)"/>
    <xsl:variable name="minutes" select="floor(($time mod $hour) div $minute)"/>
    <xsl:variable name="seconds" select="($time mod $minute) div $second"/>
    <xsl:value-of select="concat(format-number($hours, '00'), ':')"/>
    <xsl:value-of select="concat(format-number($minutes, '00'), ':')"/>
    <xsl:value-of select="format-number($seconds, '00.000')"/>
  </xsl:template>
</xsl:stylesheet>
