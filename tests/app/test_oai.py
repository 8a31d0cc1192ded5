"""OAI-PMH, by an independent harvester and by the protocol's error codes."""

import pytest
from lxml import etree
from oaipmh_scythe import Scythe

from glossbase.app.web.oai_protocol import PAGE
from support import load, write


def answer(client, asked):
    return etree.fromstring(client.get(f"/oai?{asked}").content)


def test_a_harvester_gets_every_record_and_every_deletion(archive, tmp_path, serving):
    texts = {f"t{number}": [f"w{number}"] for number in range(PAGE + 5)}
    load(archive, tmp_path, "big", **texts)
    load(archive, tmp_path, "naïve one", a=["a"], b=["b"])
    archive.remove("big", "t7")
    archive.set_access("naïve one", "restricted", "b")
    write(
        archive.path, "archive.toml", 'name = "Sounds & words"\nidentifier = "archive.example.org"'
    )
    with serving(archive) as site, Scythe(f"{site}/oai") as harvester:
        assert harvester.identify().repositoryName == "Sounds & words"
        prefixes = {item.metadataPrefix for item in harvester.list_metadata_formats()}
        assert prefixes == {"olac", "oai_dc"}
        sets = {item.setName: item.setSpec for item in harvester.list_sets()}
        records = {
            record.header.identifier: record
            for record in harvester.list_records(metadata_prefix="olac")
        }
        assert len(records) == PAGE + 7
        deleted = sorted(id.split(":")[-1] for id, record in records.items() if record.deleted)
        assert deleted == ["big/t7", "na%C3%AFve%20one/b"]
        assert len(list(harvester.list_identifiers(set_=sets["naïve one"]))) == 2
        record = harvester.get_record("oai:archive.example.org:big/t3", "oai_dc")
        assert f"{site}/texts/big/t3" in record.metadata["identifier"]


def test_olac_records_carry_codes_and_identify_describes_the_archive(archive, tmp_path, client_of):
    load(archive, tmp_path, options={"language": "erk"}, t=["a"])
    visitor = client_of(archive)
    records = answer(visitor, "verb=ListRecords&metadataPrefix=olac")
    subject = records.find(".//{*}olac/{*}subject")
    assert subject.get("{http://www.language-archives.org/OLAC/1.1/}code") == "erk"
    assert answer(visitor, "verb=Identify").find(".//{*}olac-archive/{*}synopsis").text


@pytest.mark.parametrize(
    ("asked", "code"),
    [
        ("", "badVerb"),
        ("verb=Identify&verb=Identify", "badVerb"),
        ("verb=Identify&set=a", "badArgument"),
        ("verb=ListRecords", "badArgument"),
        ("verb=ListRecords&metadataPrefix=olac&from=2020-13-01", "badArgument"),
        (
            "verb=ListRecords&metadataPrefix=olac&from=2020-01-01&until=2021-01-01T00:00:00Z",
            "badArgument",
        ),
        ("verb=ListRecords&metadataPrefix=marc", "cannotDisseminateFormat"),
        ("verb=ListRecords&metadataPrefix=olac&until=1990-01-01", "noRecordsMatch"),
        ("verb=ListRecords&resumptionToken=junk", "badResumptionToken"),
        ("verb=GetRecord&metadataPrefix=olac&identifier=oai:a:b", "idDoesNotExist"),
    ],
)
def test_errors(visitor, asked, code):
    assert answer(visitor, asked).find("{*}error").get("code") == code
