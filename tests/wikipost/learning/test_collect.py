"""Collecting, from the memories that real OmegaT writes and from others."""

import json
import shutil

import pytest
from lxml import etree

from omegat_bridge import format_tmx, read_tmx
from sandbox import omegat
from tests.rbmt.support import faulty_spa_cat
from tests.shared_data import SHARED, needs_shared
from wikipost.preparation.prepared import load_prepared
from wikipost.workspace import Workspace

ARTICLE = """'''El agua''' está fría.<ref>Un libro.</ref> El [[archivo]]<ref name=a/> es & < 3.

== Notas ==
Es <math>x</math>  o\xa0''nada''
== Notas ==
"""
POST_EDITS = {
    "<g0>El agua</g0> está fría.": "<g0>L'aigua</g0> és freda.",
    "El <g0>archivo</g0><x1/> es & < 3.": "El <g0>fitxer</g0><x1/> és & < 3.",
    "Notas": "Apunts",
    "Es <x0/> o\xa0<g1>nada</g1>": "És <g1>zero</g1> o <x0/>",
}
ALTERNATIVE = """<tu><prop type="file">article.xlf</prop><prop type="id">6</prop>
<tuv lang="es"><seg>Notas</seg></tuv><tuv lang="ca"><seg>Anotacions</seg></tuv></tu></body>"""


def stored():
    with Workspace.open() as workspace:
        return workspace.store.current("es-ca")


@pytest.fixture
def project(wikipost, tmp_path):
    (tmp_path / "Agua_fría.wiki").write_text(ARTICLE, "utf-8")
    arguments = ("--pair", "spa-cat", "--file", "Agua_fría.wiki", "--out", "my project")
    assert wikipost("prepare", *arguments).code == 0
    return tmp_path / "my project"


def test_omegat_translates_a_prepared_project_and_its_memory_is_collected(wikipost, project):
    memory = format_tmx(POST_EDITS.items(), "es", "ca").replace(b"</body>", ALTERNATIVE.encode())
    (project / "omegat" / "project_save.tmx").write_bytes(memory)
    omegat.run_omegat(project)
    (project / "omegat" / "project_save.tmx").unlink()

    targets = etree.parse(project / "target" / "article.xlf").iterfind(".//{*}target")
    assert ["".join(target.itertext()) for target in targets] == [
        "Agua fría",  # OmegaT did not take the machine's suggestion for a translation.
        "L'aigua és freda.",
        "El fitxer és & < 3.",
        "Apunts",
        "És zero o ",
        "Anotacions",
    ]
    assert "5 new" in wikipost("collect", project).out
    assert {(edit.source, edit.raw, edit.text) for edit in stored()} >= {
        (
            "<g0>El agua</g0> está fría.",
            "<g0>L'aigua</g0> està freda.",
            "<g0>L'aigua</g0> és freda.",
        ),
        ("Notas", "Notes", "Apunts"),
        ("Notas", "Notes", "Anotacions"),
    }
    assert {edit.article for edit in stored()} == {"Agua fría"}

    for flavour in ("omegat", "level2", "level1"):
        copy = shutil.copy(project / f"my project-{flavour}.tmx", project.parent / "handed-in.tmx")
        assert "0 new, 0 revised" in wikipost("collect", copy).out, flavour
    wikipost("publish", project, "--dry-run")
    assert (project / "preview.wiki").read_text("utf-8") == (
        "'''L'aigua''' és freda.<ref>Un libro.</ref> "
        "El [[archivo|fitxer]]<ref name=a/> és & < 3.\n\n"
        "== Apunts ==\nÉs ''zero'' o <math>x</math>\n== Anotacions ==\n"
    )


