"""The Open dialog."""

import pytest
from playwright.sync_api import expect

from tests.oracles import REAL, needs_real_files

DOUBTFUL = (
    "Name,Team,Best,Backup\nAna,x,Kiln,Loom\nBo,y,Loom,Mill\nCal,x,Mill,Kiln\nDee,y,Kiln,Mill"
)


def pasted(you, text):
    you.click("Upload or generate")
    dialog = you.page.get_by_test_id("stDialog")
    dialog.get_by_role("tab", name="Paste").click()
    dialog.get_by_role("textbox").fill(text)
    you.click("Preview")
    return dialog


def test_the_preview_can_change_the_guess_and_a_broken_file_changes_nothing(visit, tmp_path):
    (tmp_path / "broken.graphml").write_text("<graphml><graph><edge")
    you = visit("peeling?sample=no-floor")
    before = you.headline.inner_text()
    you.preview(tmp_path / "broken.graphml")
    dialog = you.page.get_by_test_id("stDialog")
    expect(dialog.locator(".pf-error")).to_contain_text("XML")

    dialog.get_by_role("tab", name="Paste").click()
    dialog.get_by_role("textbox").fill("source,target,color,day\n1,1,a,Mo\n1,2,b,Tu\n2,3,a,<b>We")
    you.click("Preview")
    result = dialog.locator(".pf-result")
    expect(dialog.locator(".pf-read-notes")).to_contain_text("Skipped 1 self-loop")
    dialog.get_by_test_id("stPopoverButton").click()
    you.page.get_by_text("Keep two sides apart").click()
    expect(result).to_contain_text("5 vertices, 3 edges, 2 groups")
    dialog.get_by_test_id("stPopoverButton").click()
    you.choose("Color", "day")
    expect(result).to_contain_text("2 – 3 in <b>We")
    assert you.headline.inner_text() == before
    expect(you.confirm().headline).to_contain_text("5 vertices, 3 edges, 3 groups")


def test_the_template_opens_with_its_columns_marked(visit, tmp_path):
    you = visit("peeling")
    you.click("Upload or generate")
    (tmp_path / "choices.csv").write_bytes(you.download("Download a template"))
    dialog = you.page.get_by_test_id("stDialog")
    dialog.locator("input[type=file]").set_input_files(tmp_path / "choices.csv")
    expect(dialog.locator("th small")).to_have_text(["source", "color", *["choice"] * 3])
    expect(dialog.locator(".pf-sizes li")).to_have_text(["junior6", "senior5"])
    assert dialog.locator(".pf-result img").evaluate("(image) => image.naturalWidth") > 0
    expect(you.confirm().headline).to_contain_text("9 vertices, 11 edges, 2 groups")


@pytest.mark.parametrize(("width", "height"), [(1366, 768), (390, 844)])
def test_a_question_is_one_choice_and_the_button_stays_in_view(visit, width, height):
    you = visit("peeling", viewport={"width": width, "height": height})
    if width < 500:
        you.page.get_by_text("Settings", exact=True).click()
    dialog = pasted(you, DOUBTFUL)
    expect(dialog.locator(".pf-answer").first).to_contain_text("Ana: Kiln, Loom")
    expect(you.button("Use this graph")).to_be_in_viewport(ratio=1)
    you.button("This one").nth(1).click()
    expect(dialog.locator(".pf-result")).to_contain_text("3 vertices")
    you.choose("A row is", "a person's choices")
    expect(dialog.locator(".pf-result")).to_contain_text("7 vertices, 8 edges, 2 groups")
    expect(dialog.locator(".pf-answer")).to_have_count(0)


def test_groups_can_be_made_for_a_graph_that_has_none(visit, tmp_path):
    you = visit("peeling")
    dialog = pasted(you, "from,to,weight\na,b,1\nb,c,2\nc,d,3\nd,e,4\ne,f,5\nf,a,6")
    sizes = dialog.locator(".pf-sizes li")
    expect(sizes).to_have_text(["all6"])
    you.choose("no groups", "from ranges of “weight”")
    expect(sizes).to_have_text(["1 to 22", "3 to 42", "5 to 62"])
    you.choose("no groups", "at random")
    you.choose("How many", "6")
    expect(dialog.locator(".pf-result")).to_contain_text("6 groups")

    (tmp_path / "people.csv").write_text("id,team\na,x\nb,x\nc,y\nd,y\ne,y\nf,y")
    dialog.get_by_test_id("stPopoverButton").click()
    you.page.get_by_test_id("stPopoverBody").locator("input[type=file]").set_input_files(
        tmp_path / "people.csv"
    )
    expect(dialog.locator(".pf-answer").first).to_contain_text("“team” of the source")
    dialog.get_by_test_id("stPopoverButton").click()
    you.button("This one").first.click()
    expect(sizes).to_have_text(["x2", "y4"])
    expect(you.confirm().headline).to_contain_text("6 edges, 2 groups")


def test_rows_of_different_lengths_can_be_read_as_neighbors(visit):
    you = visit("peeling")
    dialog = pasted(you, "a b c\nb c d\nc d e f g")
    expect(dialog.locator(".pf-error")).to_contain_text("A row is")
    you.choose("A row is", "a vertex and neighbors")
    expect(dialog.locator(".pf-result")).to_contain_text("7 vertices, 8 edges")


@needs_real_files
def test_a_wide_public_table_does_not_start_with_its_urls(visit):
    you = visit("peeling")
    dialog = you.preview(REAL / "biopics.csv")
    expect(dialog.locator(".pf-answer")).to_have_count(3)
    expect(dialog.locator(".pf-result")).not_to_contain_text("http")
    expect(you.button("Use this graph")).to_be_in_viewport(ratio=1)
