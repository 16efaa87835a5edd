"""Templates, references, categories and files that two real wikis do not share."""

import json

import pytest

from rbmt import Pair
from sandbox.mediawiki import local_wikis
from sandbox.proxy import proxy_to
from tests.shared_data import SHARED, needs_shared
from wikipost.preparation.adapt import adapt
from wikipost.preparation.mappings import TemplateMapping
from wikipost.settings import CampaignSettings, Settings
from wikipost.wikitext import write_wikitext
from wikipost.workspace import Workspace


def linked(title, body="", code="ca", params=None):
    data = f"<templatedata>{json.dumps({'params': params})}</templatedata>" if params else ""
    namespace = "Plantilla" if code in ("ca", "es") else "Template"
    return f"{body}<noinclude>{data}[[{code}:{namespace}:{title}]]</noinclude>"


def labelled(*labels):
    return {str(number): {"label": label} for number, label in enumerate(labels, 1)}


SPANISH_TEMPLATES = {
    "Ficha de río": linked(
        "Infotaula riu", "{{{longitud}}} {{{país de origen}}} {{{foto}}} {{{z}}}"
    ),
    "Ficha de persona": linked("Infotaula persona", "{{{nombre}}} {{{altura}}}"),
    "Ficha de nave": '{| class="infobox"\n| {{{nombre|}}}\n|}',
    "Marcador": linked("Resultat", "{{{1}}}:{{{2}}}", params=labelled("Ganador", "Perdedor")),
    "Pareja": linked("Parell", "{{{1}}} {{{2}}}"),
    "Medida": linked("Mesura", "{{{1}}} ± {{{error}}}"),
    "Siglo": '<span style="display:none">0</span>siglo&nbsp;{{{1}}}[[Categoría:Con siglo]]',
    "Fecha": linked("Data", "{{{1}}} de {{#switch:{{{2}}}|2=febrero}} de {{{3}}}"),
    "ITA": "[[Archivo:Italia.svg|20px]] [[Italia]]",
    "Bandera": linked("Bandera", "[[Archivo:{{{1}}}.svg|20px]]"),
    "Perfil": "[http://example.org/{{{1}}} {{PAGENAME}}]",
    "En": "(en inglés)",
    "FECHA": linked("Quadre", "{{{a}}} {{{b}}} {{{c}}} {{{d}}}"),
    "Tabla": '{| class="wikitable"\n! Oro',
    "Autoría": '<small class="credit">Foto: {{{1}}}</small>',
    "Ficha de lago": linked("Infotaula llac", "{{{z}}} {{{y}}}"),
    "Etc": "&nbsp;etc.&nbsp;",
    "Sí": 'style="color:green" | Sí',
    "Girar": "transform:rotate({{{1}}}deg)",
    "Ríos": '<div class="navbox">[[Ebro]]</div>',
    "Nowrap": linked("Sense salt", "{{{1}}}"),
    "Homónima": "{{{peso}}} kg",
    "Gemela": "{{{peso}}} kg",
    "NF": "{{ORDENAR:{{{3}}}}}[[Categoría:Nacidos en {{{1}}}]]",
    "AP": "{{{1}}}",
    "Otros usos": linked("Vegeu", "{{{1}}} {{{2}}}"),
    "Aviso raro": linked("Unreferenced", "Aviso", "en") + linked("Avís"),
    "Viene de": linked("Translated page", "Aviso", "en") + linked("Ve de"),
    "Cita requerida": linked("Cal citació", "{{{1|}}}<sup>[cita requerida]</sup>"),
}
CATALAN_TEMPLATES = {
    "Infotaula riu": "{{{a|}}} {{{longitud|}}} {{{país_origen|}}} {{{imatge|{{#property:P18}}}}}",
    "Infotaula persona": "{{{nom|}}} {{{altura|}}}<includeonly>{{#property:P18}}</includeonly>",
    "Resultat": linked("Marcador", "{{{1}}}:{{{2}}}", "es", labelled("Perdedor", "Guanyador")),
    "Infotaula llac": "{{{z}}} {{{y}}}",
    "Parell": "{{{esquerra}}} {{{dreta}}}",
    "Mesura": "{{{1}}}",
    "Data": "{{{1}}}",
    "Bandera": "{{Dades {{{1}}}}}",
    "Dades Itàlia": "I",
    "Sense salt": "{{{1}}}",
    "Homónima": "{{{color}}}",
    "Gemela": "{{{peso}}} kg",
    "AP": "{{{1}}} {{{2|}}}",
    "Vegeu": "{{{1}}} {{{2}}}",
    "Avís": "Avís",
    "Ve de": "Avís",
    "Cal citació": "?",
    "Referències": "<references />",
    "Commonscat": "{{{1|}}}",
    "Quadre": "{{{a}}} {{{b}}} {{{c}}} {{{d}}}",
    "Cens": "{{#tag:ref|Cens}}",
    "Ref-web": "{{{títol}}} {{{url}}} {{{consulta|}}}",
}
SPANISH = {
    "Italia": "[[ca:Itàlia]]",
    "Ebro": "[[ca:Ebre]]",
    "Tajo": "Sin par.",
    "Categoría:Nacidos en 1950": "[[ca:Categoria:Naixements del 1950]]",
    "Categoría:Ríos de Soria": "[[Categoría:Ríos de Castilla]] [[Categoría:Oculta]]",
    "Categoría:Ríos de Castilla": "[[Categoría:Ríos]]",
    "Categoría:Ríos": "[[ca:Categoria:Rius]]",
    "Categoría:Oculta": "__HIDDENCAT__ [[ca:Categoria:Oculta]]",
    "Zorzal": "[[ca:Tord]]",
    "Categoría:Lagos": "Sin par.",
    "Enol": "[[Categoría:Lagos]] [[ca:Enol]]",
    "Ercina": "[[Categoría:Lagos]] [[ca:Ercina]]",
    "Archivo:Local.jpg": "Solo aquí.",
    "Archivo:Doble.jpg": "En las dos.",
}

