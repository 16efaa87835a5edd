"""Times typing in the editor, beside a page of bare editable paragraphs, in one Chromium.

A real server has the es-ca post-editor in service, so marks and completions are drawn too.
The pages take turns, and the same words are typed at the end of a sentence in the middle of each.
"""

import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from html import escape
from pathlib import Path
from statistics import median, quantiles
from tempfile import TemporaryDirectory

from playwright.sync_api import BrowserContext, Locator, Page, expect, sync_playwright

from benchmarks.arguments import command_line
from benchmarks.data_folder import DataFolder
from benchmarks.load import prose, served
from benchmarks.load_store import add_articles, trained_home
from benchmarks.tables import heading, show

SIZES = (10, 200)
ROUNDS = 5
WORDS = " i després van tornar a la ciutat amb els fitxers nous"
MILLISECONDS_BETWEEN_KEYS = 120

# A message that is posted as a frame begins is delivered once that frame is painted.
_STOPWATCH = """() => {
    window.waits = [];
    addEventListener("keydown", ({ timeStamp }) => requestAnimationFrame(() => {
        const { port1, port2 } = new MessageChannel();
        port1.onmessage = () => waits.push(performance.now() - timeStamp);
        port2.postMessage(null);
    }), true);
}"""


@dataclass
class Typist:
    name: str
    page: Page
    boxes: Locator
    waits: list[float] = field(default_factory=list)
    work: list[float] = field(default_factory=list)

    def __post_init__(self) -> None:
        self.page.evaluate(_STOPWATCH)
        self._tools = self.page.context.new_cdp_session(self.page)
        self._tools.send("Performance.enable", {"timeDomain": "threadTicks"})

    def type(self, turn: int) -> None:
        box = self.boxes.nth(self.boxes.count() // 2 + turn - ROUNDS // 2)
        self.page.bring_to_front()
        box.click()
        self.page.keyboard.press("Control+End")
        self.page.wait_for_timeout(1000)  # The segment's help arrives, as it does while one reads.
        self.page.evaluate("waits.length = 0")
        before = self._busy_seconds()
        self.page.keyboard.type(WORDS, delay=MILLISECONDS_BETWEEN_KEYS)
        self.work.append((self._busy_seconds() - before) * 1000 / len(WORDS))
        self.waits += self.page.evaluate("waits")
        expect(box).to_contain_text(WORDS)

    def figures(self) -> tuple[float, float, float]:
        return median(self.waits), quantiles(self.waits, n=20)[-1], median(self.work)

    def _busy_seconds(self) -> float:
        metrics = self._tools.send("Performance.getMetrics")["metrics"]
        return float(next(each["value"] for each in metrics if each["name"] == "TaskDuration"))


@contextmanager
def chromium(url: str, key: str) -> Iterator[BrowserContext]:
    program = shutil.which("chromium") or shutil.which("chromium-browser")
    if not program:
        raise SystemExit("Chromium is not installed. Run scripts/setup --dev.")
    offline = "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=program, args=[offline])
        context = browser.new_context(base_url=url)
        assert context.request.post("/api/v1/session", data={"key": key}).ok
        yield context


def editor(context: BrowserContext, article: int, size: int) -> Typist:
    page = context.new_page()
    page.goto(f"/articles/{article}/edit#tour")
    page.get_by_role("button", name="Close the tour").click()
    expect(page.locator(".target")).to_have_count(size)
    return Typist(f"The editor, {size} segments", page, page.locator(".target"))


def bare(context: BrowserContext, sentences: list[str]) -> Typist:
    page = context.new_page()
    page.set_content("".join(f"<p contenteditable>{escape(each)}</p>" for each in sentences))
    return Typist(f"Bare `contenteditable`, {len(sentences)} paragraphs", page, page.locator("p"))


def measure(home: Path, data: DataFolder) -> None:
    # An article's title is its first segment.
    texts = [[f"{each}." for each in prose(data)[: size - 1]] for size in SIZES]
    with (
        served(home, lambda workspace: add_articles(workspace, texts)) as (server, member),
        chromium(server.url, member.key) as context,
    ):
        editors = []
        for article, size in enumerate(SIZES, 1):
            member.call(f"POST /articles/{article}/claim")
            editors.append(editor(context, article, size))
        peer = bare(context, editors[-1].boxes.all_inner_texts())
        for turn in range(ROUNDS):
            for typist in (peer, *editors):
                typist.type(turn)
    heading("Page", "Key to paint, median ms", "Ratio", "p95, ms", "Ratio", "Work, ms", "Ratio")
    for typist in (peer, *editors):
        pairs = zip(typist.figures(), peer.figures(), strict=True)
        show(typist.name, *(f"{cell:.1f}" for own, its in pairs for cell in (own, own / its)))


def main() -> None:
    data = command_line(__doc__).parse_args().data
    data.files("es-ca/stream")  # If it is missing, say so before training.
    with TemporaryDirectory() as temporary:
        measure(trained_home(Path(temporary), data), data)


if __name__ == "__main__":
    main()
