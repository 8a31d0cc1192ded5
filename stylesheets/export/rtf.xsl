<?xml version="1.0" encoding="UTF-8"?>
<!-- A `document` (see layout.py and lines.py) as Rich Text. Lengths are in twentieths of a point. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:gb="urn:glossbase:export">
  <xsl:output method="text" encoding="UTF-8"/>

  <xsl:template match="document">
    <xsl:text>{\rtf1\ansi\ansicpg1252\uc1\deff0{\fonttbl{\f0\fswiss\fcharset0 Noto Sans;}}&#10;</xsl:text>
    <xsl:value-of select="concat('{\info{\title ', gb:rtf(string(@title)), '}}&#10;')"/>
    <xsl:text>\paperw11906\paperh16838\margl1418\margr1418\margt1418\margb1418&#10;</xsl:text>
    <xsl:apply-templates select="*"/>
    <xsl:text>}&#10;</xsl:text>
  </xsl:template>

  <xsl:template match="p">
    <xsl:text>\pard\plain\f0</xsl:text>
    <xsl:choose>
      <xsl:when test="@style = 'title'">\sa160\b\fs34 </xsl:when>
      <xsl:when test="@style = 'subtitle'">\sa80\fs26 </xsl:when>
      <xsl:when test="@style = 'letter'">\keepn\sb280\b\fs26 </xsl:when>
      <xsl:when test="@style = 'entry'">\sb60\li200\fi-200\fs20 </xsl:when>
      <xsl:when test="@style = 'subentry'">\sb20\li400\fi-200\fs20 </xsl:when>
      <xsl:when test="@style = 'fact'">\sb40\fs18 </xsl:when>
      <xsl:when test="@style = 'note' or @style = 'source'">\sb40\li680\fs18 </xsl:when>
      <xsl:otherwise>\sb40\li680\fs21 </xsl:otherwise>
    </xsl:choose>
    <xsl:apply-templates/>
    <xsl:text>\par&#10;</xsl:text>
  </xsl:template>

  <xsl:template match="example">
    <xsl:variable name="first" select="*[1][self::p]"/>
    <xsl:text>\pard\plain\f0\sb240\li680\fi-680\tx680</xsl:text>
    <xsl:if test="*[2] or words">\keepn</xsl:if>
    <xsl:value-of select="concat('\fs21 (', @number, ')\tab ')"/>
    <xsl:apply-templates select="$first/node()"/>
    <xsl:text>\par&#10;</xsl:text>
    <xsl:apply-templates select="*[position() > count($first)]"/>
  </xsl:template>

  <!-- Each line is a table row without borders, with a word and its glosses in each cell. -->
  <xsl:template match="line">
    <xsl:text>\trowd\trgaph0\trleft680\trkeep</xsl:text>
    <xsl:for-each select="word">\cellx<xsl:value-of select="680 + @right"/></xsl:for-each>
    <xsl:for-each select="word/*">
      <xsl:text>&#10;\pard\plain\intbl\f0</xsl:text>
      <xsl:if test="self::form">\sb60</xsl:if>
      <xsl:text>\fs21 </xsl:text>
      <xsl:apply-templates/>
      <xsl:choose>
        <xsl:when test="following-sibling::gloss">\par</xsl:when>
        <xsl:otherwise>\cell</xsl:otherwise>
      </xsl:choose>
    </xsl:for-each>
    <xsl:text>\row&#10;</xsl:text>
    <xsl:if test="not(following-sibling::line[1] | ../following-sibling::p[1])">\pard\plain\fs6\par&#10;</xsl:if>
  </xsl:template>

  <xsl:template match="text()"><xsl:value-of select="gb:rtf(string())"/></xsl:template>
  <xsl:template match="sc">{\scaps <xsl:value-of select="gb:rtf(gb:lower(string()))"/>}</xsl:template>
  <xsl:template match="b | i | sub">{\<xsl:value-of select="concat(name(), ' ', gb:rtf(string()))"/>}</xsl:template>
</xsl:stylesheet>
