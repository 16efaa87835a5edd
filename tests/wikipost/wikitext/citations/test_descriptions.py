"""The shipped descriptions agree with the code and with themselves."""

import pytest

from wikipost.wikitext.citations import KnownTemplate, short
from wikipost.wikitext.citations.descriptions import editions
from wikipost.wikitext.citations.fields import IDENTIFIERS, NAMES
from wikipost.wikitext.citations.vocabulary import Vocabulary

KINDS = {"web", "news", "journal", "book", "any", "archive", "other", *short.KINDS, *IDENTIFIERS}


@pytest.mark.parametrize("code", editions())
def test_what_a_template_is_given_reads_back_as_the_same_field(code):
    edition = editions()[code]
    for template in edition.templates.values():
        assert template.kind in KINDS
        assert {*edition.names, *template.names, *template.takes, *template.unnamed} <= NAMES
        vocabulary = Vocabulary(KnownTemplate(template.name, {}, frozenset()), code, template)
        for field, parameter in vocabulary.slots.items():
            assert vocabulary.meaning(parameter) == field, template.name
