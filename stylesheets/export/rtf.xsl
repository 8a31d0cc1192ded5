<?xml version="1.0" encoding="UTF-8"?>
<!-- A `document` (see layout.py and line_breaks.py) as Rich Text.

     Lengths are in twentieths of a point: \sb and \sa are the space before and after a paragraph,
     \li its left indent, \fi that of its first line, and \tx a tab stop.
     \fs is the font's size in half points. \keepn keeps a paragraph on the page of the next. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:gb="urn:glossbase:export">
  <xsl:import href="page.xsl"/>
  <xsl:output method="text" encoding="UTF-8"/>
  <xsl:variable name="indented" select="concat('\li', $example-indent)"/>

  <xsl:template match="document">
    <xsl:text>{\rtf1\ansi\ansicpg1252\uc1\deff0{\fonttbl{\f0\fswiss\fcharset0 Noto Sans;}}&#10;</xsl:text>
    <xsl:value-of select="concat('{\info{\title ', gb:rtf(string(@title)), '}}&#10;')"/>
    <xsl:value-of select="concat('\paperw', $page-width, '\paperh', $page-height)"/>
    <xsl:value-of select="concat('\margl', $margin, '\margr', $margin)"/>
    <xsl:value-of select="concat('\margt', $margin, '\margb', $margin, '&#10;')"/>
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
      <xsl:when test="@style = 'note' or @style = 'source'">
        <xsl:value-of select="concat('\sb40', $indented, '\fs18 ')"/>
      </xsl:when>
      <xsl:otherwise><xsl:value-of select="concat('\sb40', $indented, '\fs21 ')"/></xsl:otherwise>
    </xsl:choose>
    <xsl:apply-templates/>
    <xsl:text>\par&#10;</xsl:text>
  </xsl:template>

  <!-- The example's number hangs to the left of its first p. -->
  <xsl:template match="example">
    <xsl:variable name="first" select="*[1][self::p]"/>
    <xsl:text>\pard\plain\f0\sb240</xsl:text>
    <xsl:value-of select="concat($indented, '\fi-', $example-indent, '\tx', $example-indent)"/>
    <xsl:if test="*[2] or words">\keepn</xsl:if>
    <xsl:value-of select="concat('\fs21 (', @number, ')\tab ')"/>
    <xsl:apply-templates select="$first/node()"/>
    <xsl:text>\par&#10;</xsl:text>
    <xsl:apply-templates select="*[position() > count($first)]"/>
  </xsl:template>

  <!-- Each line is a table row without borders, with a word and its glosses in each cell. -->
  <xsl:template match="line">
    <xsl:value-of select="concat('\trowd\trgaph0\trleft', $example-indent, '\trkeep')"/>
    <xsl:for-each select="word">\cellx<xsl:value-of select="$example-indent + @right"/></xsl:for-each>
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
    <xsl:variable name="more" select="following-sibling::line[1] | ../following-sibling::p[1]"/>
    <xsl:if test="not($more)">\pard\plain\fs6\par&#10;</xsl:if>
  </xsl:template>

  <xsl:template match="text()"><xsl:value-of select="gb:rtf(string())"/></xsl:template>
  <xsl:template match="sc">{\scaps <xsl:value-of select="gb:rtf(gb:lower(string()))"/>}</xsl:template>
  <xsl:template match="b | i | sub">
    <!-- RTF's commands have the names of these elements. -->
    <xsl:value-of select="concat('{\', name(), ' ', gb:rtf(string()), '}')"/>
  </xsl:template>
</xsl:stylesheet>
