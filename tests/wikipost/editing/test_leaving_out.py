"""What the page is when some of an article is left out. The samples are model-written."""

import random
import re
from collections import Counter

import pytest

from tests.shared_data import SHARED
from tests.wikipost.editing.support import Article
from wikipost.publishing.publish import Options
from wikipost.wikitext import Dialect
from wikipost.wikitext.footnotes import is_defined, key_of, references_in
from wikipost.wikitext.syntax import parse

SAMPLE = """\
{{Ficha de río
| nombre = Río Claro
| imagen = Claro.jpg
| pie = El río en verano.
| longitud = 12<ref name="mapa">Mapa.</ref>
}}
El '''río''' es corto.<ref name="a">Libro A.</ref> Nace en un [[monte]].<ref name="mapa" />

Riega tres valles. ''Lleva poca agua.''<ref>Libro B.</ref>

== Historia ==
[[Archivo:Puente.jpg|thumb|Un puente viejo.]]
Tuvo un molino.<ref name="a" /> Hubo una riada.<ref name="a" />

=== Puentes ===
* Uno de piedra.
* Otro de hierro.

== Caudal ==
Cambia con el año.
{| class="wikitable"
! Estación del año !! Litros al día
|-
| En invierno || 900
|-
| En verano || 20
|}

== Referencias ==
<references />

[[Categoría:Ríos]]"""
# The two longest would take more time than all the others.
REAL = [p for p in sorted(SHARED.glob("data/wikitext/*/*.wiki")) if p.stat().st_size < 60_000]


@pytest.fixture
def article():
    return Article(SAMPLE).confirm()


def test_with_nothing_left_out_the_page_has_the_shape_of_its_source(article):
    assert article.page.casefold().replace("[[monte|", "[[") == SAMPLE.casefold()
    assert article.findings("left-out") == []


def test_a_sentence_goes_with_its_references_and_its_formatting(article):
    page = article.leave_out("Lleva").page
    assert "\n\nRIEGA TRES VALLES.\n\n== HISTORIA ==" in page
    assert "Libro B" not in page
    (finding,) = article.findings("left-out")
    assert (finding.segment, finding.refuses) == (article.number("Lleva"), False)
    assert article.findings("removed") == []


def test_a_paragraph_goes_and_its_picture_stays(article):
    page = article.leave_out_blocks(holding=["Riega", "Tuvo"]).page
    assert '<ref name="mapa" />\n\n== HISTORIA ==\n[[Archivo:Puente.jpg|thumb|UN PUENTE' in page
    assert "VIEJO.]]\n\n=== PUENTES ===" in page


def test_a_caption_goes_and_its_picture_stays(article):
    assert "[[Archivo:Puente.jpg|thumb]]\nTUVO" in article.leave_out("Un puente").page


def test_a_table_goes_whole(article):
    assert "CAMBIA CON EL AÑO.\n\n== REFERENCIAS" in article.leave_out_blocks("table").page


def test_a_row_goes_with_its_text_and_a_cell_keeps_its_column(article):
    page = article.leave_out("En invierno", "Litros").page
    assert "! ESTACIÓN DEL AÑO !!\n|-\n| EN VERANO || 20\n|}" in page


def test_an_item_goes_with_its_bullet(article):
    assert "=== PUENTES ===\n* OTRO DE HIERRO.\n" in article.leave_out("Uno").page


def test_a_heading_with_nothing_under_it_goes(article):
    page = article.leave_out("Uno", "Otro").page
    assert "PUENTES" not in page
    assert "== HISTORIA ==" in page
    assert [each.segment for each in article.findings("left-out")] == [article.number("Uno")]


def test_a_section_goes_with_its_subsections(article):
    article.leave_out_blocks(holding=["Historia", "Un puente", "Tuvo", "Puentes", "Uno", "Otro"])
    assert "<ref>Libro B.</ref>\n\n== CAUDAL ==" in article.page
    assert [each.message for each in article.findings("left-out")] == [
        "all of “Historia” is left out"
    ]


def test_the_lead_alone_keeps_its_references_and_categories():
    article = Article(SAMPLE).confirm("El río es", "Nace")
    assert article.page.partition("\n}}\n")[2] == (
        "EL '''RÍO''' ES CORTO.<ref name=\"a\">Libro A.</ref> NACE EN UN [[monte|MONTE]]."
        '<ref name="mapa" />\n\n== REFERENCIAS ==\n<references />\n\n[[Categoría:Ríos]]'
    )
    assert "verano" not in article.page


def test_a_named_reference_is_defined_where_it_is_next_used(article):
    page = article.leave_out("El río es").page
    assert 'MOLINO.<ref name="a">Libro A.</ref> HUBO UNA RIADA.<ref name="a" />' in page


def test_a_named_reference_outlives_the_box_that_defined_it(article):
    page = article.leave_out_blocks("template").page
    assert page.startswith("EL '''RÍO'''")
    assert '<ref name="mapa">Mapa.</ref>' in page


def test_a_named_reference_outlives_its_removal_from_a_sentence(article):
    article.write("El río es", "Un riu curt.")
    assert 'MOLINO.<ref name="a">Libro A.</ref>' in article.page
    assert "Libro A." in article.findings("removed")[0].message


