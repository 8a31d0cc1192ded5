<?xml version="1.0" encoding="UTF-8"?>
<!-- A labelled text (see labels.py) in the later EOPAS format. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:output encoding="UTF-8" indent="yes"/>

  <xsl:template match="TEXT">
    <eopas xmlns:dc="http://purl.org/dc/elements/1.1/">
      <header>
        <meta name="dc:language" value="{@xml:lang}"/>
        <xsl:for-each select="HEADER/TITLE"><meta name="dc:title" value="{.}"/></xsl:for-each>
        <xsl:for-each select="HEADER/SOUNDFILE">
          <meta name="dc:source" value="{@href}"/>
        </xsl:for-each>
        <xsl:for-each select="WHO[@who != @full]">
          <meta name="{@who}" value="{@full}"/>
        </xsl:for-each>
        <xsl:for-each select="HEADER/META"><meta name="{@name}" value="{.}"/></xsl:for-each>
      </header>
      <interlinear><xsl:apply-templates select="S"/></interlinear>
    </eopas>
  </xsl:template>

  <xsl:template match="S">
    <phrase id="{@name}" startTime="{AUDIO/@start}" endTime="{AUDIO/@end}">
      <xsl:if test="@who">
        <xsl:attribute name="participant"><xsl:value-of select="@who"/></xsl:attribute>
      </xsl:if>
      <xsl:if test="FORM"><transcription><xsl:value-of select="FORM"/></transcription></xsl:if>
      <xsl:if test="W"><wordlist><xsl:apply-templates select="W"/></wordlist></xsl:if>
      <xsl:if test="TRANSL"><translation><xsl:value-of select="TRANSL"/></translation></xsl:if>
    </phrase>
  </xsl:template>

  <xsl:template match="W">
    <word>
      <text><xsl:value-of select="FORM"/></text>
      <xsl:if test="M"><morphemelist><xsl:apply-templates select="M"/></morphemelist></xsl:if>
    </word>
  </xsl:template>

  <xsl:template match="M">
    <morpheme>
      <text kind="morpheme"><xsl:value-of select="FORM"/></text>
      <xsl:for-each select="TRANSL">
        <text kind="gloss"><xsl:value-of select="."/></text>
      </xsl:for-each>
      <xsl:for-each select="CLASS"><text kind="pos"><xsl:value-of select="."/></text></xsl:for-each>
    </morpheme>
  </xsl:template>
</xsl:stylesheet>
