"""Publishing on a real wiki."""

from dataclasses import dataclass
from pathlib import Path

import pytest

from wikipost.wiki import Wikis
from wikipost.workspace import Workspace

SOURCE = """El '''agua''' del río está fría.<ref>Un libro.</ref> Se usa<ref name=a/> poco.
[[Categoría:Aguas]]"""
POST_EDITS = {
    "El <g0>agua</g0> del río está fría.": "L'<g0>aigua</g0> del riu és freda.",
    "Se usa<x0/> poco.": "Gairebé no es fa servir<x0/> ~~~~",
}
EXPECTED = (
    "L'<nowiki/>'''aigua''' del riu és freda.<ref>Un libro.</ref> "
    "Gairebé no es fa servir<ref name=a/> ~&#126;&#126;&#126;\n[[Categoria:Aigües]]"
)


@dataclass
class Article:
    source: str
    title: str
    project: Path
    translations: dict


@pytest.fixture
def article(request, wikipost, wiki_home, editions, save_translations, tmp_path):
    name = request.node.name.replace("_", " ")
    source, title = f"Fuente {name}", f"Font {name}"
    editions["es"].put({source: SOURCE, "Categoría:Aguas": "[[ca:Categoria:Aigües]]"})
    assert wikipost("prepare", "--pair", "es-ca", source, "--out", "p").code == 0
    save_translations(tmp_path / "p", POST_EDITS | {source: title})
    return Article(source, title, tmp_path / "p", POST_EDITS | {source: title})


@pytest.fixture
def history(editions):
    api = Wikis({"ca": editions["ca"].api}, default_api="").edition("ca").api

    def revisions(title):
        query = {"prop": "revisions", "rvprop": "user|comment|content", "rvslots": "main"}
        page = api.get("query", titles=title, rvlimit=9, **query)["query"]["pages"][0]
        found = page.get("revisions", [])
        return [(each["user"], each["comment"], each["slots"]["main"]["content"]) for each in found]

    return revisions


def collected():
    with Workspace.open() as workspace:
        return len(workspace.store.current("es-ca"))


def test_the_page_is_created_once_and_credits_the_revision(wikipost, article, configure, history):
    configure('[campaigns.es-ca]\nfooter = "{{Traduït de|$language|$title|$revision}}"')
    with Workspace.open() as workspace:
        revision = workspace.wikis.edition("es").latest_revision(article.source)

    first, again = wikipost("publish", "p"), wikipost("publish", "p")

    assert (first.code, again.code, again.out) == (0, 0, first.out)
    credit = f"[[:es:Special:Redirect/revision/{revision}|{article.source}]]"
    footer = f"{{{{Traduït de|es|{article.source}|{revision}}}}}"
    assert history(article.title) == [
        ("Volunteer", f"Traduït de {credit} amb Wikipost", f"{EXPECTED}\n{footer}")
    ]
    assert collected() == 3


def test_a_page_is_never_overwritten(wikipost, article, editions, history):
    editions["ca"].put({article.title: "Ja hi era."})
    assert "refused (title-taken)" in wikipost("publish", "p", "--dry-run").out
    assert "already exists" in wikipost("publish", "p").error
    assert [text for _, _, text in history(article.title)] == ["Ja hi era."]
    assert collected() == 3


def test_changes_on_the_wikis_are_found(wikipost, article, editions, history):
    editions["es"].put({article.source: "Otra cosa. [[ca:Una altra traducció]]"})
    editions["ca"].put({"Una altra traducció": "Text."})
    review = wikipost("publish", "p", "--dry-run")
    assert review.code == 1
    assert "warning (source-changed)" in review.out
    assert "target-exists" in wikipost("publish", "p").error
    assert history(article.title) == []


def test_a_draft_goes_under_the_user_and_into_no_category(wikipost, article, history):
    assert wikipost("publish", "p", "--draft", "--title", "esborrany de prova").code == 0
    ((_, _, text),) = history("User:Volunteer/Esborrany de prova")
    assert text == EXPECTED.replace("[[Categoria", "[[:Categoria")


def test_a_dry_run_renders_and_changes_nothing(wikipost, article, history, home):
    result = wikipost("publish", "p", "--dry-run", "--title", "A & B")
    warning, verdict, *_ = result.out.splitlines()
    assert (result.code, verdict) == (0, "“A & B” is ready to publish.")
    # The source uses a reference that it never defines.
    assert warning.startswith("warning (rendering): the wiki shows an error: Error de citació")
    preview = (article.project / "preview.html").read_text("utf-8")
    assert "L'<b>aigua</b> del riu" in preview
    assert "A &amp; B" in preview
    assert "<ref" not in preview
    assert history("A & B") == []
    assert not (home / "wikipost.db").exists()


def test_a_lost_reference_is_refused_until_accepted(wikipost, article, save_translations, history):
    save_translations(article.project, article.translations | {"Se usa<x0/> poco.": "Poc usada."})
    error = wikipost("publish", "p").error
    assert "segment 3: <x0/> is missing (reference)" in error
    assert "--accept lost-tags" in error
    assert "--accept takes" in wikipost("publish", "p", "--accept", "unedited").error
    assert history(article.title) == []
    assert wikipost("publish", "p", "--accept", "lost-tags").code == 0
    assert "Poc usada.\n" in history(article.title)[0][2]


def test_bad_titles_and_accounts_get_one_message(wikipost, article, monkeypatch):
    assert "no page can have" in wikipost("publish", "p", "--title", "A [b]").error
    assert "not the title of an article" in wikipost("publish", "p", "--title", "Plantilla:A").error
    monkeypatch.setenv("WIKIPOST_WIKI_PASSWORD", "not-the-password")
    assert "not-the-password" not in wikipost("publish", "p").error
    monkeypatch.delenv("WIKIPOST_WIKI_PASSWORD")
    monkeypatch.delenv("WIKIPOST_WIKI_USER")
    assert "needs your account" in wikipost("publish", "p").error


def test_segments_are_left_out_by_a_mark_or_by_a_flag(
    wikipost, article, save_translations, history
):
    first, second = POST_EDITS
    expected = (
        "L'<nowiki/>'''aigua''' del riu és freda.<ref>Un libro.</ref>\n\n[[Categoria:Aigües]]"
    )
    save_translations(article.project, {article.source: article.title})
    assert "no text is confirmed" in wikipost("publish", "p", "--leave-out").error

    save_translations(article.project, {article.source: article.title, first: POST_EDITS[first]})
    assert "add --leave-out" in wikipost("publish", "p").error
    assert wikipost("publish", "p", "--leave-out", "--dry-run").code == 0
    assert (article.project / "preview.wiki").read_text("utf-8") == expected + "\n"

    save_translations(article.project, article.translations | {second: "<omit>"})
    assert wikipost("publish", "p").code == 0
    assert history(article.title)[0][2] == expected
    assert collected() == 2


def test_a_wiki_that_does_not_capitalise_gets_the_title_as_typed(
    wikipost, wiki_home, editions, save_translations, history, tmp_path
):
    editions["es"].put({"Minúscula": SOURCE})
    with editions["ca"].configured("$wgCapitalLinkOverrides[NS_MAIN] = false;"):
        assert wikipost("prepare", "--pair", "es-ca", "Minúscula", "--out", "p").code == 0
        save_translations(tmp_path / "p", POST_EDITS | {"Minúscula": "minúscula"})
        assert wikipost("publish", "p").code == 0
        assert (len(history("minúscula")), history("Minúscula")) == (1, [])
