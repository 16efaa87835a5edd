"""The demo, which takes an article through real MediaWiki, Apertium and OmegaT."""

import os
import re
import subprocess
import sys
from itertools import takewhile
from pathlib import Path

import requests

from sandbox import samples
from sandbox.campaign import SHOWPIECE
from sandbox.client import Client
from sandbox.oauth import Wikipedian
from tests.oauth_fixtures import log_in

ROOT = Path(__file__).resolve().parents[1]
THIS_CLONE = {"PYTHONPATH": f"{ROOT}{os.pathsep}{ROOT / 'scripts'}"}


def test_the_demo_publishes_a_page_and_improves_the_engine(tmp_path):
    finished = subprocess.run(
        [sys.executable, "-m", "sandbox.demo", "--out", tmp_path / "the demo"],
        env=os.environ | THIS_CLONE,
        capture_output=True,
        text=True,
    )
    assert finished.returncode == 0, finished.stderr
    assert "La '''memòria cau''' és una [[Memòria d'ordinador|memòria]] petita" in finished.stdout
    assert "{{Infotaula de concepte\n| camp = [[Arquitectura de computadors]]" in finished.stdout
    ter, bleu = (
        [
            float(score)
            for score in re.search(rf"^{name} +(\S+) +(\S+)", finished.stdout, re.M).groups()
        ]
        for name in ("TER", "BLEU")
    )
    assert ter[1] < ter[0]
    assert bleu[1] > bleu[0]
    for name in ("report.html", "project/omegat.project", "project/preview.html"):
        assert (tmp_path / "the demo" / name).is_file()

    sources, raws, outputs = (
        (tmp_path / "the demo" / f"test.{side}").read_text("utf-8").splitlines()
        for side in ("es", "mt", "out")
    )
    assert sources == [source for source, _ in samples.sentences("held-out")]
    changes = [(raw, output) for raw, output in zip(raws, outputs, strict=True) if raw != output]
    assert re.findall(r"Apertium: +(.*)\n +post-editor: +(.*)", finished.stdout) == changes
    assert "A language model wrote both sides" in finished.stdout


def test_the_demo_does_not_train_on_what_it_is_shown_on():
    held_out = dict(samples.sentences("held-out"))
    assert held_out
    assert not held_out.keys() & dict(samples.sentences("training")).keys()


def publish_as_a_visitor(page, said):
    """Follow the steps that the demo printed, correcting nothing. Returns the page's address."""
    page.goto(re.search(r"Open (\S+)", said)[1])
    log_in(page, Wikipedian(*re.search(r"as (\S+), with the password (\S+)", said).groups()))
    page.get_by_role("link", name="Ciència en català").first.click()
    page.get_by_role("row", name=SHOWPIECE).get_by_role("button", name="Claim").click()
    page.get_by_role("link", name="Open the editor").click()
    page.get_by_role("button", name="Close the tour").click()
    page.locator(".target").nth(1).click()  # The title is a name, and needs no confirming.
    total = int(re.search(r"0 of (\d+)", page.get_by_text("confirmed").first.inner_text())[1])
    for done in range(1, total + 1):
        page.keyboard.press("Control+Enter")
        page.get_by_text(f"{done} of {total} confirmed").wait_for()
    page.get_by_text("Preview and publish").first.click()
    page.get_by_role("button", name="Publish as Visitor").click()
    return page.get_by_role("link", name="See the new page").get_attribute("href")


def test_the_demo_serves_a_campaign_in_which_a_visitor_can_publish(tmp_path, browser):
    command = [sys.executable, "-m", "sandbox.demo", "--serve", "--out", tmp_path / "demo"]
    environment = os.environ | THIS_CLONE
    with subprocess.Popen(command, env=environment, stdout=subprocess.PIPE, text=True) as demo:
        try:
            said = "".join(takewhile(lambda line: "Ctrl+C" not in line, demo.stdout))
            url, key = re.search(r"running at (\S+).*Coordinator's key +(\S+)", said, re.S).groups()
            states = {article["state"] for article in Client(url, key).call("GET /articles")}
            with browser.new_context() as context:
                context.set_default_timeout(60_000)
                address = publish_as_a_visitor(context.new_page(), said)
            published = requests.get(address, {"action": "raw"}, timeout=60).text
        finally:
            demo.terminate()
    assert states == {"open", "claimed", "submitted", "published"}
    assert "'''Santiago Ramón y Cajal''' va ser" in published
    for markup in ("{{Infotaula de persona", "{{Ref-web", "{{Ref-llibre", "|| [[València]] ||"):
        assert markup in published
    assert demo.returncode == 0
