"""Which titles are those of lists."""

import pytest

from wikipost.wiki.list_articles import is_list


@pytest.mark.parametrize(
    ("title", "code", "links", "expected"),
    [
        ("Anexo:Ríos de España", "es", {"en": "Rivers of Spain"}, True),
        ("Lista de emperadores", "es", {}, True),
        ("Emperadores romanos", "es", {"en": "List of Roman emperors"}, True),
        ("Lista de correo", "es", {"en": "Mailing list"}, False),
        ("Lista enlazada", "es", {}, False),
        ("La lista de Schindler", "es", {}, False),
        ("Llista d'illes", "ca", {}, True),
        ("Europako ibaien zerrenda", "eu", {}, True),
        ("Lista de emperadores", "fi", {}, False),
    ],
)
def test_is_list(title, code, links, expected):
    assert is_list(title, code, links) is expected
