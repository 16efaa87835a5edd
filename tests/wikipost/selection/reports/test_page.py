"""The HTML report, in a real browser."""

import pytest

from wikipost.selection import reports


@pytest.fixture
def report(selection, tmp_path):
    reports.save(selection, tmp_path / "report.html")
    return (tmp_path / "report.html").as_uri()


@pytest.fixture
def page(browser, report):
    with browser.new_context(offline=True) as context:
        page = context.new_page()
        page.goto(report)
        yield page


def initials(page):
    titles = page.locator("tbody tr:visible td:first-child > a").all_inner_texts()
    return "".join(title[0] for title in titles)


def test_it_loads_nothing_else_and_runs_nothing_that_a_user_wrote(page, report):
    requests, errors = [], []
    page.on("request", lambda request: requests.append(request.url))
    page.on("pageerror", lambda error: errors.append(error))

    page.reload()

    assert (requests, errors) == ([report], [])
    assert page.title() == "Articles to translate from es to eu"
    assert "<script>" in page.locator(".remark").inner_text()


def test_the_keyboard_sorts_numbers_as_numbers(page):
    page.get_by_role("button", name="Title (es)").focus()
    page.keyboard.press("Tab")

    page.keyboard.press("Enter")
    assert initials(page) == "=ZLÁ"
    page.keyboard.press("Space")
    assert initials(page) == "ÁLZ="
    assert page.locator("[aria-sort=descending]").all_inner_texts() == ["Bytes (es)"]


def test_titles_sort_by_letter_and_unknown_values_stay_last(page):
    page.get_by_role("button", name="Title (es)").click()
    assert initials(page) == "=ÁLZ"
    page.get_by_role("button", name="Words").click()
    assert initials(page) == "=ZÁL"
    page.get_by_role("button", name="Words").click()
    assert initials(page) == "ÁZ=L"


def test_finding_a_title_ignores_accents(page):
    page.get_by_label("Find a title").fill("zoca")

    assert initials(page) == "Z"
    assert page.get_by_role("status").inner_text() == "Showing 1 of 4."


def test_the_totals_and_charts_add_up(page):
    effort, fates = page.locator("figure").all()

    assert page.locator(".totals dd").all_inner_texts() == ["4", "2,000", "2 h 24 min", "97.6%"]
    assert effort.locator("span").all_inner_texts() == ["2", "0", "0", "0", "1", "0"]
    widths = [bar.get_attribute("width") for bar in fates.locator("rect").all()]
    assert widths == ["100.0%", "50.0%", "25.0%"]


def test_on_a_phone_only_the_table_scrolls_sideways(page):
    page.set_viewport_size({"width": 320, "height": 640})

    assert page.evaluate("document.documentElement.scrollWidth") == 320
