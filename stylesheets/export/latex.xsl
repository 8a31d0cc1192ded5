<?xml version="1.0" encoding="UTF-8"?>
<!-- A `document` (see layout.py) as a LaTeX file, or one `example` alone, for the package gb4e or
     expex. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:gb="urn:glossbase:export">
  <xsl:output method="text" encoding="UTF-8"/>
  <xsl:param name="package" select="'gb4e'"/>

  <xsl:template match="document">
    <xsl:text>% Compile with xelatex or lualatex.
\documentclass[a4paper]{article}
\usepackage[margin=2.5cm]{geometry}
\usepackage{fontspec}
\IfFontExistsTF{Charis SIL}{\setmainfont{Charis SIL}}{\IfFontExistsTF{Noto Sans}{\setmainfont{Noto Sans}}{}}
\tracinglostchars=2 % Name each letter that the font lacks.
\setlength{\parindent}{0pt}
</xsl:text>
    <xsl:value-of select="concat('\usepackage{', $package, '}&#10;')"/>
    <xsl:if test="$package = 'gb4e'">\noautomath&#10;\exewidth{(0000)}&#10;</xsl:if>
    <xsl:if test="$package = 'expex'">\lingset{everygla=,aboveexskip=1ex,belowexskip=1ex,aboveglftskip=0pt}&#10;</xsl:if>
    <xsl:text>\begin{document}&#10;\raggedright&#10;</xsl:text>
    <xsl:for-each select="*">
      <xsl:text>&#10;</xsl:text>
      <xsl:apply-templates select="."/>
      <xsl:if test="self::p"><xsl:text>&#10;</xsl:text></xsl:if>
    </xsl:for-each>
    <xsl:text>&#10;\end{document}&#10;</xsl:text>
  </xsl:template>

  <xsl:template match="p[@style = 'title']">\section*{<xsl:apply-templates/>}</xsl:template>
  <xsl:template match="p[@style = 'note' or @style = 'source']">{\small <xsl:apply-templates/>}</xsl:template>

  <!-- `\ex` and `\\` would take a leading bracket, star or tilde as an argument. -->
  <xsl:template match="p">
    <xsl:if test="contains('[*', substring(., 1, 1))">{}</xsl:if>
    <xsl:apply-templates/>
  </xsl:template>

  <xsl:template match="example">
    <xsl:choose>
      <xsl:when test="$package = 'expex'"><xsl:apply-templates select="." mode="expex"/></xsl:when>
      <xsl:otherwise><xsl:apply-templates select="." mode="gb4e"/></xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <!-- gb4e aligns two rows with \gll and three with \glll, and no more. -->
  <xsl:template match="example" mode="gb4e">
    <xsl:variable name="most-glosses" select="2"/>
    <xsl:variable name="glosses" select="words/word[1]/gloss[position() &lt;= $most-glosses]"/>
    <xsl:text>\begin{exe}&#10;\ex </xsl:text>
    <xsl:call-template name="paragraphs">
      <xsl:with-param name="all" select="p[not(preceding-sibling::words)]"/>
    </xsl:call-template>
    <xsl:if test="words">
      <xsl:if test="words/preceding-sibling::p">\\</xsl:if>
      <xsl:choose>
        <xsl:when test="count($glosses) = $most-glosses">&#10;\glll </xsl:when>
        <xsl:otherwise>&#10;\gll </xsl:otherwise>
      </xsl:choose>
      <xsl:apply-templates select="words/word/form"/>
      <xsl:text>\\&#10;</xsl:text>
      <xsl:if test="not($glosses)">{} \\&#10;</xsl:if>
      <xsl:for-each select="$glosses">
        <xsl:variable name="row" select="position()"/>
        <xsl:text>     </xsl:text>
        <xsl:apply-templates select="../../word/gloss[$row]"/>
        <xsl:text>\\&#10;</xsl:text>
      </xsl:for-each>
      <xsl:if test="words/following-sibling::p">\glt </xsl:if>
      <xsl:call-template name="paragraphs">
        <xsl:with-param name="all" select="words/following-sibling::p"/>
      </xsl:call-template>
    </xsl:if>
    <xsl:if test="not(*[last()][self::words])"><xsl:text>&#10;</xsl:text></xsl:if>
    <xsl:text>\end{exe}&#10;</xsl:text>
  </xsl:template>

  <xsl:template match="example[not(words)]" mode="expex">
    <xsl:text>\ex </xsl:text>
    <xsl:call-template name="paragraphs"><xsl:with-param name="all" select="p"/></xsl:call-template>
    <xsl:text>&#10;\xe&#10;</xsl:text>
  </xsl:template>

  <xsl:template match="example" mode="expex">
    <xsl:text>\ex&#10;\begingl&#10;</xsl:text>
    <xsl:if test="words/preceding-sibling::p">
      <xsl:text>\glpreamble </xsl:text>
      <xsl:call-template name="paragraphs">
        <xsl:with-param name="all" select="words/preceding-sibling::p"/>
      </xsl:call-template>
      <xsl:text> //&#10;</xsl:text>
    </xsl:if>
    <xsl:text>\gla </xsl:text>
    <xsl:apply-templates select="words/word/form"/>
    <xsl:text>//&#10;</xsl:text>
    <xsl:for-each select="words/word[1]/gloss">
      <xsl:variable name="row" select="position()"/>
      <xsl:text>\glb </xsl:text>
      <xsl:apply-templates select="../../word/gloss[$row]"/>
      <xsl:text>//&#10;</xsl:text>
    </xsl:for-each>
    <xsl:if test="words/following-sibling::p">
      <xsl:text>\glft </xsl:text>
      <xsl:call-template name="paragraphs">
        <xsl:with-param name="all" select="words/following-sibling::p"/>
      </xsl:call-template>
      <xsl:text> //&#10;</xsl:text>
    </xsl:if>
    <xsl:text>\endgl&#10;\xe&#10;</xsl:text>
  </xsl:template>

  <xsl:template name="paragraphs">
    <xsl:param name="all"/>
    <xsl:for-each select="$all">
      <xsl:if test="position() > 1">\newline&#10;</xsl:if>
      <xsl:apply-templates select="."/>
    </xsl:for-each>
  </xsl:template>

  <!-- Both packages split a row at spaces. In expex, a lone + @ [ or ] is a command, and so is a
       leading [. -->
  <xsl:template match="form | gloss">
    <!-- This is true of an empty cell too, which needs braces to keep its column. -->
    <xsl:variable name="special" select="contains('+@[]', substring(., 1, 1))"/>
    <xsl:variable name="braced" select="$special or contains(., ' ')"/>
    <xsl:if test="$braced">{</xsl:if>
    <xsl:if test="$special and string()">{}</xsl:if>
    <xsl:apply-templates/>
    <xsl:if test="$braced">}</xsl:if>
    <xsl:text> </xsl:text>
  </xsl:template>

  <xsl:template match="text()"><xsl:value-of select="gb:latex(string())"/></xsl:template>

  <xsl:template match="form/text() | p[@style = 'transcription']/text()">
    <xsl:value-of select="gb:latex-form(string())"/>
  </xsl:template>

  <xsl:template match="sc">\textsc{<xsl:value-of select="gb:lower(string())"/>}</xsl:template>
  <xsl:template match="b">\textbf{<xsl:apply-templates/>}</xsl:template>
</xsl:stylesheet>