# Untranslated, so that what the rules do is seen apart from the engine's wording.
CASES = {
    "parameters by name, translation and meaning": (
        "{{Ficha de río|longitud=9|país de origen=X|foto=A.jpg|z=1}}",
        "{{Infotaula riu|longitud=9|país_origen=X|imatge=A.jpg}}",
    ),
    "unnamed parameters by label": ("{{Marcador|3|1}}", "{{Resultat|2=3|1}}"),
    "by position": ("{{Pareja|3|1}}", "{{Parell|esquerra=3|dreta=1}}"),
    "an infobox that Wikidata fills": (
        "{{Ficha de persona\n|nombre=Ana\n}}\nEs.",
        "{{Infotaula persona}}\nEs.",
    ),
    "its sourced values stay": (
        "{{Ficha de persona|nombre=Ana|altura=2<ref>Gil</ref>}}",
        "{{Infotaula persona|altura=2<ref>Gil</ref>}}",
    ),
    "boxes with no counterpart": (
        "{{Ficha de nave\n|nombre=la nave de todos\n}}\n\nEs.\n\n{{Ríos}}\n\nFin.",
        "Es.\n\nFin.",
    ),
    "visible text": (
        "En el {{siglo|XX}}, el {{fecha|4|2|1981}}, en {{ITA}}.",
        "En el siglo&nbsp;XX, el 4 de febrero de 1981, en [[Itàlia|Italia]].",
    ),
    "spaces around it": ("Uno{{etc}} y dos {{etc}}", "Uno etc. y dos etc."),
    "a number with no place": ("Mide {{Medida|5|error=2}} m.", "Mide 5 ± 2 m."),
    "a template that neither wiki has": ("Mide {{nada|5|km}} ({{nada}}).", "Mide 5 km."),
    "the page's name": ("* {{Perfil|7}}", "* [http://example.org/7 {{PAGENAME}}]"),
    "a cell": ("{|\n| {{Sí}}\n|}", '{|\n| style="color:green" | Sí\n|}'),
    "an attribute": ('<p style="{{Girar|9}}">A</p>', '<p style="transform:rotate(9deg)">A</p>'),
    "a quotation": ("{{cita|No sé.|Ana}}", "<blockquote>No sé.<br>— Ana</blockquote>"),
    "columns": ("{{Columnas|2|\n* [[Ebro]]\n* {{siglo|I}}\n}}", "* [[Ebre|Ebro]]\n* siglo&nbsp;I"),
    "a framed picture": ("{{Panorama|A.jpg|900px|El río}}", "[[Fitxer:A.jpg|thumb|El río]]"),
    "a flag, and one that the target lacks": (
        "{{Bandera|Italia}} A, {{Bandera|XYZ}} B",
        "{{Bandera|Itàlia}} A, B",
    ),
    "namesakes": ("Son {{Homónima|peso=3}} o {{Gemela|peso=4}}.", "Son 3 kg o {{Gemela|peso=4}}."),
    "birth and death": (
        "{{NF|1950||Gil, Ana}}",
        "{{ORDENA:Gil, Ana}}\n[[Categoria:Naixements del 1950]]",
    ),
    "hatnotes": ("{{AP|Ebro|Tajo}}\n{{AP|Tajo}}\n{{VT|Ebro}}", "{{AP|Ebre}}\n:→ ''[[Ebre]]''"),
    "other uses": ("{{Otros usos|Ebro|el río}}\n{{Otros usos|Tajo|x}}", "{{Vegeu|Ebre|el río}}\n"),
    "sister projects": (
        "{{commonscat|Ebro}}\n{{wikiquote|Ebro}}\n{{wikispecies|Sus}}",
        "{{Commonscat|Ebro}}\n* [[wikispecies:Sus|Wikispecies]]",
    ),
    "banners known by their links": ("{{Aviso raro}}\nEs.\n{{Viene de|en|X}}\n", "Es.\n"),
    "a doubt": ("Es {{cita requerida|muy alto}}.", "Es muy alto{{Cal citació}}."),
    "a list of references": ("{{listaref|2}}", "{{Referències}}"),
    "a list that defines them": (
        "A<ref name=a/>\n{{listaref|refs=<ref name=a>Gil</ref>}}",
        "A<ref name=a/>\n<references>\n<ref name=a>Gil</ref>\n</references>",
    ),
    "a note gets its list": (
        "A{{efn|Casi.}}\n{{listaref}}",
        'A<ref group="lower-alpha">Casi.</ref>\n'
        '{{Referències}}\n<references group="lower-alpha" />',
    ),
    "references in what is left out": (
        '{{Ficha de nave|a=<ref name="a">Gil</ref>|b=<ref>Paz</ref>}}\n'
        "A<ref name=a/> B<ref name=a/>\n{{listaref}}",
        'A<ref name="a">Gil</ref> B<ref name=a/>\n{{Referències}}\n* Paz',
    ),
    "the sourced rows of a box with no counterpart": (
        "{{Ficha de nave\n|nombre=Ana\n|peso=9 t\n|peso_ref=<ref>Gil</ref>\n"
        "|eslora=[[Ebro]]<ref>Paz</ref>\n}}Es.",
        '{| class="wikitable" style="float:right; clear:right; margin-left:1em; max-width:22em"\n'
        "|-\n! Peso\n| 9 t<ref>Gil</ref>\n|-\n! Eslora\n| [[Ebre|Ebro]]<ref>Paz</ref>\n|}\nEs.",
    ),
    "a source for the whole box": (
        "{{Vecinos\n|fuente=<ref>Gil</ref>\n|norte=A\n|sur=B\n|ancho=9em\n}}",
        '{| class="wikitable"\n|-\n! Norte\n| A\n|-\n! Sur\n| B\n'
        "|-\n! Fuente\n| <ref>Gil</ref>\n|}",
    ),
    "a sourced value that is cited elsewhere too": (
        "{{Ficha de nave|peso=9<ref name=a>Gil</ref>}}\nA<ref name=a/>",
        "A<ref name=a>Gil</ref>",
    ),
    "a box with the name of an inline template": (
        "{{FECHA\n|a=1\n|b=2\n|c=3\n|d=4\n}}",
        "{{Quadre\n|a=1\n|b=2\n|c=3\n|d=4\n}}",
    ),
    "a table that the page and a template both open": (
        "{| {{Tabla}}\n|-\n| 1\n|}",
        '{| class="wikitable"\n! Oro\n|-\n| 1\n|}',
    ),
    "a credit written against its caption": (
        "El río{{Autoría|Gil}} y el [[Ebro]]{{Autoría|Paz}}",
        "El río <small>Foto: Gil</small> y el [[Ebre|Ebro]] <small>Foto: Paz</small>",
    ),
    "a name in a box that the article links to": (
        "{{Ficha de lago|z=Italia|y=Ebro}}\n[[Italia]]",
        "{{Infotaula llac|z=Itàlia|y=Ebro}}\n[[Itàlia|Italia]]",
    ),
    "a box takes no bullet": ("* {{commonscat|Ebro}}\n* B", "{{Commonscat|Ebro}}\n* B"),
    "a language with nothing left to describe": (
        "* {{en}} {{wikiquote|Ebro}}\n* {{en}} {{Perfil|7}}",
        "* (en inglés) [http://example.org/7 {{PAGENAME}}]",
    ),
    "a heading over no references": (
        "Es.\n== Referencias ==\n{{listaref}}\n[[Categoría:Ríos]]",
        "Es.\n[[Categoria:Rius]]",
    ),
    "a heading over references that a template makes": (
        "Es.{{Cens}}\n== Referencias ==\n{{listaref}}",
        "Es.{{Cens}}\n== Referencias ==\n{{Referències}}",
    ),
    "the category of its peers": ("[[Categoría:Lagos]]", "[[Categoria:Llacs]]"),
    "links and phrases in a hand-written reference": (
        "A<ref>''[[Ebro]]'' (en inglés), [[Italia]] (en prensa). Consultado el 3 de mayo de 2010."
        "</ref>",
        "A<ref>''[[Ebre|Ebro]]'' (en anglès), [[Itàlia]] (en prensa). Consulta: 3 maig 2010.</ref>",
    ),
    "a citation": (
        "A<ref>{{cita web|título=El río|url=http://example.org}}</ref>",
        "A<ref>{{Ref-web |títol=El río |url=http://example.org}}</ref>",
    ),
    "a reference by a template that neither wiki has": (
        "A<ref>{{Reptiles | género = Natrix |especie=maura|id=a=1}}</ref>",
        "A<ref>Reptiles, Natrix, maura, a=1</ref>",
    ),
    "dates in a hand-written reference": (
        "A<ref>«El 2 de mayo de 1808», 3 de mayo de 2010.</ref>",
        "A<ref>«El 2 de mayo de 1808», 3 maig 2010.</ref>",
    ),
    "the nearest parent": ("[[Categoría:Ríos de Soria|Duero]]", "[[Categoria:Rius|Duero]]"),
    "a parent that is there": (
        "[[Categoría:Ríos de Soria]]\n[[Categoría:Ríos]]",
        "[[Categoria:Rius]]",
    ),
    "files": (
        "[[Archivo:local.jpg|thumb|Pie]]\n[[Archivo:Doble.jpg]]"
        "{{Ficha de río|longitud=9|foto=Local.jpg}}\n"
        "<gallery>\nLocal.jpg|Pie\nOtra.jpg\n</gallery>",
        "[[Fitxer:Doble.jpg]]{{Infotaula riu|longitud=9}}\n<gallery>\nOtra.jpg\n</gallery>",
    ),
    "an image map's areas": (
        "<imagemap>\nA.png\nrect 0 0 1 1 [[Ebro]]\nrect 1 1 2 2 [[Tajo]]\n</imagemap>",
        "<imagemap>\nA.png\nrect 0 0 1 1 [[Ebre]]\n</imagemap>",
    ),
    "sections with nothing left": (
        "Es.\n== Véase también ==\n* [[Tajo]]\n== Más ==\n{{Ríos}}\n[[Categoría:Ríos]]",
        "Es.\n[[Categoria:Rius]]",
    ),
}


