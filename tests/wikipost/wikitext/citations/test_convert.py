"""The templates' data here is model-written."""

import mwparserfromhell
import pytest

from wikipost.wikitext.citations import KnownTemplate, convert, is_citation, wanted_templates


def template(name, source="", params=None, citoid=None):
    data = {"params": params or {}, "maps": {"citoid": citoid} if citoid else {}}
    return KnownTemplate(name, data if params or citoid else {}, frozenset(source.split()))


def run(call, pair="es-ca", counterpart=None, available=(), renamings=None, source=None):
    node = mwparserfromhell.parse(call, skip_style_tags=True).filter_templates()[0]
    parameters = [(str(p.name).strip(), str(p.value)) for p in node.params]
    source_code, target_code = pair.split("-")
    names = wanted_templates(target_code) if available == "all" else available
    return convert(
        source or template(str(node.name).strip()),
        parameters,
        source_code,
        target_code,
        counterpart,
        {name: template(name) for name in names},
        renamings or {},
    )


WEB = "{{cita web|url=http://a.org/?x=1|título=El mar|fechaacceso=2 de mayo de 2010}}"


@pytest.mark.parametrize(
    ("code", "name", "expected"),
    [
        ("es", "Cita web", True),
        ("es", "Cite journal", True),
        ("es", "Harvnp", True),
        ("es", "ISBN", True),
        ("es", "Cita", False),
        ("es", "Cita requerida", False),
        ("en", "Citation", True),
        ("en", "Cite EB1911", True),
        ("en", "Citation needed", False),
        ("en", "Cite needed", False),
        ("en", "Article", False),
        ("fr", "Article", True),
        ("fr", "Citation", False),
        ("ru", "Книга", True),
        ("ru", "Ref-de", False),
        ("nb", "Kilde www", True),
        ("oc", "Cita libro", True),
    ],
)
def test_citations_are_known_by_name(code, name, expected):
    assert is_citation(template(name), code) == expected


def test_citations_are_known_by_their_data():
    assert is_citation(template("Lähde", citoid={"title": "nimeke"}), "fi")
    assert is_citation(template("Cita ley", "título url"), "es")


@pytest.mark.parametrize(
    ("pair", "call", "expected"),
    [
        ("es-ca", WEB, "{{Ref-web |url=http://a.org/?x=1 |títol=El mar |consulta=2 maig 2010}}"),
        (
            "es-eu",
            WEB,
            "{{Erreferentzia |url=http://a.org/?x=1 |izenburua=El mar |sartze-data=2010-05-02}}",
        ),
        (
            "fr-gl",
            "{{Ouvrage|langue=anglais|prénom1=A|nom1=B|titre=T|sous-titre=S|année=2001|passage=4}}",
            "{{Cita libro |idioma=en |apelidos=B |nome=A |título=T: S |ano=2001 |páxinas=4}}",
        ),
        (
            "ru-be",
            "{{Книга|автор=А|заглавие=З|издание=2-е изд|год=1990}}",
            "{{Кніга |аўтар=А |загаловак=З |выданне=2 |год=1990}}",
        ),
        (
            "en-be",
            "{{cite book|last1=A|first1=B|last2=C|first2=D|title=T|date=May 2001}}",
            "{{Кніга |аўтар=A, B; C, D |загаловак=T |год=2001}}",
        ),
        (
            "fr-ca",
            "{{Lien web|titre=T|url=http://a.org|jour=3|mois=2|année=2001}}",
            "{{Ref-web |títol=T |url=http://a.org |data=3 febrer 2001}}",
        ),
        (
            "en-ca",
            "{{cite encyclopedia|title=Sea|encyclopedia=Britannica}}",
            "{{Ref-llibre |capítol=Sea |títol=Britannica}}",
        ),
        (
            "es-ca",
            "{{cita web|url=http://a.org|título=T|editor=El País}}",
            "{{Ref-web |url=http://a.org |títol=T |editor=El País}}",
        ),
        (
            "en-gl",
            "{{cite web|url=http://a.org|title=T|archiveurl=http://b.org/web/20010203/a.org}}",
            "{{Cita web |url=http://a.org |título=T |urlarquivo=http://b.org/web/20010203/a.org"
            " |dataarquivo=3 de febreiro de 2001}}",
        ),
    ],
)
def test_shipped_descriptions_serve_where_both_wikis_are_silent(pair, call, expected):
    converted = run(call, pair, available="all")
    assert (converted.wikitext, converted.left_out) == (expected, ())


