"""Practice as a student uses it, and the worksheet as it prints."""

import re

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from propfair import exercise
from propfair.practice import KINDS
from propfair.practice.worksheet import worksheet_html
from tests.browser.student import Student

PHONE = {"viewport": {"width": 390, "height": 844}, "has_touch": True, "is_mobile": True}


def findings(student):
    found = Axe().run(student.page, ".pf, .pf-headline").response["violations"]
    return [(each["id"], [node["html"][:120] for node in each["nodes"]]) for each in found]


@pytest.mark.parametrize(("hands", "seed"), [("mouse", 1), ("touch", 3), ("keyboard", 4)])
def test_every_kind_is_solved_and_marked_with_no_round_trip(visit, hands, seed):
    student = Student(visit(**(PHONE if hands == "touch" else {})), hands)
    sent = []
    student.page.on("websocket", lambda socket: socket.on("framesent", sent.append))
    for kind in KINDS:
        student.open(kind, seed)
        student.rest()
        before = len(sent)
        student.press("Check")
        expect(student.feedback).to_have_attribute("data-tone", "")
        student.solve()
        expect(student.mastery).to_have_text("1 of 3 right at the first try")
        assert len(sent) == before > 0
        assert student.visitor.overflow()[0] == 0


@pytest.mark.parametrize("theme", ["light", "dark"])
def test_every_kind_passes_axe_with_a_mistake_and_its_hint(visit, theme):
    student = Student(visit(color_scheme=theme, reduced_motion="reduce"))
    for kind in KINDS:
        problem = student.open(kind, 3)
        edges = [problem.graph.labeled(edge) for edge in range(len(problem.graph.edges))]
        mistakes = {
            "fair": "fair",
            "charging": [("b", "c")],
            "trials": "1/3",
            "gadget": [(u, v, "C1") for u, v, color in edges if color.startswith("C")],
            "proof": list("HFC"),
        }
        student.give(mistakes.get(kind, edges[:3]))
        student.press("Hint")
        assert findings(student) == []
        assert student.visitor.overflow() == [0, 0]


def test_a_mistake_is_shown_on_the_picture_and_the_work_outlasts_the_solution(visit):
    student = Student(visit())
    student.open("largest", 3)
    expect(student.visitor.button("Hint")).to_be_hidden()
    student.give([("a", "b"), ("b", "g")])
    expect(student.feedback).to_contain_text("a–b and b–g meet at b")
    marks = "[...it.view.flashes].map(([edge, flash]) => `${it.graph.name(edge)} ${flash}`)"
    assert student.ask(marks) == ["a–b clash", "b–g clash"]
    assert student.ask("[...it.view.rings].map((id) => it.graph.vertex(id).label)") == ["b"]
    student.press("Hint")
    expect(student.page.locator(".pf-hint")).to_contain_text("Start with Orange")
    student.press("Solution")
    expect(student.visitor.sentence).to_contain_text("A largest matching has 6 edges")
    student.press("Back")
    expect(student.feedback).to_contain_text("meet at b")
    student.press("Start over")
    student.solve()
    expect(student.mastery).to_have_text("0 of 3 right at the first try")


def test_the_solution_of_a_gadget_has_the_true_colors_and_the_task_the_students(visit):
    student = Student(visit())
    problem = student.open("gadget", 3)
    student.color([("1", "2", "C4")])
    first_two = "[0, 1].map((edge) => it.graph.group(edge).name)"
    student.press("Solution")
    assert student.ask(first_two) == [color for _, _, color in problem.answer[0][:2]]
    student.press("Back")
    assert student.ask(first_two) == ["C4", "no color yet"]


