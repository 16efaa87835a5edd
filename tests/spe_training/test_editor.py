"""What a trained post-editor does to text."""

import re
from concurrent.futures import ThreadPoolExecutor

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from spe_training import SpeError, Suggestion
from tests.spe_training import made_up

UNTOUCHABLE = ["1984", "3-4", "https://example.org/archive?big=number", "%s", "$1", "{archive}"]
WORDS = ["the", "The", "archive", "big", "number", "page", "bank", "dekilozion", ",", "(", "é"]


@pytest.mark.parametrize(
    ("raw", "expected"),
    [
        ("The tree hides the archive.", "The tree hides the file."),
        ("Archive holds the tree.", "File holds the tree."),
        ("The big house shows the big number.", "The big house shows the large number."),
        ("The tree needs the rasimozion.", "The tree needs the rasimotion."),
        ("The tree moves 123.4 miles.", "The tree moves 123,4 miles."),
        ("The tree shows page 7.", "The tree shows page 7."),
        ("  The  tree\thides the archive .\u00a0", "  The  tree\thides the file .\u00a0"),
    ],
    ids=["word", "capital", "context", "unseen word", "decimal mark", "digits", "spacing"],
)
def test_repeats_what_people_did(trained, raw, expected):
    assert trained.suggest(raw).text == expected


def test_the_source_settles_what_the_raw_text_cannot(trained):
    raw = "The tree hides the bank."
    assert trained.suggest(raw, "El eert sedih el margen.").text == "The tree hides the shore."
    assert trained.suggest(raw, "El eert sedih el banco.").text == raw


def test_an_edit_carries_its_evidence(trained):
    raw = "The tree hides the archive."
    [edit] = trained.suggest(raw).edits
    assert (raw[edit.start : edit.end], edit.replacement) == ("archive", "file")
    times = sum(example.raw.count("archive") for example in made_up.examples(200))
    assert (edit.evidence.rule, edit.evidence.chances) == ("phrase", times)
    assert 0.9 * times <= edit.evidence.made <= times
    assert edit.evidence.examples
    assert all("archive" in example.raw for example in edit.evidence.examples)


def test_batches_and_threads_change_nothing(trained):
    examples = made_up.examples(20, seed=1)
    raws, sources = [each.raw for each in examples], [each.source for each in examples]
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(trained.suggest, raws, sources)) == trained.suggest_many(raws, sources)


def test_options_hold_the_edit_that_was_not_made(trained):
    raw, source = "The archive hides the road.", "El archivo sedih la calle."
    [(suggestion, others)] = trained.options([raw], [source])
    assert suggestion == trained.suggest(raw, source)
    texts = {Suggestion.from_edits(raw, [edit]).text: edit.evidence.gain for edit in others}
    assert texts["The archive hides the street."] < suggestion.edits[0].evidence.gain
    assert not set(others) & set(suggestion.edits)


def test_refuses_sources_of_another_length(trained):
    with pytest.raises(SpeError, match="2 raw segments but 1 sources"):
        trained.suggest_many(["a", "b"], ["c"])


@settings(max_examples=15)
@given(
    st.lists(st.lists(st.sampled_from(WORDS + UNTOUCHABLE), max_size=12), min_size=8, max_size=8)
)
def test_numbers_urls_and_placeholders_survive_every_option(trained, segments):
    find = re.compile("|".join(map(re.escape, UNTOUCHABLE))).findall
    raws = list(map(" ".join, segments))
    for raw, (suggestion, others) in zip(raws, trained.options(raws), strict=True):
        for edits in (suggestion.edits, *([edit] for edit in others)):
            assert find(Suggestion.from_edits(raw, edits).text) == find(raw)


@settings(max_examples=10)
@given(st.lists(st.lists(st.text(max_size=4) | st.sampled_from(WORDS)).map(" ".join), max_size=6))
def test_edits_of_any_text_are_ordered_and_add_up(trained, raws):
    for raw, suggestion in zip(raws, trained.suggest_many(raws, raws[::-1]), strict=True):
        offsets = [offset for edit in suggestion.edits for offset in (edit.start, edit.end)]
        assert [0, *offsets, len(raw)] == sorted([0, *offsets, len(raw)])
        assert Suggestion.from_edits(raw, suggestion.edits) == suggestion
