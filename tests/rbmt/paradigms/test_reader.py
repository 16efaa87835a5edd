import gzip

import pytest
from lxml import etree

from rbmt.paradigms import BadDictionary, Form, Morphology, read_monodix
from spe_training.io.textfiles import decode
from tests.rbmt.paradigms.support import SAMPLE, expanded, lt_expand
from tests.shared_data import SHARED, needs_shared

NOUN = '<pardef n="n"><e><p><l/><r><s n="n"/></r></p></e></pardef>'


@pytest.fixture
def dix(tmp_path):
    """Write a dictionary with its paradigms on line 2 and its entries on line 3."""

    def write(entries, pardefs=NOUN, prologue=""):
        path = tmp_path / "test.dix"
        path.write_text(
            f"{prologue}<dictionary>\n<pardefs>{pardefs}</pardefs>\n"
            f'<section id="main" type="standard">{entries}</section></dictionary>',
            encoding="utf-8",
        )
        return path

    return write


def test_the_sample_expands_as_in_lttoolbox(monodix):
    assert "guárdalo:guardar<vblex><imp><p2><sg>+lo<prn><enc><p3><m><sg>" in expanded(monodix)
    assert expanded(monodix) == lt_expand(SAMPLE)


@needs_shared
def test_real_entries_expand_as_in_lttoolbox(tmp_path):
    packed = (SHARED / "data/dix/apertium-es-ca.ca.dix.gz").read_bytes()
    tree = etree.fromstring(gzip.decompress(packed)).getroottree()
    for at, entry in enumerate(tree.findall("section/e")):
        if at % 100:
            entry.getparent().remove(entry)
    tree.write(tmp_path / "ca.dix", encoding="iso-8859-1")
    theirs = {line.replace("~", "") for line in lt_expand(tmp_path / "ca.dix")}
    assert len(theirs) > 10_000
    assert expanded(read_monodix(tmp_path / "ca.dix")) == theirs


@pytest.mark.parametrize("alt", ["", "eco"])
def test_restrictions_and_variants_are_lttoolboxs(dix, alt):
    restrictions = ["", 'r="LR"', 'r="RL"', 'alt="eco"', 'v="val"', 'v="val" r="RL"', 'i="yes"']
    path = dix(
        "".join(f'<e {r}><i>{"w" * n}</i><par n="p"/></e>' for n, r in enumerate(restrictions, 1)),
        '<pardef n="p">'
        + "".join(f"<e {r}><i>{'s' * n}</i></e>" for n, r in enumerate(restrictions))
        + "</pardef>",
    )
    options = ["-v", "val"] + ["-a", alt] * bool(alt)
    assert expanded(read_monodix(path, alt=alt, variant="val")) == lt_expand(path, *options)


@pytest.mark.parametrize("variant", ["", "cat"])
def test_other_variants_are_understood_but_not_written(dix, variant):
    path = dix('<e v="val"><i>a</i></e><e v="val" r="RL"><i>b</i></e><e v="val cat"><i>c</i></e>')
    assert expanded(read_monodix(path, variant=variant)) == {"a:>:a", "c:c" if variant else "c:>:c"}


def test_metadix_parameters_reach_nested_paradigms(dix):
    path = dix(
        '<e><i>ca</i><par n="outer" prm="n" sa="tv"/></e><e><i>ga</i><par n="outer" prm="t"/></e>',
        '<pardef n="inner"><e><p><l><prm/><prm/>ed</l><r><prm/><s n="vblex"/><sa/></r></p></e>'
        '</pardef><pardef n="outer"><e><par n="inner"/></e></pardef>',
    )
    assert expanded(read_monodix(path)) == {"canned:can<vblex><tv>", "gatted:gat<vblex>"}


