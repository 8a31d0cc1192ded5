<?xml version="1.0" encoding="UTF-8"?>
<!-- Interlinear words and morphemes, as render/views/interlinear.py lays out their cells.
     $gap ends each of them, and stands for the morphemes inside a word. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">

  <xsl:output method="html" encoding="UTF-8" indent="no"/>
  <xsl:param name="gap"/>

  <xsl:template match="W">
    <div class="word"><xsl:apply-templates select="@*"/><xsl:apply-templates/></div>
    <xsl:value-of select="$gap"/>
  </xsl:template>

  <xsl:template match="M">
    <div class="morpheme"><xsl:apply-templates select="@*"/><xsl:apply-templates/></div>
    <xsl:value-of select="$gap"/>
  </xsl:template>

  <xsl:template match="morphemes">
    <div class="morphemes"><xsl:value-of select="$gap"/></div>
  </xsl:template>

  <xsl:template match="no-morphemes">
    <div class="morphemes">
      <xsl:if test="empty"><div class="morpheme"><xsl:apply-templates/></div></xsl:if>
    </div>
  </xsl:template>

  <xsl:template match="empty"><span/></xsl:template>

  <xsl:template match="several"><span class="several"><xsl:apply-templates/></span></xsl:template>

  <xsl:template match="word">
    <a class="word-form" href="{@href}"><xsl:apply-templates/></a>
  </xsl:template>

  <xsl:template match="morph">
    <a class="morph" href="{@href}"><xsl:apply-templates/></a>
  </xsl:template>

  <xsl:template match="gloss">
    <a class="gloss" href="{@href}"><xsl:apply-templates select="@guessed"/><xsl:apply-templates/></a>
  </xsl:template>

  <xsl:template match="label"><abbr><xsl:apply-templates/></abbr></xsl:template>

  <xsl:template match="extra"><span class="extra"><xsl:apply-templates/></span></xsl:template>

  <xsl:template match="W/@matched">
    <xsl:attribute name="class">word matched</xsl:attribute>
  </xsl:template>

  <xsl:template match="M/@matched">
    <xsl:attribute name="class">morpheme matched</xsl:attribute>
  </xsl:template>

  <xsl:template match="@guessed">
    <xsl:attribute name="data-guessed"/>
    <xsl:attribute name="title">Guessed by the source’s tool, and not confirmed</xsl:attribute>
  </xsl:template>

  <xsl:template match="@xml:lang">
    <xsl:attribute name="data-loan"><xsl:value-of select="."/></xsl:attribute>
  </xsl:template>

  <xsl:template match="@classes">
    <xsl:attribute name="data-class"><xsl:value-of select="."/></xsl:attribute>
  </xsl:template>

  <xsl:template match="@start | @end">
    <xsl:attribute name="data-{name()}"><xsl:value-of select="."/></xsl:attribute>
  </xsl:template>
</xsl:stylesheet>
