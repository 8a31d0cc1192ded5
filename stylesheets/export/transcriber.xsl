<?xml version="1.0" encoding="UTF-8"?>
<!-- A labelled text in turns (see labels.py and timing/transcriber.py) as Transcriber's file. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:gb="urn:glossbase:export"
    exclude-result-prefixes="gb">
  <xsl:output encoding="UTF-8" indent="yes" doctype-system="trans-14.dtd"/>
  <xsl:key name="speaker" match="WHO" use="@who"/>

  <xsl:template match="TEXT">
    <Trans audio_filename="{HEADER/SOUNDFILE/@href}">
      <xsl:if test="gb:code(string(@xml:lang))"><xsl:copy-of select="@xml:lang"/></xsl:if>
      <Speakers>
        <!-- The unknown speaker is listed only if it shares a turn, where each voice needs an
             id. -->
        <xsl:for-each select="WHO[@who != '' or ../TURN[S[2]][S[not(@who)]]]">
          <Speaker id="{@code}" name="{@full}"/>
        </xsl:for-each>
      </Speakers>
      <Episode>
        <Section type="report" startTime="0" endTime="{@to}">
          <xsl:apply-templates select="TURN"/>
        </Section>
      </Episode>
    </Trans>
  </xsl:template>

  <xsl:template match="TURN">
    <Turn startTime="{@from}" endTime="{@to}">
      <xsl:if test="S/@who or S[2]">
        <xsl:attribute name="speaker">
          <xsl:for-each select="S">
            <xsl:if test="position() > 1"><xsl:text> </xsl:text></xsl:if>
            <xsl:value-of select="key('speaker', string(@who))/@code"/>
          </xsl:for-each>
        </xsl:attribute>
      </xsl:if>
      <xsl:text>&#10;</xsl:text><Sync time="{@from}"/>
      <xsl:for-each select="S">
        <xsl:if test="last() > 1"><Who nb="{position()}"/></xsl:if>
        <xsl:value-of select="concat('&#10;', FORM, '&#10;')"/>
        <xsl:for-each select="NOTE"><Comment desc="{.}"/></xsl:for-each>
      </xsl:for-each>
    </Turn>
  </xsl:template>
</xsl:stylesheet>
