"""Which of Debian's packages holds a pair or a program. Read from Debian 12 and 13."""

from collections.abc import Iterable, Iterator
from functools import cache

from rbmt.languages import Pair

# Each package translates both ways between the two languages in its name, unless modes follow.
_PAIR_PACKAGES = """
    afr-nld; arg-cat; bel-rus; br-fr br-fr; cat-ita; cat-srd cat-srd;
    dan-nor dan-nno dan-nob nno-dan nob-dan; en-gl; eng-cat; eng-spa; eo-ca ca-eo; eo-en;
    eo-es es-eo; eo-fr fr-eo; es-gl; es-pt; es-ro ro-es; eu-en eu-en; eu-es eu-es; fr-es; fra-cat;
    fra-frp; hbs-eng; hbs-mkd hbs-mkd mkd-hbs_BS mkd-hbs_HR mkd-hbs_SR; hbs-slv; ind-zlm;
    isl-eng isl-eng; isl-swe; mkd-bul; mkd-eng mkd-eng;
    nno-nob nno-nob nob-nno nob-nno_e nno-nno_e nno_e-nno; oc-ca; oc-es; oci-fra; pol-szl; por-cat;
    pt-gl; rus-ukr; spa-arg; spa-ast spa-ast; spa-cat; spa-ita; srd-ita; swe-dan;
    swe-nor nno-swe nob-swe swe-nno swe-nob; urd-hin
"""
# Modes for another spelling of the target. Each comes with its plain pair.
_VARIANTS = """
    arg-cat_pre2017 ca-oc_aran cat-por_PTpre1990 eng-cat_iec2017 eng-cat_valencia
    eng-cat_valencia_iec2017 eng-cat_valencia_uni eng-cat_valencia_uni_iec2017 es-oc_aran
    fra-cat_pre2017 fra-oci_gascon ita-cat_pre2017 por-cat_pre2017 spa-cat_iec2017 spa-cat_valencia
    spa-cat_valencia_iec2017 spa-cat_valencia_uni spa-cat_valencia_uni_iec2017
"""
_ONLY_IN_DEBIAN_12 = {"en-gl", "eo-en", "es-ro", "eu-en", "isl-eng", "oc-es"}
_ONLY_IN_DEBIAN_13 = {"arg-cat_pre2017", "srd-ita"}
"""Modes, where the rest of the package is in both."""

_PROGRAM_PACKAGES = {
    "apertium-anaphora": "apertium-anaphora",
    "apertium-interchunk": "apertium",
    "apertium-postchunk": "apertium",
    "apertium-posttransfer": "apertium",
    "apertium-preprocess-transfer": "apertium-dev",
    "apertium-pretransfer": "apertium",
    "apertium-tagger": "apertium",
    "apertium-transfer": "apertium",
    "cg-proc": "cg3",
    "hfst-proc": "hfst",
    "lrx-comp": "apertium-lex-tools-dev",
    "lrx-proc": "apertium-lex-tools",
    "lsx-proc": "apertium-separable",
    "lt-append": "lttoolbox-dev",
    "lt-comp": "lttoolbox-dev",
    "lt-merge": "lttoolbox",
    "lt-paradigm": "lttoolbox-dev",
    "lt-print": "lttoolbox-dev",
    "lt-proc": "lttoolbox",
    "lt-trim": "lttoolbox-dev",
    "rtx-proc": "apertium-recursive",
}


def program_package(program: str) -> str | None:
    """None if the program is not one of Apertium's."""
    return _PROGRAM_PACKAGES.get(program)


def install_advice(programs: Iterable[str]) -> str:
    """The end of a message on missing programs. Empty if Debian is not known to have them."""
    packages = " ".join(sorted({*filter(None, map(program_package, programs))}))
    return f". On Debian: apt-get install {packages}" if packages else ""


@cache
def pair_packages() -> dict[Pair, str]:
    """The package of each pair, followed by its release where only one has it."""
    return dict(_pair_packages())


def _pair_packages() -> Iterator[tuple[Pair, str]]:
    for name, *modes in map(str.split, _PAIR_PACKAGES.split(";")):
        modes = modes or [name, "-".join(reversed(name.split("-")))]
        for mode in (*modes, *(each for each in _VARIANTS.split() if each.split("_")[0] in modes)):
            release = 12 if name in _ONLY_IN_DEBIAN_12 else 13 * (mode in _ONLY_IN_DEBIAN_13)
            only = f" (Debian {release} only)" if release else ""
            yield Pair.parse(mode), f"apertium-{name}{only}"
