<?xml version="1.0" encoding="UTF-8"?>
<!-- A stored dictionary, with its entries in order inside `letter`s, as a `document` (see
     layout.py). -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">

  <xsl:template match="dictionary">
    <xsl:variable name="title">
      <xsl:choose>
        <xsl:when test="title[string()]"><xsl:value-of select="title[string()]"/></xsl:when>
        <xsl:otherwise><xsl:value-of select="@id"/></xsl:otherwise>
      </xsl:choose>
    </xsl:variable>
    <document kind="dictionary" title="{$title}">
      <p style="title"><xsl:value-of select="$title"/></p>
      <xsl:for-each select="letter">
        <p style="letter"><xsl:value-of select="@n"/></p>
        <xsl:apply-templates select="entry/descendant-or-self::entry" mode="paragraph"/>
      </xsl:for-each>
    </document>
  </xsl:template>

  <xsl:template match="entry" mode="paragraph">
    <p style="entry">
      <xsl:if test="ancestor::entry"><xsl:attribute name="style">subentry</xsl:attribute></xsl:if>
      <b><xsl:value-of select="form[1]"/></b>
      <xsl:if test="@n"><sub><xsl:value-of select="@n"/></sub></xsl:if>
      <xsl:if test="form[1]/@cert = 'low'"> (?)</xsl:if>
      <!-- All but the subentries and the headword. -->
      <xsl:apply-templates select="*[not(self::entry)][not(self::form) or preceding-sibling::form]"
          mode="part"/>
    </p>
  </xsl:template>

  <xsl:template match="index[@derived] | entry" mode="part"/>

  <xsl:template match="*" mode="part">
    <xsl:text> </xsl:text>
    <xsl:apply-templates select="."/>
    <xsl:if test="@cert = 'low'"> (?)</xsl:if>
  </xsl:template>

  <xsl:template match="sense">
    <xsl:if test="../sense[2]">
      <b><xsl:choose>
        <xsl:when test="@n"><xsl:value-of select="@n"/></xsl:when>
        <xsl:otherwise>
          <xsl:number level="multiple" count="sense[../sense[2]]" from="entry"/>
        </xsl:otherwise>
      </xsl:choose>.</b>
    </xsl:if>
    <xsl:apply-templates select="*" mode="part"/>
  </xsl:template>

  <xsl:template match="form">
    <xsl:if test="@type"><i><xsl:value-of select="@type"/></i><xsl:text> </xsl:text></xsl:if>
    <b><xsl:value-of select="."/></b>
  </xsl:template>

  <xsl:template match="gloss | def | trans">
    <xsl:variable name="language" select="@xml:lang"/>
    <xsl:variable name="meanings" select="../gloss | ../def | ../trans"/>
    <!-- Where there are several languages, each run of meanings starts with its own. -->
    <xsl:if test="$meanings[@xml:lang != $language] and not(preceding-sibling::*[1][@xml:lang = $language])">
      <i><xsl:value-of select="$language"/></i><xsl:text> </xsl:text>
    </xsl:if>
    <xsl:if test="self::trans">‘</xsl:if>
    <xsl:value-of select="."/>
    <xsl:if test="self::trans">’</xsl:if>
    <xsl:if test="following-sibling::*[1][self::gloss or self::def]">;</xsl:if>
  </xsl:template>

  <xsl:template match="pron">[<xsl:value-of select="."/>]</xsl:template>
  <xsl:template match="pos"><i><xsl:value-of select="."/></i></xsl:template>
  <xsl:template match="cit">•<xsl:apply-templates select="*" mode="part"/></xsl:template>
  <xsl:template match="quote"><xsl:value-of select="."/></xsl:template>
  <xsl:template match="bibl | usg">(<xsl:value-of select="."/>)</xsl:template>

  <xsl:template match="xr">
    <i><xsl:value-of select="@type"/><xsl:if test="not(@type)">see</xsl:if></i>
    <xsl:text> </xsl:text>
    <b><xsl:value-of select="."/></b>
  </xsl:template>

  <!-- Notes, etymologies, semantic classes and the source's own fields. -->
  <xsl:template match="*">
    <xsl:text>[</xsl:text>
    <i><xsl:value-of select="@name"/><xsl:if test="not(@name)"><xsl:value-of select="name()"/></xsl:if>:</i>
    <xsl:value-of select="concat(' ', ., ']')"/>
  </xsl:template>
</xsl:stylesheet>