@pytest.fixture(scope="module")
def wikis(tmp_path_factory):
    with local_wikis(tmp_path_factory.mktemp("fitting"), ["es", "ca", "en"]) as wikis:
        wikis["es"].put(SPANISH | {f"Template:{k}": v for k, v in SPANISH_TEMPLATES.items()})
        wikis["ca"].put({f"Template:{k}": v for k, v in CATALAN_TEMPLATES.items()})
        wikis["ca"].put({"Fitxer:Doble.jpg": "A les dues."})
        wikis["ca"].put({"Enol": "[[Categoria:Astúries]] [[Categoria:Llacs]]"})
        wikis["ca"].put({"Ercina": "[[Categoria:Llacs]]"})
        yield wikis


def workspace_of(home, apis):
    return Workspace(home, Settings(default_api="", wikis={c: {"api": a} for c, a in apis.items()}))


@pytest.fixture(scope="module")
def adapted(wikis, tmp_path_factory):
    apis = {code: wiki.api for code, wiki in wikis.items()}
    with workspace_of(tmp_path_factory.mktemp("home"), apis) as workspace:
        yield lambda text, pair="es-ca", choices=None: adapt(
            workspace, Pair.parse(pair), CampaignSettings(), text, choices
        )


def written(result):
    return write_wikitext(result.document, {}, result.dialect)


