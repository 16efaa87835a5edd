"""`wikipost select`, from the command line to real wikis and a real engine."""

import json
import subprocess

import pytest

from wikipost.cli import main

IN_ROOT = "[[Categoría:Selección]]"
SPANISH = {
    "Categoría:Selección": "Una categoría. [[Categoría:Selección honda]]",
    "Categoría:Selección media": IN_ROOT,
    "Categoría:Selección honda": "[[Categoría:Selección media]]",
    "Categoría:Selección vacía": "Nada.",
    "Categoría:Selección antigua": "#REDIRECT [[:Categoría:Selección]]",
    "Ábaco viejo": f"Es una herramienta para contar. {IN_ROOT} [[ca:Àbac vell]] [[en:Old abacus]]",
    "Zumbador": f"{'El zumbador frobnica los xyzzys. ' * 9} {IN_ROOT} [[ca:Brunzidor antic]]",
    "Ventana nueva": f"La ventana es nueva y grande. {IN_ROOT}",
    "Unixoide": f"Un sistema grande. {IN_ROOT} [[ca:Unixoide perdut]] [[eu:Unixoide galdua]]",
    "Ya traducido": f"Texto. {IN_ROOT} [[ca:Àbac vell]] [[eu:Itzulita]]",
    "Muy largo": f"{'Texto. ' * 5000} {IN_ROOT}",
    "Atajo": f"#REDIRECT [[Fuera de la selección]] {IN_ROOT}",
    "Fuera de la selección": "Texto.",
    "Bus (varios)": f"__DISAMBIG__ {IN_ROOT}",
    "Lista de buses": f"* Uno {IN_ROOT}",
    "Plantilla:Seleccionada": IN_ROOT,
    "Nivel medio": "Texto. [[Categoría:Selección media]] [[Categoría:Selección sin página]]",
    "Nivel hondo": "Texto. [[Categoría:Selección honda]] [[Categoría:Selección media]]",
    "Nivel último": "Texto. [[Categoría:Selección honda]]",
}
CATALAN = {
    "Àbac vell": "Una eina per comptar.",
    "Brunzidor antic": "#REDIRECT [[Brunzidor]]",
    "Brunzidor": "Brunz.",
    "Finestra nova": "Una finestra.",
}
ROOT = ("--from", "es", "--to", "eu", "--category", "Selección")


@pytest.fixture(scope="module", autouse=True)
def sample(editions):
    editions["es"].put(SPANISH)
    editions["ca"].put(CATALAN)
    editions["eu"].put({"Itzulita": "Testua.", "Unixoide": "Sistema bat."})
    editions["en"].put({"Old abacus": "A tool."})


@pytest.fixture
def run(wiki_home, capsys):
    def run(*arguments):
        with pytest.raises(SystemExit) as stopped:
            main(["select", *map(str, arguments)])
        return subprocess.CompletedProcess(arguments, stopped.value.code, *capsys.readouterr())

    return run


@pytest.fixture
def report(run):
    def report(*arguments, score=False):
        done = run(*arguments, "--format=json", "--score" if score else "--no-score")
        assert done.returncode == 0, done.stderr
        return json.loads(done.stdout)

    return report


def titles(report):
    return [article["title"] for article in report["articles"]]


def by_title(report):
    return {article["title"]: article for article in report["articles"]}


def test_every_page_is_selected_or_accounted_for(report):
    found = report(*ROOT, "--also-in", "ca")

    assert titles(found) == ["Ábaco viejo", "Zumbador"]
    assert {reason: sorted(pages) for reason, pages in found["left_out"].items()} == {
        "redirect": ["Atajo"],
        "disambiguation": ["Bus (varios)"],
        "list": ["Lista de buses"],
        "too_large": ["Muy largo"],
        "in_target": ["Ya traducido"],
        "not_in_reference": ["Unixoide", "Ventana nueva"],
    }


def test_each_edition_gives_its_title_and_size_through_redirects(report):
    article = by_title(report(*ROOT, "--also-in", "ca"))["Zumbador"]

    assert {code: (page["title"], page["size"]) for code, page in article["pages"].items()} == {
        "es": ("Zumbador", len(SPANISH["Zumbador"].encode())),
        "ca": ("Brunzidor", len("Brunz.")),
    }
    assert article["editions"] == 2


def test_every_reference_must_have_the_article_however_its_code_is_written(report):
    codes = ["--from=spa", "--to=EU", "--also-in=ca_ES", "--also-in=en-US", "--also-in=cat"]

    found = report(*codes, "--category=Selección")

    assert (found["references"], titles(found)) == (["ca", "en"], ["Ábaco viejo"])


def test_the_size_limit_is_inclusive(report):
    size = len(SPANISH["Zumbador"].encode())

    assert "Zumbador" in titles(report(*ROOT, "--max-bytes", size))
    assert "Zumbador" not in titles(report(*ROOT, "--max-bytes", size - 1))


@pytest.mark.parametrize(
    ("depth", "levels", "not_searched"),
    [(0, [], 1), (1, ["hondo", "medio"], 1), (99, ["hondo", "medio", "último"], 0)],
)
def test_subcategories_are_searched_to_a_depth_around_a_cycle(report, depth, levels, not_searched):
    found = report(*ROOT, "--depth", depth)

    assert [t.removeprefix("Nivel ") for t in titles(found) if t.startswith("Nivel")] == levels
    assert found["subcategories_not_searched"] == not_searched


@pytest.mark.parametrize(
    ("name", "category"),
    [
        ("categoría:selección_media", "Selección media"),
        ("Category:Selección", "Selección"),
        ("Selección antigua", "Selección"),
        ("Selección sin página", "Selección sin página"),
        ("Selección vacía", "Selección vacía"),
    ],
)
def test_a_category_is_found_by_any_of_its_names(report, name, category):
    assert report(*ROOT, "--category", name)["category"] == f"Categoría:{category}"