def test_citoid_maps_are_joined_between_editions_that_are_not_shipped():
    ours = {"title": "nimeke", "author": [["etu", "suku"], ["etu2", "suku2"]], "runningTime": "aik"}
    theirs = {"title": "cim", "author": [["k1", "v1"], ["k2", "v2"]], "runningTime": "hossz"}
    converted = run(
        "{{Lähde|nimeke=T|suku=A|etu=B|suku2=C|etu2=D|aik=3:10|pvm=2. toukokuuta 2010}}",
        "fi-hu",
        template(
            "Forrás", params={"nap": {"type": "date"}}, citoid={**theirs, "accessDate": "nap"}
        ),
        source=template("Lähde", citoid={**ours, "accessDate": "pvm"}),
    )
    assert converted.wikitext == "{{Forrás |cim=T |v1=A |k1=B |v2=C |k2=D |hossz=3:10}}"
    assert converted.left_out == ("pvm",)


def test_the_wikis_own_data_wins_over_what_is_shipped():
    params = {"titol2": {"aliases": ["title"]}, "url": {}, "vist": {"type": "date"}}
    target = template("Ref-web", params=params, citoid={"accessDate": "vist"})
    assert run(WEB, counterpart=target).wikitext == (
        "{{Ref-web |url=http://a.org/?x=1 |titol2=El mar |vist=2010-05-02}}"
    )


def test_what_the_target_does_not_take_follows_it():
    converted = run(
        "{{cita libro|título=T|capítulo=C|páginas=3-4|doi=10.1/a<b>|cita=Q|color=rojo"
        "|url=//a.org}}",
        counterpart=template("Ref-llibre", "títol url"),
    )
    assert converted.wikitext == (
        "{{Ref-llibre |títol=T |url=//a.org}} «C». p. 3-4."
        " DOI [https://doi.org/10.1/a%3Cb%3E 10.1/a&lt;b>]. «Q»."
    )
    assert converted.left_out == ("color",)


def test_a_name_that_both_templates_have_carries_over():
    converted = run("{{cita libro|título=T|s2cid=5}}", counterpart=template("X", "títol S2CID"))
    assert converted.wikitext == "{{X |títol=T |S2CID=5}}"


def test_a_name_that_means_another_thing_there_does_not():
    converted = run(
        "{{cita web|url=http://a.org|título=T|editor=Ana Gil|editorial=Anaya}}",
        counterpart=template("Ref-web", "url títol editor"),
    )
    assert converted.wikitext.endswith("|editor=Anaya}} Ana Gil (ed.).")


def test_a_template_that_calls_a_module_takes_what_is_shipped():
    assert "|títol=El mar" in run(WEB, counterpart=template("Ref-web", "url")).wikitext


def test_authors_beyond_the_last_place_join_it():
    call = "{{cite book|title=T|last=A|first=a|last2=B|first2=b|author3=C|coauthors=D}}"
    converted = run(call, "en-ca", template("Ref-llibre", "títol cognom nom cognom2 nom2"))
    assert converted.wikitext == "{{Ref-llibre |títol=T |cognom=A |nom=a |cognom2=B, b; C; D}}"


def test_an_authors_page_on_the_source_wiki_is_not_linked():
    converted = run("{{cite book|title=T|last=A|authorlink=A (poet)}}", "en-ca", available="all")
    assert "poet" not in converted.wikitext
    assert converted.left_out == ("authorlink",)


def test_renamings_win():
    call = WEB.replace("}}", "|urlarchivo=http://b.org/c|formato=PDF}}")
    renamings = {"título": "nom", "url": "enllaç", "fechaacceso": "vist", "formato": ""}
    converted = run(call, counterpart=template("Font"), available="all", renamings=renamings)
    assert converted.wikitext == (
        "{{Font |enllaç=http://a.org/?x=1 |nom=El mar |vist=2 maig 2010}}"
        " [http://b.org/c Còpia arxivada]."
    )
    assert converted.left_out == ("formato",)


@pytest.mark.parametrize("available", ["all", ()])
def test_leaving_a_parameter_out_changes_nothing_else(available):
    call = "{{cita web|obra=El Diario|fecha=2010"
    given = {"counterpart": template("Font", "obra"), "available": available}
    converted = run(call + "|cita=Dijo}}", renamings={"cita": ""}, **given)
    assert converted.wikitext == run(call + "}}", **given).wikitext
    assert "cita" in converted.left_out