@pytest.mark.parametrize(("wikitext", "expected"), CASES.values(), ids=CASES)
def test_what_is_written(adapted, wikitext, expected):
    assert written(adapted(wikitext)) == expected


def test_a_template_that_stays_as_a_references_words_is_not_said_to_be_left_out(adapted):
    notes = adapted("A<ref>{{Reptiles|especie=maura}}</ref>").notes
    assert [(note.kind, note.subject) for note in notes] == [("text", "Reptiles")]


def test_what_is_left_out_is_listed_and_is_no_segment(adapted):
    result = adapted(
        "{{Ficha de nave|pie=La nave}}\n{{Ficha de río|longitud=9|z=un dato más}}\n"
        "[[Archivo:Local.jpg|thumb|Pie]]\nDel {{siglo|XX}}, con {{nowrap|3 museos}}.\n"
        "[[Categoría:Ríos de Soria]]"
    )
    assert [str(each.source) for each in result.document.segments] == [
        "Del siglo\xa0XX, con <g0>3 museos</g0>."
    ]
    assert "{{Sense salt|3 museos}}" in written(result)
    assert [note.message for note in result.notes] == [
        "{{Ficha de nave}} has no counterpart that fits, and was left out",
        "{{Infotaula riu}} has no place for these, which were left out: z",
        "The file Local.jpg is only on the source wiki, and was left out",
        "{{Siglo}} was replaced by plain wikitext",
        "Categoría:Ríos de Soria has no counterpart, so Categoria:Rius stands in for it",
    ]


