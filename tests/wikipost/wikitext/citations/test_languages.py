import pytest

from wikipost.wikitext.citations.languages import localise_languages


@pytest.mark.parametrize(
    ("text", "source", "names", "codes"),
    [
        ("inglés", "es", "anglès", "en"),
        ("Ingles", "es", "anglès", "en"),
        ("en inglés y francés", "es", "anglès, francès", "en, fr"),
        ("castellano", "es", "espanyol", "es"),
        ("en-US", "no", "anglès", "en"),
        ("German", "ru", "alemany", "de"),
        ("итал.", "ru", "italià", "it"),
        ("[[Alemany|alemán]]", "gl", "alemany", "de"),
        ("de, patois", "fr", "alemany, patois", "de, patois"),
        ("fabla local", "es", "fabla local", "fabla local"),
        ("{{en}}", "es", "{{en}}", "{{en}}"),
    ],
)
def test_languages_become_names_or_codes(text, source, names, codes):
    assert localise_languages(text, source, "ca", as_codes=False) == names
    assert localise_languages(text, source, "ca", as_codes=True) == codes
