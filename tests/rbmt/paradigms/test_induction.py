import subprocess

import pytest

from rbmt import Pair
from rbmt.paradigms import BadDictionary, Interview, Morphology, installed_monodix
from tests.rbmt.paradigms.support import SAMPLE, expanded, lt_expand

PAIR = Pair.parse("an-oc")
EXPRESSION = '<e><re>[A-Z][A-Z]+</re><par n="Lima__np"/></e></section>'


@pytest.fixture
def modes(tmp_path):
    """A pair in both directions, with the sample dictionary for either language."""
    dix = tmp_path / "x.dix"
    dix.write_text(SAMPLE.read_text("utf-8").replace("</section>", EXPRESSION), "utf-8")
    for way in ("lr", "rl"):
        subprocess.run(["lt-comp", way, dix, tmp_path / way], check=True, capture_output=True)
    for name in ("arg-oci", "oci-arg"):
        mode = f"lt-proc '{tmp_path}/lr' | lt-proc $1 '{tmp_path}/rl'\n"
        (tmp_path / f"{name}.mode").write_text(mode)
    return tmp_path


def test_the_single_words_come_back_with_their_directions(modes):
    wanted = {line for line in lt_expand(SAMPLE) if "+" not in line and " " not in line}
    assert expanded(installed_monodix(PAIR, "source", modes_dirs=[modes])) == wanted


def test_with_no_reverse_pair_the_target_has_what_is_written(modes):
    (modes / "oci-arg.mode").unlink()
    monodix = installed_monodix(PAIR, "target", modes_dirs=[modes])
    assert not any(line.startswith("cantao") for line in expanded(monodix))
    entry = Interview(Morphology.learn(monodix), "conexión").step().entry
    assert (entry.paradigm, entry.common_forms) == ("canci/ón__n", ("conexión", "conexiones"))


def test_the_cache_is_a_dix_that_follows_the_transducers(modes):
    def load():
        return installed_monodix(PAIR, "source", modes_dirs=[modes], cache=modes / "cache")

    first = expanded(load())
    [kept] = (modes / "cache").iterdir()
    assert lt_expand(kept) == first == expanded(load())
    subprocess.run(["lt-comp", "lr", kept, modes / "again"], check=True, capture_output=True)
    (modes / "lr").write_bytes((modes / "again").read_bytes())
    load()
    assert len(list((modes / "cache").iterdir())) == 2


def test_another_kind_of_analyser_is_refused(modes):
    (modes / "arg-oci.mode").write_text(f"hfst-proc x.hfst | lt-proc $1 '{modes}/rl'\n")
    with pytest.raises(BadDictionary, match="no dictionary that lt-proc reads"):
        installed_monodix(PAIR, "source", modes_dirs=[modes])


def test_a_missing_transducer_is_named(modes):
    (modes / "lr").unlink()
    with pytest.raises(BadDictionary, match="/lr: lt-print"):
        installed_monodix(PAIR, "source", modes_dirs=[modes])
