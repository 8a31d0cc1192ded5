<?xml version="1.0" encoding="UTF-8"?>
<!-- The page of Word and Rich Text files, in twentieths of a point.
     render/export/line_breaks.py fits its lines to these. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <!-- A4, with margins of 2.5 cm. -->
  <xsl:variable name="page-width" select="11906"/>
  <xsl:variable name="page-height" select="16838"/>
  <xsl:variable name="margin" select="1418"/>
  <!-- Room for an example's number. -->
  <xsl:variable name="example-indent" select="680"/>
</xsl:stylesheet>