@pytest.mark.parametrize(
    ("declared", "encoding"),
    [("ISO-8859-1", "latin-1"), ("UTF-16", "utf-16"), (None, "utf-8-sig"), (None, "cp1252")],
)
@pytest.mark.parametrize("pack", [bytes, gzip.compress])
def test_encodings_and_gzip(tmp_path, monodix, declared, encoding, pack):
    text = SAMPLE.read_text(encoding="utf-8").partition("\n")[2]
    declaration = f'<?xml version="1.0" encoding="{declared}"?>' if declared else ""
    (tmp_path / "x").write_bytes(pack((declaration + text).encode(encoding)))
    assert expanded(read_monodix(tmp_path / "x", decode=decode)) == expanded(monodix)


@pytest.mark.parametrize(
    ("entry", "cause"),
    [
        ('<e><i>a</i><par n="x"/></e>', 'the paradigm "x" is not defined'),
        ("<e><par/></e>", "<par> lacks its name"),
        ('<e r="lr"><i>a</i></e>', 'r must be "LR" or "RL"'),
        ("<e><p><l>a</l></p></e>", "<p> must hold"),
        ("<e><q/></e>", "<q> cannot stand in an entry"),
        ("<e><i><q/></i></e>", "<q> cannot stand in <i>"),
        ("<e><i>a</e>", "not valid XML"),
    ],
)
def test_a_fault_is_named_with_its_line(dix, entry, cause):
    with pytest.raises(BadDictionary, match=f"test.dix, line 3: {cause}"):
        read_monodix(dix(entry))


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "not valid XML"),
        (b"<tmx/>", "expected <dictionary>"),
        (b"LTTB\0\0", "compiled transducer"),
        (gzip.compress(b"<dictionary/>", mtime=0)[:-6], "damaged gzip"),
    ],
)
def test_other_files_are_refused(tmp_path, content, cause):
    (tmp_path / "x").write_bytes(content)
    with pytest.raises(BadDictionary, match=cause):
        read_monodix(tmp_path / "x")


def test_a_paradigm_cannot_contain_itself(dix):
    with pytest.raises(BadDictionary, match=r"line 2: .* not defined"):
        read_monodix(dix("", '<pardef n="p"><e><par n="p"/></e></pardef>'))


def test_entities_are_not_expanded(dix, tmp_path):
    (tmp_path / "other").write_text("gato")
    for value in ('"gato"', f'SYSTEM "{tmp_path / "other"}"'):
        path = dix("<e><i>&x;</i></e>", prologue=f"<!DOCTYPE dictionary [<!ENTITY x {value}>]>")
        with pytest.raises(BadDictionary, match="line 3: entities are not expanded"):
            read_monodix(path)


@pytest.mark.parametrize("first", ["<e><i>a</i></e>", "<e><i>a</i></e><e><i>b</i></e>"])
def test_paradigms_that_double_without_end_are_left_out(dix, first):
    doubling = "".join(
        f'<pardef n="p{n + 1}"><e><par n="p{n}"/><par n="p{n}"/></e></pardef>' for n in range(60)
    )
    entries = '<e><par n="p60"/></e><e><i>sol</i><par n="n"/></e>'
    monodix = read_monodix(dix(entries, f'{NOUN}<pardef n="p0">{first}</pardef>{doubling}'))
    assert "p60" in monodix.oversized
    assert expanded(monodix) == {"sol:sol<n>"}


def test_reserved_characters_stay_text(dix):
    [entry] = read_monodix(dix('<e><i>I+D&lt;</i><par n="n"/></e>')).entries
    [form] = entry.expand()
    assert (form.surface, form.lemma, form.tags, form.has_clitics) == (
        "I+D<",
        "I+D<",
        ("n",),
        False,
    )
    assert Form("dalo", "dar<vblex>+lo<prn>").has_clitics


def test_a_bilingual_dictionary_is_recognised(dix):
    path = dix('<e><p><l>perro<s n="n"/></l><r>gos<s n="n"/></r></p></e>', "")
    with pytest.raises(BadDictionary, match="is it the monolingual dictionary"):
        Morphology.learn(read_monodix(path))
