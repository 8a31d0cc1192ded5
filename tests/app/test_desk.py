"""Depositing and aligning: in a real browser, and the guards behind it."""

import pytest
from playwright.sync_api import expect

from glossbase import Archive, Edit
from glossbase.store.model.text import times_of
from support import DEMO, pangloss, text_of, wav, write


def deposit_rain(page, site, recording):
    """Take the demo's Toolbox text through the three steps, up to the last button."""
    page.goto(f"{site}/desk?token=secret")
    page.get_by_label("Corpus").fill("tala")
    page.get_by_label("Text or dictionary").set_input_files(DEMO / "tala/rain.txt")
    page.get_by_text("Upload and check").click()
    expect(page.locator(".preview")).to_contain_text("lu˥˩")
    page.get_by_label("Role of \\ft").select_option("note")
    page.get_by_text("Read it again").click()
    page.get_by_label("Role of \\ft").select_option("translation")
    page.get_by_text("Go on to the metadata").click()
    expect(page.get_by_label("Language (ISO 639-3)")).to_have_value("qab")
    page.get_by_label("Country").select_option("Nepal")
    page.get_by_text("Go on to the recording").click()
    page.get_by_label("Audio or video file").set_input_files(recording)
    expect(page.locator("main")).to_contain_text("The recording is “rain.wav”")


def drag_across_the_waveform_and_undo(page):
    start = page.locator("[name=start]")
    end = page.locator("[name=end]")
    box = page.locator("canvas[aria-busy=false]").bounding_box()
    y = box["y"] + 50
    page.mouse.move(box["x"] + box["width"] * 0.03, y)
    page.mouse.down()
    page.mouse.move(box["x"] + box["width"] * 0.1, y, steps=4)
    page.mouse.up()
    assert 0 < float(start.input_value()) < float(end.input_value())
    page.get_by_text("Undo", exact=True).click()
    expect(start).to_have_value("")


def mark_and_save(page, start, end):
    for key, time in (("s", start), ("e", end)):
        page.evaluate(f"document.querySelector('audio').currentTime = {time}")
        page.keyboard.press(key)
    page.keyboard.press("Control+s")
    expect(page.locator(".state")).to_have_text("Saved.", timeout=20_000)


def test_a_deposit_is_found_aligned_and_kept(page, own_server, serving, tmp_path):
    with serving(own_server) as site:
        deposit_rain(page, site, recording=write(tmp_path, "rain.wav", wav()))
        assert own_server.texts() == []
        page.get_by_text("Confirm the deposit").click()
        page.wait_for_url("**/texts/tala/rain")
        page.goto(f"{site}/search?q=lu˥˩&where=country=Nepal")
        expect(page.locator(".hit")).to_have_count(4)

        page.goto(f"{site}/desk/tala/rain/align")
        expect(page.locator(".state")).to_have_text("Nothing to save")
        drag_across_the_waveform_and_undo(page)
        mark_and_save(page, start=0.5, end=1.2)

    own_server.stop()
    with Archive(own_server.path) as again:
        for step in (again.verify, again.rebuild):
            assert step() == []
            with serving(again) as site:
                page.goto(f"{site}/texts/tala/rain")
                expect(page.locator(".sentence").first).to_have_attribute("data-end", "1.2")
        exported = text_of(b"".join(again.download("elan").chunks))
        assert times_of(exported.find("S")) == (0.5, 1.2)
        assert b"".join(again.download("original").chunks) == (DEMO / "tala/rain.txt").read_bytes()


def test_the_second_to_save_is_told_and_loses_nothing(page, archive, serving):
    archive.load(DEMO / "namu/river.xml", "namu")
    with serving(archive) as site:
        page.goto(f"{site}/desk/namu/river/align?token=secret")
        page.get_by_label("Gloss of morpheme 1 of word 1", exact=True).fill("infant")
        archive.edit("namu", "river", [Edit("s2", "translation", "Theirs.")])
        page.keyboard.press("Control+s")
        expect(page.locator(".state")).to_contain_text("has changed since you opened it")
        page.get_by_text("Put my changes on the newer version").click()
        expect(page.locator(".state")).to_contain_text("1 change not saved")
        page.get_by_text("Save", exact=True).click()
        expect(page.locator(".state")).to_have_text("Saved.", timeout=20_000)
    assert archive.count('[gloss="infant"]') == 1
    assert archive.count('<s> [] :: translation="theirs"') == 1


@pytest.mark.parametrize("name", ["../../../out.xml", "..\\..\\out.xml", "{tmp}/out.xml"])
def test_an_uploads_name_cannot_leave_its_folder(archive, client_of, tmp_path, name):
    owner = client_of(archive, owner=True)
    name = name.format(tmp=tmp_path)
    path = owner.post(
        "/deposit", data={"corpus": "c"}, files={"file": (name, pangloss("a"))}
    ).url.path
    assert owner.put(
        f"{path}/recording", params={"name": name.replace("xml", "wav")}, content=wav()
    ).is_success
    found = [*archive.path.parent.rglob("out.*"), *tmp_path.rglob("out.*")]
    assert {file.parent.name for file in found} == {"file", "recording"}


def test_a_bad_upload_is_explained_and_a_cancelled_one_is_gone(archive, client_of):
    owner = client_of(archive, owner=True)
    response = owner.post(
        "/deposit", data={"corpus": "c"}, files={"file": ("cut.xml", pangloss("a")[:-9])}
    )
    assert response.status_code == 400 and "cut.xml, line 1" in response.text
    assert owner.post(f"{response.url.path}/confirm").status_code == 400
    owner.post(f"{response.url.path}/cancel")
    empty = {"texts": [], "removed": [], "deposits": [], "outdated": []}
    assert owner.get("/desk.json").json() == empty


def test_a_text_is_replaced_removed_and_restored(archive, client_of, tmp_path):
    archive.load(write(tmp_path, "t.xml", pangloss("old")), "c")
    owner = client_of(archive, owner=True)
    upload = {"file": ("newer.xml", pangloss("new", id="other"))}
    path = owner.post("/deposit", data={"corpus": "c", "replaces": "t"}, files=upload).url.path
    owner.post(f"{path}/metadata", data={"access": "public", "name": "title", "value": "New"})
    assert owner.post(f"{path}/confirm").url.path == "/texts/c/t"
    assert (archive.count("old"), archive.count("new")) == (0, 1)
    assert archive.text_info("c", "t").title == "New"
    owner.post("/desk/c/t/remove")
    assert archive.texts() == []
    owner.post("/desk/c/t/restore", data={"number": 1})
    assert (archive.count("old"), archive.count("new")) == (1, 0)
