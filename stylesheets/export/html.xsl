<?xml version="1.0" encoding="UTF-8"?>
<!-- A `document` (see layout.py) as one HTML file that needs no other. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:output method="html" encoding="UTF-8" doctype-system="about:legacy-compat" indent="no"/>

  <xsl:template match="document">
    <html lang="und">
      <head>
        <meta name="viewport" content="width=device-width, initial-scale=1"/>
        <title><xsl:value-of select="@title"/></title>
        <style>
          body { font: 1.05rem/1.45 "Charis SIL", "Noto Sans", "Gentium Plus", "Segoe UI", sans-serif;
                 font-variant-ligatures: no-common-ligatures; max-width: 52rem; margin: 2rem auto; padding: 0 1rem;
                 overflow-wrap: anywhere; }
          p { margin: .2em 0; }
          .subtitle { font-size: 1.25em; }
          .fact, .note, .source { font-size: .88em; }
          .example { display: grid; grid-template-columns: 3.4em 1fr; margin-top: 1.3em; break-inside: avoid; }
          .number { color: inherit; text-decoration: none; margin-top: .2em; }
          .transcription { color: #16365c; }
          .words { display: flex; flex-wrap: wrap; gap: .4em 1em; margin: .2em 0; }
          .word span { display: block; min-height: 1.45em; }
          abbr { font-variant-caps: all-small-caps; }
          .entry, .subentry { padding-left: 1em; text-indent: -1em; }
          .subentry { margin-left: 1em; }
        </style>
      </head>
      <body><main><xsl:apply-templates select="*"/></main></body>
    </html>
  </xsl:template>

  <xsl:template match="p[@style = 'title']">
    <h1 dir="auto"><xsl:apply-templates/></h1>
  </xsl:template>

  <xsl:template match="p[@style = 'letter']"><h2><xsl:apply-templates/></h2></xsl:template>

  <xsl:template match="p">
    <xsl:text>&#10;</xsl:text>
    <p class="{@style}" dir="auto"><xsl:copy-of select="@lang"/><xsl:apply-templates/></p>
  </xsl:template>

  <xsl:template match="example">
    <xsl:text>&#10;</xsl:text>
    <div class="example" id="ex{@number}">
      <a class="number" href="#ex{@number}">(<xsl:value-of select="@number"/>)</a>
      <div><xsl:apply-templates select="*"/></div>
    </div>
  </xsl:template>

  <xsl:template match="words">
    <div class="words" dir="auto"><xsl:apply-templates/></div>
  </xsl:template>

  <xsl:template match="word"><div class="word"><xsl:apply-templates/></div></xsl:template>

  <xsl:template match="form | gloss">
    <span class="{name()}"><xsl:apply-templates/></span>
  </xsl:template>

  <xsl:template match="sc"><abbr><xsl:value-of select="."/></abbr></xsl:template>
  <xsl:template match="b | i | sub"><xsl:copy-of select="."/></xsl:template>
</xsl:stylesheet>
