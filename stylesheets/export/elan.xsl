<?xml version="1.0" encoding="UTF-8"?>
<!-- `tiers` (see tiers.py and timing/elan.py) as ELAN's EAF 2.8. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:gb="urn:glossbase:export"
    xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" exclude-result-prefixes="gb">
  <xsl:output encoding="UTF-8" indent="yes"/>
  <xsl:variable name="language" select="gb:code(string(/tiers/@xml:lang))"/>

  <xsl:template match="tiers">
    <ANNOTATION_DOCUMENT AUTHOR="" DATE="{gb:now()}" FORMAT="2.8" VERSION="2.8"
        xsi:noNamespaceSchemaLocation="http://www.mpi.nl/tools/elan/EAFv2.8.xsd">
      <HEADER MEDIA_FILE="" TIME_UNITS="milliseconds">
        <xsl:for-each select="HEADER/SOUNDFILE">
          <xsl:variable name="file" select="gb:file-url(string(@href))"/>
          <MEDIA_DESCRIPTOR MEDIA_URL="file:///{$file}"
              RELATIVE_MEDIA_URL="./{$file}" MIME_TYPE="{gb:media-type(string(@href))}"/>
        </xsl:for-each>
        <xsl:for-each select="HEADER/TITLE">
          <PROPERTY NAME="title"><xsl:value-of select="."/></PROPERTY>
        </xsl:for-each>
        <xsl:for-each select="HEADER/META">
          <PROPERTY NAME="{@name}"><xsl:value-of select="."/></PROPERTY>
        </xsl:for-each>
        <xsl:if test="@placeholders"><PROPERTY NAME="times">placeholders</PROPERTY></xsl:if>
        <PROPERTY NAME="lastUsedAnnotationId"><xsl:value-of select="count(tier/a)"/></PROPERTY>
      </HEADER>
      <TIME_ORDER>
        <xsl:for-each select="SLOT">
          <TIME_SLOT TIME_SLOT_ID="{@id}">
            <xsl:if test="@value">
              <xsl:attribute name="TIME_VALUE"><xsl:value-of select="@value"/></xsl:attribute>
            </xsl:if>
          </TIME_SLOT>
        </xsl:for-each>
      </TIME_ORDER>
      <xsl:apply-templates select="tier"/>
      <LINGUISTIC_TYPE LINGUISTIC_TYPE_ID="ref" TIME_ALIGNABLE="true"/>
      <LINGUISTIC_TYPE LINGUISTIC_TYPE_ID="value"
          TIME_ALIGNABLE="false" CONSTRAINTS="Symbolic_Association"/>
      <LINGUISTIC_TYPE LINGUISTIC_TYPE_ID="wd"
          TIME_ALIGNABLE="false" CONSTRAINTS="Symbolic_Subdivision"/>
      <LINGUISTIC_TYPE LINGUISTIC_TYPE_ID="mb"
          TIME_ALIGNABLE="false" CONSTRAINTS="Symbolic_Subdivision"/>
      <LINGUISTIC_TYPE LINGUISTIC_TYPE_ID="wd-timed"
          TIME_ALIGNABLE="true" CONSTRAINTS="Time_Subdivision"/>
      <LINGUISTIC_TYPE LINGUISTIC_TYPE_ID="mb-timed"
          TIME_ALIGNABLE="true" CONSTRAINTS="Time_Subdivision"/>
      <xsl:if test="$language"><LANGUAGE LANG_ID="{$language}"/></xsl:if>
      <CONSTRAINT STEREOTYPE="Time_Subdivision" DESCRIPTION="Parts that fill their parent's time"/>
      <CONSTRAINT STEREOTYPE="Symbolic_Subdivision"
          DESCRIPTION="Parts of their parent, without times"/>
      <CONSTRAINT STEREOTYPE="Symbolic_Association" DESCRIPTION="One value for its parent"/>
    </ANNOTATION_DOCUMENT>
  </xsl:template>

  <xsl:template match="tier">
    <xsl:variable name="timed" select="@type = 'ref' or contains(@type, 'timed')"/>
    <xsl:variable name="holds-forms"
        select="starts-with(@name, 'tx') or starts-with(@name, 'wd') or starts-with(@name, 'mb')"/>
    <TIER TIER_ID="{@name}" LINGUISTIC_TYPE_REF="{@type}">
      <xsl:if test="@who != ''">
        <xsl:attribute name="PARTICIPANT"><xsl:value-of select="@who"/></xsl:attribute>
      </xsl:if>
      <xsl:if test="@parent != ''">
        <xsl:attribute name="PARENT_REF"><xsl:value-of select="@parent"/></xsl:attribute>
      </xsl:if>
      <xsl:if test="$language and $holds-forms">
        <xsl:attribute name="LANG_REF"><xsl:value-of select="$language"/></xsl:attribute>
      </xsl:if>
      <xsl:for-each select="a">
        <ANNOTATION>
          <xsl:choose>
            <xsl:when test="$timed">
              <ALIGNABLE_ANNOTATION ANNOTATION_ID="{@id}" TIME_SLOT_REF1="{@slot1}" TIME_SLOT_REF2="{@slot2}">
                <ANNOTATION_VALUE><xsl:value-of select="."/></ANNOTATION_VALUE>
              </ALIGNABLE_ANNOTATION>
            </xsl:when>
            <xsl:otherwise>
              <REF_ANNOTATION ANNOTATION_ID="{@id}" ANNOTATION_REF="{@ref}">
                <xsl:if test="@before">
                  <xsl:attribute name="PREVIOUS_ANNOTATION">
                    <xsl:value-of select="@before"/>
                  </xsl:attribute>
                </xsl:if>
                <ANNOTATION_VALUE><xsl:value-of select="."/></ANNOTATION_VALUE>
              </REF_ANNOTATION>
            </xsl:otherwise>
          </xsl:choose>
        </ANNOTATION>
      </xsl:for-each>
    </TIER>
  </xsl:template>
</xsl:stylesheet>
