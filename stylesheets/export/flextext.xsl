<?xml version="1.0" encoding="UTF-8"?>
<!-- A labelled text (see labels.py), timed in milliseconds, as FLEx's interlinear file. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:gb="urn:glossbase:export"
    exclude-result-prefixes="gb">
  <xsl:output encoding="UTF-8" indent="yes"/>
  <xsl:variable name="language" select="string(/TEXT/@xml:lang)"/>
  <xsl:variable name="media" select="/TEXT/HEADER/SOUNDFILE"/>
  <!-- The types of morpheme that FLEx knows. -->
  <xsl:variable name="types"
      select="concat('|particle|infix|prefix|suffix|circumfix|clitic|enclitic|proclitic',
                     '|bound root|root|bound stem|stem|phrase|')"/>

  <xsl:template match="TEXT">
    <document version="2">
      <interlinear-text>
        <xsl:for-each select="HEADER/TITLE">
          <xsl:call-template name="item">
            <xsl:with-param name="type">title</xsl:with-param>
          </xsl:call-template>
        </xsl:for-each>
        <item type="title-abbreviation" lang="und"><xsl:value-of select="@id"/></item>
        <xsl:for-each select="HEADER/META"><xsl:call-template name="item"/></xsl:for-each>
        <paragraphs><xsl:apply-templates select="S"/></paragraphs>
        <languages><language lang="{$language}" vernacular="true"/></languages>
        <xsl:if test="$media">
          <media-files offset-type="">
            <xsl:for-each select="$media">
              <media guid="{gb:guid(string(@href))}" location="{gb:file-url(string(@href))}"/>
            </xsl:for-each>
          </media-files>
        </xsl:if>
      </interlinear-text>
    </document>
  </xsl:template>

  <xsl:template match="S">
    <paragraph><phrases>
      <phrase>
        <xsl:for-each select="AUDIO/@start">
          <xsl:attribute name="begin-time-offset"><xsl:value-of select="."/></xsl:attribute>
        </xsl:for-each>
        <xsl:for-each select="AUDIO/@end">
          <xsl:attribute name="end-time-offset"><xsl:value-of select="."/></xsl:attribute>
        </xsl:for-each>
        <xsl:for-each select="@who">
          <xsl:attribute name="speaker"><xsl:value-of select="."/></xsl:attribute>
        </xsl:for-each>
        <xsl:if test="$media and AUDIO">
          <xsl:attribute name="media-file">
            <xsl:value-of select="gb:guid(string($media/@href))"/>
          </xsl:attribute>
        </xsl:if>
        <xsl:apply-templates select="FORM"/>
        <item type="segnum" lang="und"><xsl:value-of select="@id"/></item>
        <words><xsl:apply-templates select="W | PUNC[../W]"/></words>
        <xsl:apply-templates select="TRANSL | NOTE | ANNOT"/>
      </phrase>
    </phrases></paragraph>
  </xsl:template>

  <xsl:template match="PUNC">
    <word><item type="punct" lang="{$language}"><xsl:value-of select="."/></item></word>
  </xsl:template>

  <xsl:template match="W">
    <word>
      <xsl:apply-templates select="FORM[1]"/>
      <xsl:if test="M">
        <morphemes>
          <xsl:if test="M/@guessed or @guessed">
            <xsl:attribute name="analysisStatus">guess</xsl:attribute>
          </xsl:if>
          <xsl:for-each select="M">
            <morph>
              <xsl:copy-of select="@type[contains($types, concat('|', ., '|'))]"/>
              <xsl:apply-templates select="FORM[1] | TRANSL | CLASS"/>
            </morph>
          </xsl:for-each>
        </morphemes>
      </xsl:if>
      <xsl:apply-templates select="TRANSL | CLASS"/>
    </word>
  </xsl:template>

  <xsl:template match="FORM">
    <item type="txt" lang="{$language}"><xsl:value-of select="."/></item>
  </xsl:template>

  <xsl:template match="TRANSL">
    <xsl:call-template name="item">
      <xsl:with-param name="type">gls</xsl:with-param>
    </xsl:call-template>
  </xsl:template>

  <xsl:template match="NOTE">
    <xsl:call-template name="item">
      <xsl:with-param name="type">note</xsl:with-param>
    </xsl:call-template>
  </xsl:template>

  <xsl:template match="W/CLASS">
    <item type="pos" lang="und"><xsl:value-of select="."/></item>
  </xsl:template>

  <xsl:template match="M/CLASS">
    <item type="msa" lang="und"><xsl:value-of select="."/></item>
  </xsl:template>

  <xsl:template match="ANNOT" name="item">
    <xsl:param name="type" select="@name"/>
    <item type="{$type}" lang="und">
      <xsl:if test="@xml:lang">
        <xsl:attribute name="lang"><xsl:value-of select="@xml:lang"/></xsl:attribute>
      </xsl:if>
      <xsl:if test="@guessed"><xsl:attribute name="analysisStatus">guess</xsl:attribute></xsl:if>
      <xsl:value-of select="."/>
    </item>
  </xsl:template>
</xsl:stylesheet>
