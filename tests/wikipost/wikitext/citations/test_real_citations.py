"""Every citation in the real articles, converted for each target."""

import html
import re
from urllib.parse import unquote

import lxml.html
import mwparserfromhell
import pytest

from tests.shared_data import needs_shared
from tests.wikipost.wikitext.citations.real_citations import known, real_citations
from wikipost.settings import Settings
from wikipost.wikitext.citations import KnownTemplate, convert, wanted_templates
from wikipost.workspace import Workspace

pytestmark = needs_shared

# Listed apart from the shipped descriptions, so that a gap in those shows.
VITAL = re.compile(
    r"""(
      title|t[ií]tulo|títol|titre|sous-titre|tittel|titel|izenburua|заглавие|chapter|capítulo
    | authors?|autor(es)?|auteur|forfatter|egilea|автор|last|first|apellidos?|nombre|nom|prénom
    | abizena|izena|último|primeiro|etternavn|fornavn|editor(-last|-first)?|publisher|editorial
    | .*url|url.*ar(ch|qu)ivo|lire\ en\ ligne|présentation\ en\ ligne|online|doi|isbn|quote
    )\d*""",
    re.X | re.I,
)
NOT_ADDRESSES = {"deadurl", "dead-url"}
FOREIGN_MONTH = re.compile(r"\b(January|February|July|August|enero|febrero|julio|juillet)\b")


def letters(wikitext):
    text = re.sub(r"<!--.*?-->|\[\[[^|\]]*\|", "", wikitext, flags=re.S)
    return re.sub(r"\W", "", html.unescape(unquote(text)))


def converted_for(target, available):
    for code, template, parameters in real_citations():
        yield parameters, convert(template, parameters, code, target, None, available, {})


def check_nothing_vital_is_lost(parameters, converted):
    shown = letters(converted.wikitext)
    for name, value in parameters:
        if VITAL.fullmatch(name) and name not in NOT_ADDRESSES:
            assert letters(value) in shown, (name, converted)


@pytest.mark.parametrize("target", ["ca", "eu", "gl", "be", "oc"])
def test_no_title_author_or_address_is_lost(target):
    available = {name: KnownTemplate(name, {}, frozenset()) for name in wanted_templates(target)}
    assert len(real_citations()) > 900
    for parameters, converted in converted_for(target, available):
        check_nothing_vital_is_lost(parameters, converted)
        for date in re.findall(r"\|(?:\w*dat[ae]\w*|consulta)=([^|}]*)", converted.wikitext):
            assert not FOREIGN_MONTH.search(date), converted


@pytest.mark.parametrize(("code", "name"), [("fr", "Lien web"), ("en", "Cite journal")])
def test_only_parameters_in_the_targets_real_template_data_are_written(code, name):
    target = known(code, name)
    for source_code, template, parameters in real_citations()[::5]:
        converted = convert(template, parameters, source_code, code, target, {}, {})
        if converted.template and converted.wikitext.count(f"{{{{{name} ") == 1:
            check_nothing_vital_is_lost(parameters, converted)
            call = mwparserfromhell.parse(converted.wikitext, skip_style_tags=True).nodes[0]
            written = [str(parameter.name) for parameter in call.params]
            assert set(written) <= set(target.data["params"])
            assert len(written) == len(set(written))


def test_mediawiki_shows_plain_references_without_stray_markup(editions, tmp_path):
    references = [c.wikitext for _, c in converted_for("ca", {}) if "{{" not in c.wikitext]
    page = "\n".join(f"* {reference}" for reference in references)
    settings = Settings(default_api="", wikis={"ca": {"api": editions["ca"].api}})
    with Workspace(tmp_path, settings) as workspace:
        shown = lxml.html.fromstring(workspace.wikis.edition("ca").render(page, "Citations"))
    items = [item.text_content() for item in shown.xpath("//ul/li")]
    assert len(items) == len(references)
    assert [item for item in items if re.search(r"\[http|\[\[|\]\]|&#|<ref", item)] == []
    assert not shown.xpath('//*[contains(@class, "error")]')
