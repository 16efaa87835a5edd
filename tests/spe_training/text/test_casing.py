"""Taking capitals off a wording, and putting them on in another place."""

import pytest

from spe_training.text.casing import in_case_of, without_case_of


@pytest.mark.parametrize(
    ("old", "wording", "written"),
    [
        ("arxiu", "el fitxer", "el fitxer"),
        ("Arxiu", "el fitxer", "El fitxer"),
        ("ARXIU", "el fitxer", "EL FITXER"),
        ("PC", "ordinador", "Ordinador"),
        ("Reproductor", "iPod", "iPod"),
        ("Ordinador", "PC", "PC"),
        ("paris", "París", "París"),
    ],
)
def test_a_wording_takes_the_case_of_what_it_replaces_and_gives_it_back(old, wording, written):
    assert in_case_of(old, wording) == written
    assert without_case_of(old, written, written.split()[0], opens=False) == wording
