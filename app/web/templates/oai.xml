<?xml version="1.0" encoding="UTF-8"?>
{% macro header(item) %}
<header{% if not item.text %} status="deleted"{% endif %}><identifier>{{ item.identifier }}</identifier><datestamp>{{ item.datestamp }}</datestamp><setSpec>{{ item.set }}</setSpec></header>
{% endmacro %}
<OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://www.openarchives.org/OAI/2.0/ http://www.openarchives.org/OAI/2.0/OAI-PMH.xsd">
<responseDate>{{ now }}</responseDate>
<request{{ asked | xmlattr }}>{{ site }}oai</request>
{% if error %}
<error code="{{ error.code }}">{{ error.message }}</error>
{% else %}
<{{ asked.verb }}>
{% if asked.verb == "Identify" %}
  <repositoryName>{{ about.name }}</repositoryName>
  <baseURL>{{ site }}oai</baseURL>
  <protocolVersion>2.0</protocolVersion>
  <adminEmail>{{ about.email }}</adminEmail>
  <earliestDatestamp>{{ items | map(attribute="datestamp") | min | default(now) }}</earliestDatestamp>
  <deletedRecord>persistent</deletedRecord>
  <granularity>YYYY-MM-DDThh:mm:ssZ</granularity>
  <description>
    <oai-identifier xmlns="http://www.openarchives.org/OAI/2.0/oai-identifier"
        xsi:schemaLocation="http://www.openarchives.org/OAI/2.0/oai-identifier http://www.openarchives.org/OAI/2.0/oai-identifier.xsd">
      <scheme>oai</scheme>
      <repositoryIdentifier>{{ about.identifier }}</repositoryIdentifier>
      <delimiter>:</delimiter>
      <sampleIdentifier>{{ items | selectattr("text") | map(attribute="identifier") | first | default("oai:" ~ about.identifier ~ ":corpus/text") }}</sampleIdentifier>
    </oai-identifier>
  </description>
  <description>
    <olac-archive xmlns="http://www.language-archives.org/OLAC/1.1/olac-archive" type="{{ about.type }}" currentAsOf="{{ now[:10] }}"
        xsi:schemaLocation="http://www.language-archives.org/OLAC/1.1/olac-archive http://www.language-archives.org/OLAC/1.1/olac-archive.xsd">
      <archiveURL>{{ site }}</archiveURL>
      <participant name="{{ about.curator }}" role="Curator" email="{{ about.email }}"/>
      <institution>{{ about.institution }}</institution>
      {% if about.institution_url %}<institutionURL>{{ about.institution_url }}</institutionURL>{% endif %}
      <shortLocation>{{ about.location }}</shortLocation>
      <synopsis>{{ about.synopsis }}</synopsis>
      <access>{{ about.access }}</access>
      {% if about.submission_policy %}<archivalSubmissionPolicy>{{ about.submission_policy }}</archivalSubmissionPolicy>{% endif %}
    </olac-archive>
  </description>
{% elif asked.verb == "ListMetadataFormats" %}
  <metadataFormat><metadataPrefix>olac</metadataPrefix><schema>http://www.language-archives.org/OLAC/1.1/olac.xsd</schema><metadataNamespace>http://www.language-archives.org/OLAC/1.1/</metadataNamespace></metadataFormat>
  <metadataFormat><metadataPrefix>oai_dc</metadataPrefix><schema>http://www.openarchives.org/OAI/2.0/oai_dc.xsd</schema><metadataNamespace>http://www.openarchives.org/OAI/2.0/oai_dc/</metadataNamespace></metadataFormat>
{% elif asked.verb == "ListSets" %}
  {% for spec, name in sets.items() %}<set><setSpec>{{ spec }}</setSpec><setName>{{ name }}</setName></set>{% endfor %}
{% else %}
  {% for item in items %}
  {% if asked.verb == "ListIdentifiers" %}{{ header(item) }}{% else %}
  <record>{{ header(item) }}{% if item.text %}<metadata>{{ record(item.text, prefix) | safe }}</metadata>{% endif %}</record>
  {% endif %}
  {% endfor %}
  {% if token is defined and token is not none %}<resumptionToken completeListSize="{{ size }}" cursor="{{ cursor }}">{{ token }}</resumptionToken>{% endif %}
{% endif %}
</{{ asked.verb }}>
{% endif %}
</OAI-PMH>
