"""A visitor who answers problems, as `Exercise.answer` words the answers."""

from playwright.sync_api import expect

from propfair.practice import KINDS, exercise

_READY = "(label) => document.querySelector('.pf-practicing:not([aria-busy])')?.ariaLabel === label"
_SPOT = """(edge) => {
  const { canvas, graph } = document.querySelector(".pf").instance.player;
  canvas.box.scrollIntoView({ block: "center" });
  const { from, to } = graph.curve(edge, canvas.camera);
  const { left, top } = canvas.box.getBoundingClientRect();
  return [left + (from.x + to.x) / 2, top + (from.y + to.y) / 2];
}"""


class Student:
    """`hands` is "mouse", "touch" or "keyboard"."""

    def __init__(self, visitor, hands="mouse"):
        self.visitor, self.page, self.hands = visitor, visitor.page, hands
        self.feedback, self.mastery = visitor.feedback, self.page.locator(".pf-mastery")

    def open(self, kind, seed):
        self.page.goto(f"{self.visitor.url}/practice?kind={kind}&seed={seed}")
        return self.sees(kind, seed)

    def sees(self, kind, seed):
        self.page.wait_for_function(_READY, arg=f"{KINDS[kind].title}, problem {seed}")
        self.kind, self.exercise = kind, exercise(kind, seed)
        return self.exercise

    def rest(self):
        expect(self.page.locator("[data-test-script-state=running]")).to_have_count(0)

    def ask(self, expression):
        return self.visitor.ask(f"((it) => {expression})(it.player)")

    def use(self, control):
        if self.hands == "keyboard":
            self.tab_to(control)
            self.visitor.press("Space")
        elif self.hands == "touch":
            control.tap()
        else:
            control.click()

    def tab_to(self, control):
        """In a group of radio buttons, Tab reaches one and the arrows the others."""
        way = """(wanted) => {
          const now = document.activeElement;
          if (now === wanted) return "";
          if (wanted.type === "radio" && now.name === wanted.name) return "ArrowDown";
          const isBefore = now.compareDocumentPosition(wanted) & Node.DOCUMENT_POSITION_PRECEDING;
          return isBefore ? "Shift+Tab" : "Tab";
        }"""
        for _ in range(60):
            if not (key := control.evaluate(way)):
                return
            self.visitor.press(key)
        raise AssertionError(f"Tab does not reach {control}")

    def press(self, name):
        self.use(self.visitor.button(name))

    def choose_edges(self, edges):
        graph = self.exercise.graph
        ends = [graph.labeled(edge)[:2] for edge in range(len(graph.edges))]
        for edge in (ends.index(each[:2]) for each in edges):
            if self.hands == "keyboard":
                cursor = self.ask("it.cursor ?? -1")
                self.visitor.press(
                    *["ArrowDown"] * ((edge - cursor) % len(ends) if cursor >= 0 else edge + 1),
                    "Enter",
                )
            elif self.hands == "touch":
                self.page.touchscreen.tap(*self.page.evaluate(_SPOT, edge))
            else:
                self.page.mouse.click(*self.page.evaluate(_SPOT, edge))

    def choose_option(self, name, row=0):
        rows = self.page.locator(".pf-options")
        self.use(rows.nth(row).get_by_role("radio", name=name, exact=True))

    def enter_number(self, number):
        field = self.page.locator(".pf-number input")
        if self.hands == "keyboard":
            expect(field).to_be_visible()
            self.tab_to(field)
        field.fill(str(number))

    def color(self, edges):
        for clause in sorted({color for _, _, color in edges}):
            self.use(self.page.locator(".pf-palette button", has_text=clause))
            self.choose_edges([edge for edge in edges if edge[2] == clause])

    def choose_lines(self, letters):
        for letter in letters:
            self.use(self.page.locator(f".pf-ordering li button:has(b:text-is('{letter}'))"))

    def give(self, answer):
        """Enter an answer to the part that is open, and hand it in."""
        if answer == "none":
            return self.press("There is none")
        if self.kind == "fair":
            sides = {"alpha": "below α", "beta": "above β"}
            fair = answer == "fair"
            self.choose_option("It is fair" if fair else f"{answer[0]} is {sides[answer[1]]}")
        elif self.kind == "proof":
            self.choose_lines(answer)
        elif isinstance(answer, dict):
            for row, value in enumerate(answer.values()):
                self.choose_option(str(value).lower(), row)
        elif not isinstance(answer, list):
            self.enter_number(answer)
        elif self.page.locator(".pf-palette").count():
            self.color(answer)
        else:
            self.choose_edges(answer)
        return self.press("Check")

    def solve(self):
        answer = self.exercise.answer
        for part in answer if self.kind in ("charging", "trials", "gadget") else [answer]:
            self.give(part)
        expect(self.feedback).to_have_attribute("data-tone", "good")