@pytest.mark.parametrize(
    ("kind", "title"),
    [
        ("redirects", "Fuera de la selección"),
        ("lists", "Lista de buses"),
        ("disambiguations", "Bus (varios)"),
    ],
)
def test_other_kinds_of_page_can_be_included(report, kind, title):
    assert set(titles(report(*ROOT, "--include", kind))) - set(titles(report(*ROOT))) == {title}


def test_a_list_of_titles_as_an_editor_saves_it(report, tmp_path):
    lines = [" zumbador ", "", "Atajo", "Zumbador", "Ya traducido", "No existe", "a|b"]
    (tmp_path / "titles.txt").write_text("\r\n".join(lines), encoding="utf-16")

    found = report("--from=es", "--to=eu", "--titles", tmp_path / "titles.txt")

    assert titles(found) == ["Zumbador", "Fuera de la selección"]
    assert found["unknown_titles"] == ["No existe", "a|b"]


def test_an_unlinked_namesake_and_a_broken_link_are_flagged(report):
    articles = by_title(report(*ROOT))

    assert articles["Unixoide"]["namesake"]["title"] == "Unixoide"
    assert articles["Unixoide"]["broken_link"] == "Unixoide galdua"
    assert articles["Zumbador"]["namesake"] is None


def test_a_namesake_is_also_sought_under_the_engines_title(report):
    articles = by_title(report(*ROOT, "--to=ca", score=True))

    assert articles["Ventana nueva"]["namesake"]["title"] == "Finestra nova"


def test_scores_come_from_the_prose_and_the_engine(report):
    articles = by_title(report(*ROOT, "--to=ca", "--max-bytes=400", score=True))
    window = articles["Ventana nueva"]

    assert (window["words"], window["coverage"]) == (6, 1.0)
    assert window["minutes"] > 0
    values = [article["training_value"] for article in articles.values()]
    assert 0 <= min(values) < max(values) == 1


def test_without_an_engine_only_coverage_is_missing(run):
    done = run(*ROOT, "--format=json", "--sort=effort", "--reverse", "--limit=1")

    (article,) = json.loads(done.stdout)["articles"]
    assert (article["title"], article["words"], article["coverage"]) == ("Zumbador", 45, None)
    assert "Coverage was not measured" in done.stderr


@pytest.mark.parametrize(
    ("options", "initials"),
    [
        ([], "ÁUZV"),
        (["--sort=title"], "ÁUVZ"),
        (["--sort=size", "--reverse", "--limit=2"], "ZÁ"),
        (["--also-in=ca", "--sort=size:ca"], "ZÁ"),
    ],
)
def test_sorting(report, options, initials):
    assert "".join(title[0] for title in titles(report(*ROOT, *options))) == initials


def test_the_table_goes_to_stdout_and_everything_else_to_stderr(run):
    done = run(*ROOT, "--also-in=ca", "--no-score")

    assert [line.split()[0] for line in done.stdout.splitlines()[2:]] == ["Ábaco", "Zumbador"]
    assert "Listing the category" in done.stderr
    assert "Selected 2 of 9 pages" in done.stderr
    assert "Not searched: 1 subcategory" in done.stderr


def test_a_report_goes_to_a_file(run, tmp_path):
    done = run(*ROOT, "--no-score", "--out", tmp_path / "plan.html")

    assert (done.returncode, done.stdout) == (0, "")
    assert (tmp_path / "plan.html").read_text(encoding="utf-8").startswith("<!doctype html>")


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--category=Seleccion"], "the es wiki has no category 'Seleccion'"),
        (["--category=Zumbador"], "has no category"),
        (["--category=a|Categoría:Selección"], "has no category"),
        (["--category="], "has no category"),
        (["--to=fr"], "no wiki is configured for fr"),
        (["--to=Basque!"], "not a language code"),
        (["--also-in=eus"], "eu is the target"),
        (["--sort=size:fr"], "cannot sort by 'size:fr'; choose from title:es, size:es, editions"),
        (["--sort=effort", "--no-score"], "without scoring"),
    ],
)
def test_bad_input_gets_one_message_and_no_report(run, tmp_path, options, message):
    done = run(*ROOT, *options, "--out", tmp_path / "plan.html")

    assert done.returncode != 0
    (line,) = done.stderr.splitlines()
    assert message in line
    assert not (tmp_path / "plan.html").exists()


def test_an_unreachable_target_is_reported_before_any_listing(run, wiki_home, editions, closed_api):
    settings = wiki_home / "wikipost.toml"
    settings.write_text(settings.read_text().replace(editions["eu"].api, closed_api))

    done = run(*ROOT)

    assert done.returncode != 0
    (line,) = done.stderr.splitlines()
    assert f"cannot reach the eu wiki at {closed_api}" in line


def test_a_target_that_the_source_cannot_link_to_is_refused(run, wiki_home, editions):
    with (wiki_home / "wikipost.toml").open("a") as settings:
        settings.write(f'[wikis.oc]\napi = "{editions["ca"].api}"\n')

    assert "the es wiki cannot link to oc" in run(*ROOT, "--to=oc").stderr


def test_a_report_with_nowhere_to_go_is_refused_before_the_work(run, tmp_path):
    done = run(*ROOT, "--out", tmp_path / "missing" / "plan.html")

    assert done.returncode == 2
    assert "Listing" not in done.stderr


def test_a_category_or_titles_must_be_given(run):
    assert "either --category or --titles" in run("--from=es", "--to=eu").stderr
