"""Cutting a segment into pieces and joining them again."""

import unicodedata

from hypothesis import given
from hypothesis import strategies as st

from rbmt import Translation, pieces

texts = st.text(st.sampled_from("ab.  \n\r\t\0\uffff\xad\xa0\u0301😀\u1100\u1161"), max_size=40)


def plain(text):
    return unicodedata.normalize("NFD", text.replace("\xad", ""))


@given(texts, st.integers(1, 12))
def test_untranslated_pieces_join_into_the_segment(segment, max_length):
    cut = pieces.cut(segment, pieces.LINE_BREAKS, max_length)
    joined = pieces.join(segment, [(piece, Translation(piece.text)) for piece in cut])
    assert plain(joined.text) == plain(segment)
    for piece in cut:
        assert len(piece.text) <= max_length
        assert piece.text == piece.text.strip() != ""
        assert set(piece.text).isdisjoint("\0\uffff\n\r\xad")
        assert plain(segment[slice(*piece.locate(0, len(piece.text)))]) == plain(piece.text)


def test_long_text_is_cut_after_a_sentence_if_it_can_be():
    cut = pieces.cut("Uno dos. Tres cuatro cinco seis", pieces.PARAGRAPH_BREAKS, 20)
    assert [piece.text for piece in cut] == ["Uno dos.", "Tres cuatro cinco", "seis"]
