<?xml version="1.0" encoding="UTF-8"?>
<!-- A sentence's rows. It lies in a <view> that lists the tiers to show;
     render/views/tiers.py has named each value's tier. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:view="urn:glossbase:views" exclude-result-prefixes="view">

  <xsl:output method="html" encoding="UTF-8" indent="no"/>
  <!-- It stands for a sentence's interlinear words, which words.xsl renders. -->
  <xsl:param name="gap"/>
  <!-- The template "spoken" calls itself for each word, and libxslt allows 3,000 nested calls.
       A text with no sentences is one long S, so from this many words it is not used. -->
  <xsl:variable name="too-many-words" select="500"/>
  <!-- In seconds. A shorter pause would be shown as 0.0. -->
  <xsl:variable name="shortest-timed-pause" select="0.05"/>

  <xsl:template match="S" mode="rows">
    <xsl:param name="view"/>
    <xsl:param name="interlinear" select="true()"/>
    <xsl:param name="marks" select="false()"/>
    <xsl:variable name="keys" select="$view/tier/@key"/>
    <xsl:variable name="too-long" select="boolean(W[$too-many-words])"/>
    <xsl:for-each select="FORM[@tier = $keys]">
      <p class="form" lang="{$view/@lang}" dir="auto">
        <xsl:choose>
          <xsl:when test="@tier != 'transcription'">
            <xsl:attribute name="class">form other</xsl:attribute>
            <xsl:apply-templates/>
          </xsl:when>
          <xsl:when test="not($interlinear or $too-long)
                          and (../W/AUDIO or ($marks and (../PAUSE or ../EVENT)))">
            <xsl:call-template name="spoken">
              <xsl:with-param name="rest" select="string(.)"/>
              <xsl:with-param name="item" select="(../W | ../PAUSE[$marks] | ../EVENT[$marks])[1]"/>
              <xsl:with-param name="marks" select="$marks"/>
            </xsl:call-template>
          </xsl:when>
          <xsl:otherwise><xsl:apply-templates/></xsl:otherwise>
        </xsl:choose>
      </p>
    </xsl:for-each>
    <xsl:choose>
      <xsl:when test="$interlinear and W">
        <xsl:if test="@has-rows">
          <div class="words" lang="{$view/@lang}" dir="auto" data-page="{$view/@page}"
              data-sentence="{@id}">
            <xsl:value-of select="$gap"/>
          </div>
        </xsl:if>
      </xsl:when>
      <xsl:when test="(PAUSE | EVENT)[not(@derived)] and (not(FORM) or ($marks and $too-long))">
        <p class="form"><xsl:apply-templates select="(PAUSE | EVENT)[not(@derived)]"/></p>
      </xsl:when>
    </xsl:choose>
    <xsl:apply-templates select="TRANSL[@tier = $keys]" mode="translation">
      <xsl:with-param name="labelled" select="boolean($view/tier[@role = 'translation'][2])"/>
    </xsl:apply-templates>
    <xsl:if test="$interlinear and ANNOT/@under">
      <xsl:apply-templates select="PAUSE | EVENT | PUNC" mode="with-values"/>
    </xsl:if>
    <xsl:for-each select="ANNOT[@tier = $keys][not($interlinear and @under)]">
      <p class="note">
        <span class="label"><xsl:value-of select="@name"/></span>
        <bdi><xsl:value-of select="."/></bdi>
      </p>
    </xsl:for-each>
    <xsl:if test="$keys = 'note'"><xsl:apply-templates select="NOTE | W/NOTE | W/M/NOTE"/></xsl:if>
  </xsl:template>

  <xsl:template match="TRANSL" mode="translation">
    <xsl:param name="labelled"/>
    <p class="translation" dir="auto">
      <xsl:if test="$labelled and @xml:lang">
        <span class="label"><xsl:value-of select="@xml:lang"/></span>
      </xsl:if>
      <span lang="{view:language(string(@xml:lang))}"><xsl:value-of select="."/></span>
    </p>
  </xsl:template>

  <xsl:template match="NOTE">
    <p class="note" dir="auto">
      <xsl:if test="parent::W or parent::M">
        <span class="label"><xsl:value-of select="../FORM"/></span>
      </xsl:if>
      <span lang="{view:language(string(@xml:lang))}"><xsl:value-of select="."/></span>
    </p>
  </xsl:template>

  <xsl:template match="FOREIGN"><i><xsl:apply-templates/></i></xsl:template>

  <xsl:template match="PAUSE">
    <span class="mark" lang="en" title="pause">
      <xsl:text>(</xsl:text>
      <xsl:choose>
        <xsl:when test="@end - @start &gt;= $shortest-timed-pause">
          <xsl:value-of select="format-number(@end - @start, '0.0')"/>
        </xsl:when>
        <xsl:when test="@type"><xsl:value-of select="@type"/></xsl:when>
        <xsl:when test="string()"><xsl:value-of select="."/></xsl:when>
        <xsl:otherwise>.</xsl:otherwise>
      </xsl:choose>
      <xsl:text>)</xsl:text>
    </span>
  </xsl:template>

  <!-- Its description, or else its type. -->
  <xsl:template match="EVENT">
    <span class="mark" lang="" title="event">
      <xsl:text>((</xsl:text>
      <xsl:value-of select="."/>
      <xsl:if test="not(string())"><xsl:value-of select="@type"/></xsl:if>
      <xsl:text>))</xsl:text>
    </span>
  </xsl:template>

  <!-- A pause, an event or a sign with the annotations that the source has under it, if any.
       They are stored right after it. -->
  <xsl:template match="PAUSE | EVENT | PUNC" mode="with-values">
    <xsl:variable name="first" select="following-sibling::*[not(self::NOTE[@under])][1][@under]"/>
    <xsl:if test="$first">
      <p class="note">
        <xsl:apply-templates select="."/>
        <xsl:apply-templates select="$first" mode="under"/>
      </p>
    </xsl:if>
  </xsl:template>

  <xsl:template match="*" mode="under">
    <xsl:text> · </xsl:text>
    <span class="label"><xsl:value-of select="@name"/></span>
    <bdi><xsl:value-of select="."/></bdi>
    <xsl:apply-templates select="following-sibling::*[1][@under]" mode="under"/>
  </xsl:template>

  <!-- The transcription exactly as written, with its timed words and its pauses found in it from
       left to right. Each call writes one $item (a word, pause or event) and the text before it.
       $rest is what is still to be written; $marks says whether pauses and events are shown. -->
  <xsl:template name="spoken">
    <xsl:param name="rest"/>
    <xsl:param name="item"/>
    <xsl:param name="marks"/>
    <xsl:variable name="next"
        select="$item/following-sibling::*[self::W or ($marks and (self::PAUSE or self::EVENT))]"/>
    <!-- A pause or an event stands just before the next word. -->
    <xsl:variable name="word" select="string(($item | $next)[self::W][1]/FORM)"/>
    <xsl:variable name="found" select="$word and contains($rest, $word)"/>
    <xsl:variable name="before">
      <xsl:choose>
        <xsl:when test="$found"><xsl:value-of select="substring-before($rest, $word)"/></xsl:when>
        <xsl:when test="not($word)"><xsl:value-of select="$rest"/></xsl:when>
      </xsl:choose>
    </xsl:variable>
    <!-- The word that this call writes: none if the item is a pause or an event, or is not
         found. -->
    <xsl:variable name="taken" select="string($item[$found]/self::W/FORM)"/>
    <xsl:value-of select="$before"/>
    <xsl:if test="$taken">
      <span class="spoken">
        <xsl:apply-templates select="$item/AUDIO"/>
        <xsl:value-of select="$word"/>
      </span>
    </xsl:if>
    <!-- One that the transcription spells out is not shown twice. -->
    <xsl:variable name="label" select="string($item[not(self::W)])"/>
    <xsl:variable name="spelled-out" select="$item/@derived
        or ($label and (contains(., concat('(', $label, ')'))
                        or ($item/self::PAUSE and $label != '.' and contains(., $label))))"/>
    <xsl:apply-templates select="$item[not(self::W or $spelled-out)]"/>
    <xsl:if test="$item">
      <xsl:call-template name="spoken">
        <xsl:with-param name="rest"
            select="substring($rest, string-length($before) + string-length($taken) + 1)"/>
        <xsl:with-param name="item" select="$next[1]"/>
        <xsl:with-param name="marks" select="$marks"/>
      </xsl:call-template>
    </xsl:if>
  </xsl:template>

  <xsl:template match="AUDIO">
    <xsl:for-each select="@start | @end">
      <xsl:attribute name="data-{name()}"><xsl:value-of select="."/></xsl:attribute>
    </xsl:for-each>
  </xsl:template>

  <xsl:template match="S" mode="tools">
    <xsl:param name="view"/>
    <xsl:variable name="id" select="view:quoted(string(@id))"/>
    <a href="{$view/@page}/sentence?s={$id}">Cite</a>
    <button type="button" data-copy="{$view/@page}/sentence.tex?s={$id}" title="Copy as a gb4e example">LaTeX</button>
  </xsl:template>
</xsl:stylesheet>
