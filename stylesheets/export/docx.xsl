<?xml version="1.0" encoding="UTF-8"?>
<!-- A `document` (see layout.py and line_breaks.py) as the body of a Word file.
     docx.py defines the styles. Lengths are in twentieths of a point, which Word calls dxa. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:gb="urn:glossbase:export"
    xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main" exclude-result-prefixes="gb">
  <xsl:import href="page.xsl"/>
  <xsl:output encoding="UTF-8"/>
  <xsl:variable name="gap-between-columns" select="400"/>

  <xsl:template match="document">
    <w:body>
      <xsl:apply-templates select="*"/>
      <w:sectPr>
        <xsl:if test="@kind = 'dictionary'"><w:type w:val="continuous"/></xsl:if>
        <xsl:call-template name="page"/>
        <xsl:if test="@kind = 'dictionary'">
          <w:cols w:num="2" w:space="{$gap-between-columns}"/>
        </xsl:if>
      </w:sectPr>
    </w:body>
  </xsl:template>

  <xsl:template name="page">
    <w:pgSz w:w="{$page-width}" w:h="{$page-height}"/>
    <w:pgMar w:top="{$margin}" w:right="{$margin}" w:bottom="{$margin}" w:left="{$margin}"
        w:header="{$margin div 2}" w:footer="{$margin div 2}" w:gutter="0"/>
  </xsl:template>

  <xsl:template match="p">
    <w:p>
      <w:pPr>
        <xsl:choose>
          <xsl:when test="@style = 'letter'"><w:pStyle w:val="Heading1"/></xsl:when>
          <xsl:otherwise>
            <!-- Word's style has the same name, with a capital. -->
            <xsl:variable name="initial" select="substring(@style, 1, 1)"/>
            <xsl:variable name="capital"
                select="translate($initial, 'abcdefghijklmnopqrstuvwxyz', 'ABCDEFGHIJKLMNOPQRSTUVWXYZ')"/>
            <w:pStyle w:val="{$capital}{substring(@style, 2)}"/>
          </xsl:otherwise>
        </xsl:choose>
        <!-- The title is a section of its own, above the two columns. -->
        <xsl:if test="@style = 'title' and ../@kind = 'dictionary'">
          <w:sectPr><xsl:call-template name="page"/></w:sectPr>
        </xsl:if>
      </w:pPr>
      <xsl:apply-templates mode="run"/>
    </w:p>
  </xsl:template>

  <!-- The example's number shares a paragraph with its first p. -->
  <xsl:template match="example">
    <xsl:variable name="first" select="*[1][self::p]"/>
    <w:p>
      <w:pPr><w:pStyle w:val="Example"/><xsl:if test="*[2] or words"><w:keepNext/></xsl:if></w:pPr>
      <w:r><w:t>(<xsl:value-of select="@number"/>)</w:t><w:tab/></w:r>
      <xsl:apply-templates select="$first/node()" mode="run"/>
    </w:p>
    <xsl:apply-templates select="*[position() > count($first)]"/>
  </xsl:template>

  <!-- Each line is a table without borders. Word would join two tables that had no paragraph
       between them. -->
  <xsl:template match="line">
    <xsl:variable name="more" select="following-sibling::line[1] | ../following-sibling::p[1]"/>
    <w:p><w:pPr><w:pStyle w:val="InterlinearGap"/><w:keepNext/></w:pPr></w:p>
    <w:tbl>
      <w:tblPr>
        <w:tblW w:w="{word[last()]/@right}" w:type="dxa"/>
        <w:tblInd w:w="{$example-indent}" w:type="dxa"/>
        <w:tblLayout w:type="fixed"/>
        <w:tblCellMar><w:left w:w="0" w:type="dxa"/><w:right w:w="0" w:type="dxa"/></w:tblCellMar>
      </w:tblPr>
      <w:tblGrid><xsl:for-each select="word"><w:gridCol w:w="{@width}"/></xsl:for-each></w:tblGrid>
      <w:tr>
        <w:trPr><w:cantSplit/></w:trPr>
        <xsl:for-each select="word">
          <w:tc>
            <w:tcPr><w:tcW w:w="{@width}" w:type="dxa"/></w:tcPr>
            <xsl:for-each select="*">
              <w:p>
                <w:pPr><w:pStyle w:val="Interlinear"/></w:pPr>
                <xsl:apply-templates mode="run"/>
              </w:p>
            </xsl:for-each>
          </w:tc>
        </xsl:for-each>
      </w:tr>
    </w:tbl>
    <xsl:if test="not($more)"><w:p><w:pPr><w:pStyle w:val="InterlinearGap"/></w:pPr></w:p></xsl:if>
  </xsl:template>

  <xsl:template match="text()" mode="run">
    <w:r><w:t xml:space="preserve"><xsl:value-of select="."/></w:t></w:r>
  </xsl:template>

  <!-- Word makes small capitals of lower-case letters only. -->
  <xsl:template match="sc" mode="run">
    <w:r><w:rPr><w:smallCaps/></w:rPr><w:t><xsl:value-of select="gb:lower(string())"/></w:t></w:r>
  </xsl:template>

  <xsl:template match="b | i | sub" mode="run">
    <w:r>
      <w:rPr>
        <xsl:if test="self::b"><w:b/></xsl:if>
        <xsl:if test="self::i"><w:i/></xsl:if>
        <xsl:if test="self::sub"><w:vertAlign w:val="subscript"/></xsl:if>
      </w:rPr>
      <w:t xml:space="preserve"><xsl:value-of select="."/></w:t>
    </w:r>
  </xsl:template>
</xsl:stylesheet>
