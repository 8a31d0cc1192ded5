<?xml version="1.0" encoding="UTF-8"?>
<!-- Sentences outside their texts: the lines of a concordance, or interlinear sentences with their
     source. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:view="urn:glossbase:views" exclude-result-prefixes="view">

  <xsl:import href="sentence.xsl"/>
  <xsl:output method="html" encoding="UTF-8" indent="no"/>

  <xsl:template match="/concordance">
    <ol class="concordance">
      <xsl:for-each select="view">
        <li class="hit">
          <xsl:call-template name="playable"/>
          <details>
            <summary lang="{@lang}" dir="auto">
              <xsl:apply-templates select="left | match | right"/>
            </summary>
            <div class="rows"><xsl:call-template name="sentence"/></div>
          </details>
          <xsl:call-template name="source"/>
        </li>
      </xsl:for-each>
    </ol>
  </xsl:template>

  <xsl:template match="/sentences">
    <xsl:for-each select="view">
      <div class="sentence quoted">
        <xsl:call-template name="playable"/>
        <div class="rows"><xsl:call-template name="sentence"/></div>
      </div>
    </xsl:for-each>
  </xsl:template>

  <xsl:template name="playable">
    <xsl:attribute name="data-corpus"><xsl:value-of select="@corpus"/></xsl:attribute>
    <xsl:variable name="playable" select="@recording != '' and S/AUDIO/@start"/>
    <xsl:if test="$playable">
      <xsl:attribute name="data-recording"><xsl:value-of select="@recording"/></xsl:attribute>
      <xsl:apply-templates select="S/AUDIO"/>
    </xsl:if>
    <div class="gutter">
      <xsl:if test="$playable">
        <button type="button" class="play" aria-label="Play {@title}, {S/@id}"/>
      </xsl:if>
    </div>
  </xsl:template>

  <xsl:template name="sentence">
    <xsl:apply-templates select="S" mode="rows">
      <xsl:with-param name="view" select="."/>
    </xsl:apply-templates>
    <div class="tools">
      <xsl:call-template name="source"/>
      <xsl:apply-templates select="S" mode="tools">
        <xsl:with-param name="view" select="."/>
      </xsl:apply-templates>
    </div>
  </xsl:template>

  <xsl:template name="source">
    <a class="source" href="{@page}#{view:quoted(string(S/@id))}" title="{@corpus}: {@title}, {S/@id}">
      <bdi><xsl:value-of select="@title"/></bdi>
      <xsl:text> </xsl:text>
      <span><xsl:value-of select="S/@id"/></span>
    </a>
  </xsl:template>

  <xsl:template match="left | right">
    <span class="{name()}"><span><xsl:call-template name="context"/></span></span>
  </xsl:template>

  <xsl:template match="match">
    <xsl:text> </xsl:text><mark><xsl:call-template name="context"/></mark><xsl:text> </xsl:text>
  </xsl:template>

  <xsl:template name="context">
    <xsl:if test="not(pair)"><xsl:value-of select="."/></xsl:if>
    <xsl:for-each select="pair">
      <span class="pair">
        <span><xsl:value-of select="@form"/></span>
        <span class="gloss"><xsl:apply-templates/></span>
      </span>
    </xsl:for-each>
  </xsl:template>

  <xsl:template match="label"><abbr><xsl:apply-templates/></abbr></xsl:template>
</xsl:stylesheet>
