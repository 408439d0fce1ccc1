"""The Open dialog on Allocate."""

import pytest
from playwright.sync_api import expect

from tests.formats.helpers import FIXTURES

FORMS = FIXTURES / "forms"


def line(dialog, words):
    return dialog.locator("[class*=st-key-pf-line]").filter(has_text=words)


@pytest.mark.parametrize(("width", "height"), [(1366, 768), (390, 844)])
def test_a_raw_export_is_accounted_for_before_any_result(visit, width, height):
    you = visit("allocate", viewport={"width": width, "height": height})
    if width < 500:
        you.page.get_by_text("Settings", exact=True).click()
    dialog = you.preview(FORMS / "whole_class.xlsx")
    account = dialog.locator(".pf-account")
    expect(account).to_contain_text("143 rows: 140 people, 24 items, 120 places")
    expect(dialog.locator(".pf-answer b")).to_contain_text(["programme", "Gender", "one group"])
    expect(you.button("Use these choices")).to_be_disabled()
    expect(you.button("Use these choices")).to_be_in_viewport(ratio=1)
    you.button("This one").nth(1).click()
    expect(account).to_contain_text("Non-binary (3)")
    for word in ("source", "color", "edge", "vertex", "vertices"):
        assert word not in dialog.get_by_role("tabpanel").first.inner_text().lower()

    line(dialog, "Chloe Diaz").get_by_role("button", name="count as different people").click()
    expect(account).to_contain_text("141 people")
    line(dialog, "Chloe Diaz").get_by_role("button", name="The latest answer counts").click()
    expect(account).to_contain_text("140 people")
    line(dialog, "Wei Zhang").get_by_role("button", name="That is right").press("Enter")
    expect(line(dialog, "Wei Zhang").get_by_role("button", name="Checked")).to_be_focused()
    you.confirm()
    expect(you.page.get_by_text("Prosthetic Hand” differ only").first).to_be_attached()
    expect(you.page.get_by_text("more than one address")).to_have_count(0)


def test_two_files_open_in_either_order_and_a_near_miss_takes_one_click(visit):
    you = visit("allocate")
    dialog = you.preview([FORMS / "seats_typo.csv", FORMS / "form.csv"])
    account = dialog.locator(".pf-account")
    expect(account).to_contain_text("8 people, 5 items, 9 places")
    line(dialog, "nearly the same").get_by_role("button", name="count as one item").click()
    expect(account).to_contain_text("8 people, 4 items, 8 places")
    expect(dialog.locator(".pf-check")).to_have_count(0)


def test_a_role_is_changed_above_its_column(visit):
    you = visit("allocate")
    dialog = you.preview(FORMS / "form.csv")
    account = dialog.locator(".pf-account")
    expect(account).to_contain_text("24 wishes")
    you.choose("Role of Third choice", "Not used")
    expect(account).to_contain_text("16 wishes")
    expect(account).to_contain_text("junior (4)")
    you.choose("Role of Year", "Not used")
    expect(account).not_to_contain_text("junior")
    you.choose("Role of Third choice", "Ranked choice")
    expect(account).to_contain_text("24 wishes")


def test_pasted_words_are_put_in_order_and_stay_text(visit):
    you = visit("allocate")
    you.click("Upload or generate")
    dialog = you.page.get_by_test_id("stDialog")
    dialog.get_by_role("tab", name="Paste").click()
    grid = (
        "Name,Group,Kiln,Loom,Mill\nAna,![x](x.png),yes,maybe,no\nBo,,maybe,no,yes\nCy,y,no,no,yes"
    )
    dialog.get_by_label("People and their choices").fill(grid)
    dialog.get_by_label("Places of each item").fill("Kiln,2\nLoom,3\nMill,1")
    you.click("Preview")
    account = dialog.locator(".pf-account")
    expect(account).to_contain_text("6 places and 5 wishes")
    expect(line(dialog, "No group").get_by_role("button", name="![x](x.png)")).to_be_visible()
    dialog.get_by_role("combobox", name="Answers that are wishes").press("Backspace")
    expect(account).to_contain_text("3 wishes")
