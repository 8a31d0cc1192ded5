<?xml version="1.0" encoding="UTF-8"?>
<!-- A whole text, in one of the five views. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:view="urn:glossbase:views" exclude-result-prefixes="view">

  <xsl:import href="sentence.xsl"/>
  <xsl:output method="html" encoding="UTF-8" indent="no"/>
  <xsl:param name="view"/>
  <xsl:variable name="root" select="/view"/>
  <xsl:variable name="turns" select="$view = 'turns'"/>
  <xsl:variable name="first-speaker" select="string(/view/TEXT/S[@who][1]/@who)"/>
  <xsl:variable name="dialogue" select="boolean(/view/TEXT/S[@who != $first-speaker][1])"/>
  <xsl:key name="speaker" match="SPEAKER" use="@id"/>

  <xsl:template match="/">
    <div class="text {$view}" data-corpus="{$root/@corpus}">
      <xsl:if test="$root/@recording != ''">
        <xsl:attribute name="data-recording">
          <xsl:value-of select="$root/@recording"/>
        </xsl:attribute>
      </xsl:if>
      <xsl:if test="$turns">
        <xsl:apply-templates select="view/TEXT/S[1]/preceding-sibling::*[self::PAUSE or self::EVENT]"
            mode="between"/>
      </xsl:if>
      <xsl:apply-templates select="view/TEXT/S"/>
      <xsl:variable name="whole"
          select="view/TEXT/TRANSL[$view != 'transcription'] | view/TEXT/NOTE | view/TEXT/ANNOT"/>
      <xsl:if test="$whole">
        <section class="whole">
          <h2>On the whole text</h2>
          <xsl:apply-templates select="$whole[self::TRANSL]" mode="translation">
            <xsl:with-param name="labelled" select="true()"/>
          </xsl:apply-templates>
          <xsl:apply-templates select="$whole[self::NOTE]"/>
          <xsl:if test="$whole/@under">
            <xsl:apply-templates select="view/TEXT/PAUSE | view/TEXT/EVENT" mode="with-values"/>
          </xsl:if>
          <xsl:for-each select="$whole[self::ANNOT][not(@under)]">
            <p class="note">
              <span class="label"><xsl:value-of select="@name"/></span>
              <xsl:value-of select="."/>
            </p>
          </xsl:for-each>
        </section>
      </xsl:if>
    </div>
  </xsl:template>

  <xsl:template match="S">
    <xsl:variable name="playable" select="AUDIO/@start and $root/@recording != ''"/>
    <xsl:variable name="new-turn" select="@who and not(@who = preceding-sibling::S[1]/@who)"/>
    <div class="sentence" id="{@id}">
      <xsl:if test="$new-turn"><xsl:attribute name="class">sentence turn</xsl:attribute></xsl:if>
      <xsl:apply-templates select="AUDIO[$playable]"/>
      <div class="gutter">
        <a class="number" href="#{view:quoted(string(@id))}" aria-label="Sentence {position()}">
          <xsl:value-of select="position()"/>
        </a>
        <xsl:if test="$playable">
          <button type="button" class="play" aria-label="Play sentence {position()}"/>
        </xsl:if>
      </div>
      <div class="rows">
        <xsl:if test="($new-turn and ($dialogue or $turns)) or OVERLAP">
          <p class="speaker">
            <bdi><xsl:call-template name="speaker-name"/></bdi>
            <xsl:for-each select="OVERLAP">
              <span class="overlap">
                <xsl:text>overlaps </xsl:text>
                <xsl:call-template name="speaker-name"/>
                <xsl:value-of select="concat(' for ', @seconds, ' s')"/>
              </span>
            </xsl:for-each>
          </p>
        </xsl:if>
        <xsl:apply-templates select="." mode="rows">
          <xsl:with-param name="view" select="$root"/>
          <xsl:with-param name="interlinear" select="$view = 'interlinear'"/>
          <xsl:with-param name="marks" select="$turns"/>
        </xsl:apply-templates>
      </div>
      <div class="tools">
        <xsl:if test="$playable"><button type="button" class="play-on">Play on</button></xsl:if>
        <xsl:apply-templates select="." mode="tools">
          <xsl:with-param name="view" select="$root"/>
        </xsl:apply-templates>
      </div>
    </div>
    <xsl:if test="$turns">
      <xsl:apply-templates select="following-sibling::*[1]" mode="after"/>
    </xsl:if>
  </xsl:template>

  <!-- The full name, or else the code. -->
  <xsl:template name="speaker-name">
    <xsl:variable name="speaker" select="key('speaker', @who)"/>
    <xsl:choose>
      <xsl:when test="$speaker"><xsl:value-of select="$speaker"/></xsl:when>
      <xsl:otherwise><xsl:value-of select="@who"/></xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <!-- The pauses and events after a sentence, one sibling at a time, up to the next sentence. -->
  <xsl:template match="S" mode="after"/>

  <xsl:template match="*" mode="after">
    <xsl:apply-templates select="self::PAUSE | self::EVENT" mode="between"/>
    <xsl:apply-templates select="following-sibling::*[1]" mode="after"/>
  </xsl:template>

  <xsl:template match="*" mode="between">
    <p class="between">
      <xsl:if test="$dialogue and @who">
        <span class="label"><xsl:value-of select="@who"/></span>
      </xsl:if>
      <xsl:apply-templates select="."/>
    </p>
  </xsl:template>
</xsl:stylesheet>
