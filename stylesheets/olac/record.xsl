<?xml version="1.0" encoding="UTF-8"?>
<!-- A list of facts as an OLAC 1.1 record, or as plain Dublin Core. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">

  <xsl:template match="oai_dc">
    <oai_dc:dc xmlns:oai_dc="http://www.openarchives.org/OAI/2.0/oai_dc/"
        xsi:schemaLocation="http://www.openarchives.org/OAI/2.0/oai_dc/ http://www.openarchives.org/OAI/2.0/oai_dc.xsd">
      <xsl:for-each select="fact">
        <xsl:element name="dc:{@element}"><xsl:value-of select="."/></xsl:element>
      </xsl:for-each>
    </oai_dc:dc>
  </xsl:template>

  <xsl:template match="olac" xmlns:olac="http://www.language-archives.org/OLAC/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
    <olac:olac xsi:schemaLocation="http://www.language-archives.org/OLAC/1.1/ http://www.language-archives.org/OLAC/1.1/olac.xsd">
      <xsl:for-each select="fact">
        <!-- A term that is not itself one of Dublin Core's fifteen elements refines one. -->
        <xsl:variable name="prefix">
          <xsl:choose>
            <xsl:when test="@term = @element">dc</xsl:when>
            <xsl:otherwise>dcterms</xsl:otherwise>
          </xsl:choose>
        </xsl:variable>
        <xsl:element name="{$prefix}:{@term}">
          <xsl:choose>
            <xsl:when test="@vocabulary = ''"><xsl:value-of select="."/></xsl:when>
            <xsl:when test="@term = 'contributor'">
              <xsl:attribute name="xsi:type">olac:role</xsl:attribute>
              <xsl:attribute name="olac:code"><xsl:value-of select="@vocabulary"/></xsl:attribute>
              <xsl:value-of select="."/>
            </xsl:when>
            <xsl:when test="@vocabulary = 'URI' or @vocabulary = 'DCMIType' or @vocabulary = 'W3CDTF'">
              <xsl:attribute name="xsi:type">dcterms:<xsl:value-of select="@vocabulary"/></xsl:attribute>
              <xsl:value-of select="."/>
            </xsl:when>
            <xsl:otherwise>
              <xsl:attribute name="xsi:type">olac:<xsl:value-of select="@vocabulary"/></xsl:attribute>
              <xsl:attribute name="olac:code"><xsl:value-of select="."/></xsl:attribute>
            </xsl:otherwise>
          </xsl:choose>
        </xsl:element>
      </xsl:for-each>
    </olac:olac>
  </xsl:template>
</xsl:stylesheet>
