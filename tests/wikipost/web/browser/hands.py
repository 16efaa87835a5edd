"""Works the pages with a mouse, with a finger or with the keyboard alone, and reads them."""

from pathlib import Path

import pytest
from playwright.sync_api import expect

AXE = Path(__file__).resolve().parents[4] / "node_modules" / "axe-core" / "axe.min.js"
SCREENS = {
    "mouse": {},
    "phone": {"viewport": {"width": 360, "height": 700}, "has_touch": True, "is_mobile": True},
    "keyboard": {"color_scheme": "dark"},
}
SHORTCUTS = {
    "Undo": "Control+z",
    "Bold": "Control+b",
    "Italics": "Control+i",
    "Link": "Control+k",
    "Cite": "Alt+Shift+R",
    "Leave out": "Alt+Shift+O",
    "Merge": "Alt+Shift+M",
    "Split": "Alt+Shift+S",
    "Add a sentence": "Alt+Shift+A",
    "Add a paragraph": "Alt+Shift+P",
}
# Formatting is written as in wikitext, and a reference as its number in brackets.
AS_WIKITEXT = """(box) => {
    const write = (node) => {
        const { mark, target } = node.dataset ?? {};
        const inner = node.data ?? [...node.childNodes].map(write).join("");
        const signs = { bold: "'''", italics: "''" }[mark] ?? "";
        return mark === "link" ? `[[${target}|${inner}]]` : signs + inner + signs;
    };
    return write(box);
}"""
# In a segment the editor's own keys are quicker, and Tab would take a completion.
WAY_TO = """(goal) => {
    const here = document.activeElement;
    if (goal === here) return [];
    const precedes = (a, b) => a.compareDocumentPosition(b) & Node.DOCUMENT_POSITION_FOLLOWING;
    const isAhead = precedes(here, goal);
    if (!here.matches(".target")) return [isAhead ? "Tab" : "Shift+Tab"];
    if (goal.closest(".bar, #outline")) return ["F10"];
    const boxes = [...document.querySelectorAll(".target")].filter((each) => each.offsetParent);
    const next = boxes[boxes.indexOf(here) + (isAhead ? 1 : -1)];
    const isOnTheWay = next && !(isAhead ? precedes(goal, next) : precedes(next, goal));
    if (isOnTheWay) return [isAhead ? "Alt+ArrowDown" : "Alt+ArrowUp"];
    return isAhead ? ["Escape", "Tab"] : ["Shift+Tab"];
}"""


def box(page, number):
    return page.locator(f"#segment-{number} > .target")


def text(page, number=2):
    return box(page, number).evaluate(AS_WIKITEXT)


def keys(page, *names):
    for name in names:
        page.keyboard.press(name)


def confirm(page):
    """Confirm a segment after five seconds of reading, which only the page's clock waits for."""
    page.evaluate("""() => {
        const now = performance.now.bind(performance);
        performance.now = () => now() + 5000;
    }""")
    page.keyboard.press("Control+Enter")


def serious_faults(page):
    """What axe-core finds. The frame holds the wiki's own HTML, which is not ours to mend."""
    if not AXE.exists():
        pytest.skip("axe-core is not installed: run scripts/setup-js")
    page.evaluate(f"() => {{ if (!window.axe) {{ {AXE.read_text('utf-8')} }} }}")
    found = page.evaluate("axe.run({ iframes: false, resultTypes: ['violations'] })")["violations"]
    return [
        (fault["id"], node["html"][:200], node["failureSummary"])
        for fault in found
        if fault["impact"] in ("serious", "critical")
        for node in fault["nodes"][:3]
    ]


class Hands:
    def __init__(self, page, kind):
        self.page, self.kind = page, kind

    def reach(self, goal):
        expect(goal).to_be_visible()
        element = goal.element_handle()
        for _ in range(200):
            if not (names := element.evaluate(WAY_TO)):
                return
            keys(self.page, *names)
        pytest.fail(f"Two hundred keys do not reach {goal}")

    def use(self, goal, key="Enter"):
        if self.kind == "keyboard":
            self.reach(goal)
            self.page.keyboard.press(key)
        elif self.kind == "phone":
            goal.tap()
        else:
            goal.click()

    def press(self, name, within=None, exact=True):
        self.use((within or self.page).get_by_role("button", name=name, exact=exact).first)

    def follow(self, name):
        with self.page.expect_navigation():
            self.use(self.page.get_by_role("link", name=name, exact=True).first)

    def send(self, name):
        """Press a button that loads a page."""
        with self.page.expect_navigation():
            self.press(name)

    def fill(self, goal, words):
        if self.kind == "keyboard":
            self.reach(goal)
        else:
            self.use(goal)
        self.page.keyboard.press("Control+a")
        self.page.keyboard.insert_text(words)

    def pick(self, search, start, title):
        self.fill(search, start)
        option = self.page.get_by_role("option", name=title, exact=True)
        expect(option).to_be_visible()
        if self.kind != "keyboard":
            return self.use(option)
        while option.get_attribute("aria-selected") != "true":
            self.page.keyboard.press("ArrowDown")
        return self.page.keyboard.press("Enter")

    def choose(self, menu, option):
        if self.kind != "keyboard":
            return menu.select_option(option)
        self.reach(menu)
        self.page.keyboard.type(option)
        return expect(menu).to_have_value(option)

    def enter(self, number):
        """Put the cursor at the end of a segment."""
        goal = box(self.page, number)
        if self.kind == "keyboard":
            self.reach(goal)
        else:
            # A corner, since a reference in the middle would open.
            (goal.tap if self.kind == "phone" else goal.click)(position={"x": 4, "y": 4})
        expect(goal).to_be_focused()
        self.page.keyboard.press("Control+End")

    def jump(self, section):
        self.open(self.page.locator("#outline summary"))
        self.use(self.page.locator("#outline").get_by_role("link", name=section))

    def tool(self, name):
        if self.kind == "keyboard":
            self.page.keyboard.press(SHORTCUTS[name])
        else:
            self.press(name, self.page.get_by_role("toolbar"))

    def confirm(self):
        if self.kind == "keyboard":
            self.page.keyboard.press("Control+Enter")
        else:
            self.use(self.page.locator(".active > .confirm"))

    def confirm_the_rest(self):
        left = self.page.locator(".segment:not(.confirmed, .settled, .out):visible")
        while count := left.count():
            self.confirm()
            assert left.count() < count, self.page.locator(".active .warning").inner_text()

    def open(self, summary):
        if summary.locator("..").get_attribute("open") is None:
            self.use(summary)

    def check_screen(self):
        page = self.page
        assert page.evaluate("document.documentElement.scrollWidth") <= page.viewport_size["width"]
        assert serious_faults(page) == []