def test_three_first_tries_master_a_kind_until_that_is_cleared(visit):
    student = Student(visit())
    student.open("fair", 1)
    student.solve()
    student.open("fair", 1)
    student.solve()  # The same problem counts only once.
    student.visitor.button("Another one").dblclick()
    student.sees("fair", 2)
    student.press("Solution")
    student.press("Back")
    student.solve()  # It does not count after a look at the solution.
    expect(student.mastery).to_have_text("1 of 3 right at the first try")
    for seed in (3, 4):
        student.press("Another one")
        student.sees("fair", seed)
        student.solve()
    expect(student.mastery).to_have_text("✓ Mastered")
    student.press("New problem")
    problem = student.sees("fair", 5)
    student.give(("Blue", "alpha") if problem.answer == "fair" else "fair")
    expect(student.feedback).to_have_attribute("data-tone", "bad")
    student.page.reload()
    student.sees("fair", 5)
    expect(student.mastery).to_have_text("✓ Mastered")
    student.page.goto(f"{student.visitor.url}/practice")
    student.sees("largest", 1)
    student.page.get_by_label("Kind of problem").select_option("fair")
    student.sees("fair", 6)
    student.page.get_by_text("Progress", exact=True).click()
    student.press("Clear my progress")
    expect(student.mastery).to_have_text("0 of 3 right at the first try")


def test_the_address_holds_the_problem(visit):
    you = visit("peeling")
    student = Student(you)
    you.page.get_by_role("link", name="Practice", exact=True).click()
    student.sees("fair", 1)
    expect(you.page).to_have_url(f"{you.url}/practice?kind=fair&seed=1")
    you.page.get_by_label("Kind of problem").select_option("round")
    student.sees("round", 1)
    you.page.locator(".pf-practicing").press("End")
    student.press("Next problem")
    problem = student.sees("round", 2)
    student.choose_edges(problem.answer[:2])
    you.open_menu("Worksheet")
    assert you.download("Download worksheet 1 (HTML)").decode() == worksheet_html(1)
    expect(you.page).to_have_url(f"{you.url}/practice?kind=round&seed=2")
    expect(student.feedback).to_have_text("2 edges chosen.")
    you.page.go_back()
    student.sees("round", 1)
    you.page.go_back()
    student.sees("fair", 1)
    you.page.go_back()
    expect(you.page.locator("h1")).to_have_text("Round peeling")
    you.page.goto(f"{you.url}/practice?kind=fair&seed=3&step=3")
    expect(you.sentence).to_have_text("Blue has 3 of 7, which is too many.")
    assert student.ask("it.host.link().url") == f"{you.url}/practice?kind=fair&seed=3"


def test_a_link_that_names_no_problem_leads_on_to_one(visit):
    student = Student(you := visit())
    you.page.goto(f"{you.url}/practice?kind=sudoku")
    expect(you.notices).to_contain_text("no kind of problem called “sudoku”")
    student.press("Take another problem")
    student.sees("fair", 1)
    expect(you.page).to_have_url(f"{you.url}/practice?kind=fair&seed=1")


def test_a_line_of_a_proof_moves_up_without_dragging(visit):
    student = Student(visit(), "keyboard")
    first, second, *others = student.open("proof", 3).answer
    student.choose_lines([second, first, *others])
    student.press(f"Move line {first} up")
    student.press("Check")
    expect(student.feedback).to_have_attribute("data-tone", "good")


def test_a_notebook_cell_marks_answers_by_itself(visit, tmp_path):
    file = tmp_path / "cell.html"
    file.write_text(f"<meta charset=utf-8>{exercise('trials', 3)._repr_html_()}", "utf-8")
    you = visit()
    you.page.goto(file.as_uri())
    cell = you.page.frame_locator("iframe")
    for label, number in (("Chance", "9/1024"), ("Trials", "398")):
        cell.get_by_role("textbox", name=label).fill(number)
        you.press("Enter")
    expect(cell.locator(".pf-feedback")).to_have_attribute("data-tone", "good")
    expect(cell.get_by_role("button", name="Another one")).to_be_hidden()


@pytest.mark.parametrize("paper", ["A4", "Letter"])
def test_a_worksheet_prints_on_three_pages_and_its_key_on_one(visit, paper):
    page = visit().page

    def pages():
        return len(re.findall(rb"/Type\s*/Page\b", page.pdf(format=paper)))

    for seed in range(7):
        page.set_content(worksheet_html(seed))
        assert pages() == 4
        page.locator(".key").evaluate("(key) => key.remove()")
        assert pages() == 3
