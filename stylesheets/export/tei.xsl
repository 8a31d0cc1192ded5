<?xml version="1.0" encoding="UTF-8"?>
<!-- A labelled text with its timeline (see labels.py and timing/tei.py) in ISO 24624,
     with morphemes as nested spans. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:gb="urn:glossbase:export"
    xmlns="http://www.tei-c.org/ns/1.0" exclude-result-prefixes="gb">
  <xsl:output encoding="UTF-8" indent="yes"/>
  <xsl:key name="speaker" match="WHO" use="@who"/>
  <xsl:variable name="tiers" select="/TEXT/TIER"/>

  <xsl:template match="TEXT">
    <TEI>
      <teiHeader>
        <fileDesc>
          <titleStmt><title><xsl:value-of select="HEADER/TITLE"/></title></titleStmt>
          <sourceDesc>
            <recordingStmt>
              <recording type="audio">
                <xsl:for-each select="HEADER/SOUNDFILE">
                  <media mimeType="{gb:media-type(string(@href))}" url="{@href}"/>
                </xsl:for-each>
                <xsl:if test="not(HEADER/SOUNDFILE)"><media mimeType="" url=""/></xsl:if>
              </recording>
            </recordingStmt>
          </sourceDesc>
        </fileDesc>
        <profileDesc><particDesc>
          <xsl:for-each select="WHO">
            <person xml:id="{@code}" n="{@code}">
              <persName>
                <forename><xsl:value-of select="@full"/></forename>
                <abbr><xsl:value-of select="@code"/></abbr>
              </persName>
            </person>
          </xsl:for-each>
        </particDesc></profileDesc>
        <encodingDesc>
          <appInfo>
            <application ident="Glossbase" version="1">
              <label>Glossbase</label>
              <desc>Export</desc>
            </application>
          </appInfo>
          <transcriptionDesc ident="unspecified" version="1">
            <desc>As in the source</desc>
            <label>Unspecified</label>
          </transcriptionDesc>
        </encodingDesc>
      </teiHeader>
      <text xml:lang="{gb:code(string(@xml:lang))}">
        <timeline unit="s">
          <when xml:id="T0"/>
          <xsl:for-each select="POINT">
            <when xml:id="{@id}">
              <xsl:if test="@time">
                <xsl:attribute name="interval"><xsl:value-of select="@time"/></xsl:attribute>
                <xsl:attribute name="since">T0</xsl:attribute>
              </xsl:if>
            </when>
          </xsl:for-each>
        </timeline>
        <body><xsl:apply-templates select="S"/></body>
      </text>
    </TEI>
  </xsl:template>

  <xsl:template match="S">
    <xsl:variable name="sentence" select="."/>
    <annotationBlock xml:id="{@name}" who="{key('speaker', string(@who))/@code}"
        start="{@point-from}" end="{@point-to}">
      <u xml:id="{@n}u1">
        <xsl:if test="not(W)"><anchor synch="{@point-from}"/></xsl:if>
        <xsl:for-each select="W">
          <xsl:if test="@point-from"><anchor synch="{@point-from}"/></xsl:if>
          <w xml:id="{@n}"><xsl:value-of select="FORM"/></w>
          <xsl:if test="@point-to"><anchor synch="{@point-to}"/></xsl:if>
        </xsl:for-each>
      </u>
      <!-- The sentence's own values, then its morphemes, then the other tiers of words and
           morphemes. -->
      <xsl:for-each select="*[@tier]">
        <spanGrp type="{@tier}">
          <span from="{../@point-from}" to="{../@point-to}"><xsl:value-of select="."/></span>
        </spanGrp>
      </xsl:for-each>
      <xsl:if test="W/M">
        <spanGrp type="mb">
          <xsl:for-each select="W[M]">
            <span from="{@n}" to="{@n}">
              <xsl:for-each select="M">
                <span xml:id="{@n}"><xsl:value-of select="FORM"/></span>
              </xsl:for-each>
            </span>
          </xsl:for-each>
        </spanGrp>
      </xsl:if>
      <xsl:for-each select="$tiers[@level != 'S' and @name != 'wd' and @name != 'mb']">
        <xsl:variable name="values" select="$sentence/W//*[@tier = current()/@name]"/>
        <xsl:if test="$values">
          <spanGrp type="{@name}">
            <xsl:for-each select="$values">
              <span from="{../@n}" to="{../@n}"><xsl:value-of select="."/></span>
            </xsl:for-each>
          </spanGrp>
        </xsl:if>
      </xsl:for-each>
    </annotationBlock>
  </xsl:template>
</xsl:stylesheet>
