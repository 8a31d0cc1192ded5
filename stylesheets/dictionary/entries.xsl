<?xml version="1.0" encoding="UTF-8"?>
<!-- Entries in full, or the terms of the reverse index.
     app/web/entry_views.py has given links their addresses. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:view="urn:glossbase:views" exclude-result-prefixes="view">
  <xsl:output method="html" encoding="UTF-8" indent="no"/>

  <xsl:template match="/entries"><xsl:apply-templates select="entry"/></xsl:template>

  <xsl:template match="/terms">
    <dl class="terms">
      <xsl:for-each select="term">
        <dt><xsl:value-of select="@name"/></dt>
        <xsl:for-each select="link">
          <dd>
            <a href="{@href}">
              <bdi><xsl:value-of select="@headword"/></bdi>
              <xsl:apply-templates select="@n"/>
            </a>
            <xsl:text> </xsl:text><i><xsl:value-of select="@pos"/></i>
            <xsl:text> </xsl:text><xsl:value-of select="@meaning"/>
          </dd>
        </xsl:for-each>
      </xsl:for-each>
    </dl>
  </xsl:template>

  <xsl:template match="entry">
    <div class="entry">
      <p class="head">
        <a class="headword" href="{@page}">
          <bdi><xsl:value-of select="form[1]"/></bdi>
          <xsl:apply-templates select="@n"/>
        </a>
        <xsl:apply-templates select="form[1]/@cert"/>
        <xsl:apply-templates select="form[position() > 1] | pron | pos | usg" mode="spaced"/>
        <xsl:if test="@best">
          <xsl:text> </xsl:text>
          <span class="badge">best fit to the gloss</span>
        </xsl:if>
      </p>
      <xsl:call-template name="body"/>
    </div>
  </xsl:template>

  <xsl:template match="@n"><sub><xsl:value-of select="."/></sub></xsl:template>
  <xsl:template match="@cert"><abbr title="doubted by the author"> (?)</abbr></xsl:template>

  <xsl:template match="*" mode="spaced">
    <xsl:text> </xsl:text><xsl:apply-templates select="."/><xsl:apply-templates select="@cert"/>
  </xsl:template>

  <!-- Of an entry or a sense. An entry's own forms and labels are in its head already. -->
  <xsl:template name="body">
    <xsl:variable name="own"
        select="self::sense/form | self::sense/pron | self::sense/pos | self::sense/usg"/>
    <xsl:if test="$own | gloss | def | sem">
      <p><xsl:apply-templates select="$own | gloss | def | sem" mode="spaced"/></p>
    </xsl:if>
    <xsl:apply-templates select="cit"/>
    <xsl:choose>
      <xsl:when test="sense[2]">
        <ol>
          <xsl:for-each select="sense"><li><xsl:call-template name="body"/></li></xsl:for-each>
        </ol>
      </xsl:when>
      <xsl:otherwise>
        <xsl:for-each select="sense"><xsl:call-template name="body"/></xsl:for-each>
      </xsl:otherwise>
    </xsl:choose>
    <xsl:variable name="more"
        select="xr | family | etym | note | field | bibl | index[not(@derived)]"/>
    <xsl:if test="$more">
      <p class="more"><xsl:apply-templates select="$more" mode="spaced"/></p>
    </xsl:if>
    <xsl:apply-templates select="entry"/>
  </xsl:template>

  <xsl:template match="form">
    <span class="label"><xsl:value-of select="@type"/></span>
    <b><xsl:value-of select="."/></b>
  </xsl:template>

  <xsl:template match="pron">[<xsl:apply-templates/>]</xsl:template>
  <xsl:template match="pos | foreign"><i><xsl:apply-templates/></i></xsl:template>
  <xsl:template match="usg">(<xsl:apply-templates/>)</xsl:template>

  <xsl:template match="gloss | def">
    <!-- The language is named only beside a meaning in another. -->
    <xsl:variable name="language"
        select="@xml:lang[../../gloss/@xml:lang != . or ../../def/@xml:lang != .]"/>
    <xsl:if test="@type | $language">
      <span class="label"><xsl:value-of select="@type | $language"/></span>
    </xsl:if>
    <span lang="{view:language(string(@xml:lang))}"><xsl:apply-templates/></span>
    <xsl:if test="following-sibling::gloss | following-sibling::def">;</xsl:if>
  </xsl:template>

  <xsl:template match="xr">
    <span class="label"><xsl:value-of select="@type"/><xsl:if test="not(@type)">see</xsl:if></span>
    <xsl:call-template name="link"/>
  </xsl:template>

  <xsl:template match="ref | bibl" name="link">
    <xsl:choose>
      <xsl:when test="@page"><a href="{@page}"><xsl:value-of select="."/></a></xsl:when>
      <xsl:otherwise><span><xsl:value-of select="."/></span></xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <xsl:template match="cit">
    <div class="example">
      <xsl:for-each select="bibl[@recording][@start][1]">
        <xsl:for-each select="@recording | @start | @end">
          <xsl:attribute name="data-{name()}"><xsl:value-of select="."/></xsl:attribute>
        </xsl:for-each>
        <button type="button" class="play" aria-label="Play {.}"/>
      </xsl:for-each>
      <p><xsl:apply-templates select="*" mode="spaced"/></p>
    </div>
  </xsl:template>

  <xsl:template match="quote"><bdi class="quote"><xsl:apply-templates/></bdi></xsl:template>
  <xsl:template match="trans">‘<xsl:apply-templates/>’</xsl:template>

  <xsl:template match="*">
    <span class="label">
      <xsl:value-of select="@name"/>
      <xsl:if test="not(@name)"><xsl:value-of select="name()"/></xsl:if>
    </span>
    <bdi><xsl:apply-templates/></bdi>
  </xsl:template>
</xsl:stylesheet>