@needs_shared
def test_omegat_reads_the_segments_of_real_articles_as_they_were_written(wikipost, tmp_path):
    paths = sorted((SHARED / "data" / "wikitext" / "es").glob("*.wiki"))
    (tmp_path / "all.wiki").write_bytes(b"\n\n".join(path.read_bytes() for path in paths))
    wikipost("prepare", "--pair", "es-ca", "--file", "all.wiki", "--out", "all", "--offline")
    sources = {str(s.source) for s in load_prepared(tmp_path / "all").document.segments}
    omegat.post_edit(tmp_path / "all", {source: f"¡{source}" for source in sources}, ("es", "ca"))
    units = read_tmx(tmp_path / "all" / "all-omegat.tmx").units
    assert {unit.variants[0].text for unit in units} == sources


def test_collecting_twice_adds_nothing_and_a_revision_supersedes(
    wikipost, project, save_translations
):
    save_translations(project, POST_EDITS)
    assert "5 new, 0 revised, 0 already" in wikipost("collect", project).out
    assert "0 new, 0 revised, 5 already" in wikipost("collect", project).out
    save_translations(project, POST_EDITS | {"Notas": "Comentaris"})
    tmx = project / "omegat" / "project_save.tmx"
    assert "0 new, 2 revised, 3 already" in wikipost("collect", tmx, "--volunteer", "v2").out
    assert [(e.place, e.text, e.volunteer) for e in stored() if e.source == "Notas"] == [
        ("4", "Comentaris", "v2"),
        ("6", "Comentaris", "v2"),
    ]


def test_a_memory_alone_gets_its_raw_side_from_the_engine(wikipost, tmp_path):
    (tmp_path / "a.tmx").write_bytes(format_tmx([("El archivo", "El fitxer")], "ES-es", "cat"))
    assert "es-ca: 1 new" in wikipost("collect", "a.tmx").out
    (edit,) = stored()
    assert (edit.raw, edit.suggestion, edit.article) == ("L'arxiu", None, "")
    assert "apertium" in edit.engine.lower()


def test_a_post_edit_is_kept_when_the_engine_fails_on_its_source(wikipost, configure, tmp_path):
    faulty_spa_cat(tmp_path, "hfst-proc")
    configure(f"modes_dirs = [{json.dumps(str(tmp_path))}]")
    (tmp_path / "a.tmx").write_bytes(format_tmx([("perro Zcrash", "ca")], "es", "ca"))
    wikipost("collect", "a.tmx")
    assert [(edit.raw, edit.text) for edit in stored()] == [(None, "ca")]


def test_a_memory_of_three_languages_needs_the_pair(wikipost, tmp_path):
    variants = [("ca", "gos"), ("en", "dog"), ("es-AR", "pichicho"), ("es", "perro")]
    unit = "".join(f'<tuv lang="{code}"><seg>{text}</seg></tuv>' for code, text in variants)
    (tmp_path / "a.tmx").write_text(
        f'<tmx><header srclang="es"/><body><tu>{unit}</tu></body></tmx>'
    )
    assert "give --pair" in wikipost("collect", "a.tmx").error
    assert "holds no eu-es translations" in wikipost("collect", "a.tmx", "--pair", "eu-es").error
    wikipost("collect", "a.tmx", "--pair", "es-ca")
    assert [(edit.source, edit.text) for edit in stored()] == [("perro", "gos")]


def test_bad_input_gets_one_message_and_stores_nothing(wikipost, project, tmp_path, home):
    (tmp_path / "cut.tmx").write_bytes(format_tmx(POST_EDITS.items(), "es", "ca")[:-40])
    assert "cut.tmx is not a readable TMX file" in wikipost("collect", "cut.tmx").error
    assert "absent.tmx: No such file" in wikipost("collect", "absent.tmx").error
    assert "no translations yet" in wikipost("collect", project).error
    assert "prepared for es-ca" in wikipost("collect", project, "--pair", "en-es").error
    assert "not a project" in wikipost("collect", home).error
    (project / "wikipost.json").write_text('{"format": 2}')
    assert "newer Wikipost" in wikipost("collect", project).error
    (project / "wikipost.json").write_text('{"format": 1, "pair": "es-ca"}')
    assert "wikipost.json is damaged: wikis" in wikipost("collect", project).error
    assert not (home / "wikipost.db").exists()