@pytest.mark.parametrize(
    ("wikitext", "key", "name", "expected"),
    [
        ("{{Gemela|peso=9}}", "peso", None, "{{Gemela}}"),
        ("{{Pareja|A|B}}", "1", None, "{{Parell|dreta=B}}"),
        ("{{Ficha de nave|a=1|b=2}}", "a", "Desconeguda", "{{Desconeguda|b=2}}"),
        (
            "{{Ficha de río|longitud=9<ref>Gil</ref>}}\n{{listaref}}",
            "longitud",
            None,
            "{{Infotaula riu}}\n{{Referències}}\n* Gil",
        ),
        (
            "{{cita web|título=T|url=http://example.org|fechaacceso=2010}}",
            "fechaacceso",
            None,
            "{{Ref-web |títol=T |url=http://example.org}}",
        ),
    ],
)
def test_a_parameter_mapped_to_no_name_is_left_out(adapted, wikitext, key, name, expected):
    template = wikitext[2:].partition("|")[0].capitalize()
    result = adapted(wikitext, choices={template: TemplateMapping(name=name, parameters={key: ""})})
    assert written(result) == expected
    assert key in [note.detail for note in result.notes]


def test_a_closing_heading_takes_the_target_editions_wording(adapted):
    result = adapted("== See also ==\nB.", "en-es")
    assert written(result) == "== Véase también ==\nB."
    # The engine gets this one right, so it stays a segment.
    assert adapted("== Referencias ==\nA.").document.segments[0].source.text == "Referencias"


def test_a_word_of_a_heading_is_looked_up_as_a_title(adapted):
    assert adapted("== El zorzal ==\nEs.").names == {"zorzal": "Tord"}


def test_requests_do_not_grow_with_the_templates(wikis, tmp_path):
    def requests(count):
        text = " ".join(
            f"{{{{siglo|{n}}}}} {{{{Otra {n}}}}} [[Categoría:{n}]]" for n in range(count)
        )
        with (
            proxy_to(wikis["es"].url) as proxy,
            workspace_of(tmp_path, {"es": proxy.api, "ca": wikis["ca"].api}) as workspace,
        ):
            adapt(workspace, Pair.parse("es-ca"), CampaignSettings(), text)
            return len(proxy.requests)

    assert requests(20) == requests(1)


@needs_shared
def test_a_real_infobox_takes_the_real_parameters_of_its_counterpart(wikis, adapted):
    data = json.loads((SHARED / "data/templatedata.json").read_text("utf-8"))
    for code, title, other in (
        ("en", "Template:Infobox album", ("Ficha de álbum", "", "es")),
        ("es", "Plantilla:Ficha de álbum", ("Infobox album", "", "en")),
    ):
        wikis[code].put({title: linked(*other, data[code][title]["params"])})
    ours = "name type artist cover released recorded genre length label producer prev_title studio"
    theirs = "nombre tipo artista carátula publicación grabación género duración discográfica"
    theirs += " productor anterior"
    call = "".join(f"|{name}={number}" for number, name in enumerate(ours.split()))
    expected = "".join(f"|{name}={number}" for number, name in enumerate(theirs.split()))
    result = adapted("{{Infobox album" + call + "}}", "en-es")
    assert written(result) == "{{Ficha de álbum" + expected + "}}"