def test_references_of_one_name_in_two_groups_are_kept_apart():
    article = Article(
        'Uno.<ref name="a" group="n">Nota.</ref> Dos.<ref name="a">Libro.</ref> '
        'Tres.<ref name="a" group="n" />\n\n<references group="n" />\n<references />'
    )
    assert article.confirm("Dos", "Tres").page.startswith('DOS.<ref name="a">Libro.</ref> TRES.\n')
    assert 'TRES.<ref name="a" group="n">NOTA.</ref>' in article.confirm("Nota").page


def test_a_sentence_that_loses_its_opening_template_is_not_preformatted():
    article = Article("One. {{As of|2010|alt=In that year}} the river was dry.", "en")
    assert article.confirm(3).page == "THE RIVER WAS DRY."


def test_a_listed_reference_that_nothing_uses_goes():
    article = Article(
        "Uno.<ref name=a/> Dos.<ref name=b/>\n\n== Referencias ==\n"
        "<references>\n<ref name=a>A.</ref>\n<ref name=b>B.</ref>\n</references>"
    )
    assert article.confirm("Dos").page == (
        "DOS.<ref name=b/>\n\n== REFERENCIAS ==\n<references>\n<ref name=b>B.</ref>\n</references>"
    )


def test_a_list_of_no_references_goes_with_its_heading():
    article = Article(SAMPLE).confirm("Riega").leave_out_blocks("template")
    assert article.page == "RIEGA TRES VALLES.\n\n[[Categoría:Ríos]]"


def test_nothing_that_is_left_out_teaches(article):
    before = article.taught()
    article.leave_out("Riega").write_tagged("Cambia", " <omit> ")
    assert "omit" not in article.page
    assert {source for source, _ in {*before} ^ {*article.taught()}} == {
        "Riega tres valles.",
        "Cambia con el año.",
    }


def test_a_page_of_nothing_but_names_is_refused():
    article = Article("Es un actor.\n\n* Roman Coppola\n* 1965")
    article.write_tagged(1, "Títol")
    assert [each.refuses for each in article.findings("empty")] == [True]
    assert article.findings("empty", Options(leave_out=True), is_on_server=False)
    assert not article.confirm("Es un").findings("empty")


def test_a_finding_points_to_the_first_segment_that_is_not_confirmed():
    article = Article("Cero.\n\n== Vida ==\nUno. Dos. Tres.\n\n=== Obra ===\nCuatro.\n\nCinco.")
    article.confirm("Cero", "Vida").merge("Uno", "Dos", confirmed=False)
    article.leave_out("Tres", "Obra", "Cuatro").add("Dos", "sentence", "Meva.")
    (finding,) = article.findings("left-out")
    assert finding.segment == article.number("Uno")
    assert finding.message == "segments left out of “Vida”: 6 of 7 (not confirmed)"


def faults_of(wikitext, code):
    """What is unbalanced, and the references that are used but not defined."""
    dialect = Dialect.offline(code)
    references = list(references_in(parse(wikitext, dialect.extension_tags)))
    defined = {key_of(each) for each in references if is_defined(each)}
    faults = Counter({key_of(each) for each in references} - defined)
    text = re.sub(r"<!--.*?-->|<(math|nowiki|pre)\b[^>/]*>.*?</\1>", "", wikitext, flags=re.S)
    pairs = [(r"\{", r"\}"), (r"\[", r"\]"), (r"^[:\s]*\{\|", r"^\s*\|\}(?!\})")]
    pairs += [(rf"<{name}\b[^>]*(?<!/)>", f"</{name}>") for name in ("ref", "small", "div", "span")]
    for opening, closing in pairs:
        counts = [len(re.findall(sign, text, re.M)) for sign in (opening, closing)]
        faults[opening] = abs(counts[0] - counts[1])
    faults["marker"] = len(re.findall("[\ufdd0\ufdd1]", text))
    faults["empty heading"] = len(re.findall(r"^=+\s*=+$", text, re.M))
    faults["bare bullet"] = len(re.findall(r"^[*#]+\s*$", text, re.M))
    faults["preformatted"] = len(
        re.findall(r"^ \S", parse(text, dialect.extension_tags).text, re.M)
    )
    faults["odd quotes"] = sum(len(re.findall("''+", line)) % 2 for line in text.split("\n"))
    return +faults


@pytest.mark.parametrize("path", [None, *REAL], ids=lambda path: path.stem if path else "sample")
def test_whatever_is_left_out_the_wikitext_is_sound(path):
    wikitext, code = (path.read_text("utf-8"), path.parent.name) if path else (SAMPLE, "es")
    article, before = Article(wikitext, code), faults_of(wikitext, code)
    for seed in range(min(4 if path else 60, 1 + 30_000 // len(wikitext))):
        chance = random.Random(seed)
        kept = (0.5, 0.9, 0.15)[seed % 3]
        article.start_again()
        for number in list(article.prepared.indexes)[1:]:
            if chance.random() < kept:
                chance.choice([article.confirm, article.write_tagged])(number)
            elif chance.random() < 0.5:
                article.leave_out(number)
        for block in article.prepared.layout.blocks:
            if chance.random() < 0.2 * (seed % 2):
                article.write(block.number, state="left-out")
        assert not faults_of(article.page, code) - before, seed