def test_a_counterpart_that_would_show_an_error_is_passed_over():
    no_title = template("Citar conferència", "autor mes url editor")
    assert run(WEB, counterpart=no_title, available="all").template == "Ref-web"
    no_address = "{{cita web|título=T|isbn=84-8158-266-2}}"
    assert (
        run(no_address, counterpart=template("Ref-web"), available="all").template == "Ref-llibre"
    )
    assert run(no_address, counterpart=template("Ref-web")).template is None


@pytest.mark.parametrize(
    ("call", "expected"),
    [
        (WEB, "«[http://a.org/?x=1 El mar]». Consulta: 2 maig 2010."),
        (
            "{{cita libro|autor=A|título='T'|editorial=E|lugar=L|año=2001|página=5|idioma=en}}",
            "A. ''&#39;T&#39;'' (en anglès). L: E, 2001, p. 5.",
        ),
        (
            "{{cita web|url=http://a.org/a b[1]|título=[PDF] [[M|mar]] {{!}} <nowiki>]</nowiki>}}",
            "«[http://a.org/a%20b%5B1%5D &#91;PDF&#93; mar {{!}} <nowiki>]</nowiki>]».",
        ),
        ("{{cita web|url=www.a.org|título=<!-- none -->}}", "[http://www.a.org a.org]."),
        ("{{cita libro|autor=* A|título=T\n\nU}}", "&#42; A. ''T U''."),
        ("{{Cita DRAE|mar}}", "''DRAE''. mar."),
        ("{{cita web}}", "''web''."),
        ("{{Harvsp|A|B|2001|p=5}}", "A, B 2001, p. 5"),
        ("{{Harv|A|B|C|D|2001a|pp=5-6}}", "(A et al. 2001a, p. 5-6)"),
        ("{{Harvtxt|A|2001|loc=§ 2}}", "A (2001, § 2)"),
        ("{{Harvsp|A|B|C|en prensa}}", "A, B, C en prensa"),
        ("{{ISBN|84-8158-266-2}}", "ISBN [[Special:BookSources/8481582662|84-8158-266-2]]"),
        ("{{doi|10.1/x}}", "DOI [https://doi.org/10.1/x 10.1/x]"),
        (
            "{{Wayback|url=http://a.org|date=20120904233957}}",
            "[https://web.archive.org/web/20120904233957/http://a.org Còpia arxivada]"
            " (4 setembre 2012)",
        ),
    ],
)
def test_with_no_template_the_reference_is_plain(call, expected):
    converted = run(call)
    assert converted.wikitext == expected
    assert (converted.template, converted.left_out) == (None, ())


def test_a_plain_footnote_makes_its_own_ref_and_equal_ones_share_it():
    first, again, other = (run(f"{{{{Harvnp|Gil|2001|p={page}}}}}").wikitext for page in "556")
    assert first.startswith('<ref name="Gil-2001-')
    assert first.endswith(">Gil 2001, p. 5.</ref>")
    assert first == again
    assert first.split(">")[0] != other.split(">")[0]
    several = run("{{sfnm|1a1=A|1y=2001|1p=5|2a1=B|2y=1999}}", "en-ca", available="all")
    assert several.wikitext.endswith(">A 2001, p. 5; B 1999.</ref>")


def test_a_footnote_is_never_swapped_for_a_template_that_makes_none():
    call = "{{Harvnp|1=A=B|2=2001|p=5}}"
    assert run(call, counterpart=template("Sfn")).wikitext == "{{Sfn|1=A=B|2=2001|p=5}}"
    assert run(call, counterpart=template("Harvnb")).wikitext.startswith("<ref")
    assert run("{{sfn|А|2002|с=66}}", "ru-ca", available="all").wikitext == "{{Sfn|А|2002|p=66}}"


def test_an_identifier_keeps_its_counterpart():
    assert run("{{OCLC|1|2}}", counterpart=template("OCLC")).wikitext == "{{OCLC|1}}, {{OCLC|2}}"


@pytest.mark.parametrize(
    "value", ["a|b", "a}}b", "{{a", "a}", "a=b", "[[a|b]] {{c|d}}", "<i>a|b</i>", "[//a.org b|c]"]
)
def test_no_value_breaks_the_call(value):
    parameters = [("título", value), ("editorial", value)]
    converted = convert(
        template("Cita libro"), parameters, "es", "ca", template("Ref-llibre"), {}, {}
    )
    (call,) = mwparserfromhell.parse(converted.wikitext).nodes
    assert [str(parameter.name) for parameter in call.params] == ["títol", "editorial"]
