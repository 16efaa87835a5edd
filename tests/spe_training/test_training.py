"""What training sets aside, when it declines, and that it repeats itself."""

import random
from dataclasses import replace

import pytest

from spe_training import Example, PostEditor, SpeError, evaluate, train
from spe_training.cleaning import clean
from tests.spe_training import made_up


def shuffle_a_tenth(examples):
    return [
        replace(example, post_edit=examples[number - 10].post_edit) if number % 10 == 0 else example
        for number, example in enumerate(examples)
    ]


def gibberish(generator):
    return " ".join("".join(generator.choices("abcdefghijklmnopqrstuvw", k=5)) for _ in range(8))


def test_unfit_examples_are_set_aside_and_counted():
    generator = random.Random(0)
    sound = [Example(text := gibberish(generator), f"{text} too") for _ in range(40)]
    sound.append(Example("Paris", "Paris", "Paris"))
    unfit = [
        Example("The house", "La casa", "La casa"),
        Example("The house", " "),
        Example("word " * 2000, "word"),
        Example("The river floods every spring.", "A blacksmith made that gate."),
    ]
    counts = {"copy of the source": 1, "empty": 1, "too long": 1, "misaligned": 1}
    assert clean(unfit + sound) == (sound, counts)


def test_most_of_the_gain_survives_shuffled_pairs(trained):
    noisy = train(shuffle_a_tenth(made_up.examples(200)))
    results = [evaluate(editor, made_up.examples(40, seed=1)) for editor in (trained, noisy)]
    clean_gain, noisy_gain = (result.raw.ter - result.output.ter for result in results)
    assert noisy_gain >= 0.8 * clean_gain > 5


def unpredictable_edits():
    generator = random.Random(0)
    return [
        Example(each.raw, each.raw.replace(generator.choice(each.raw.split()), f"new{'w' * n}", 1))
        for n, each in enumerate(made_up.examples(40))
    ]


@pytest.mark.parametrize(
    "examples",
    [
        [],
        made_up.examples(5),
        made_up.examples(1) * 100,
        [Example(each.raw, each.raw) for each in made_up.examples(30)],
        unpredictable_edits(),
    ],
    ids=["nothing", "a few", "one repeated", "no edits", "no pattern"],
)
def test_with_nothing_to_learn_it_stays_idle_and_says_so(examples, tmp_path):
    train(examples).save(tmp_path / "model")
    editor = PostEditor.load(tmp_path / "model")
    assert "too little data" in editor.summary.idle_reason
    assert "leaves text alone" in editor.summary.describe()
    [(suggestion, others)] = editor.options(["The archive."])
    assert (suggestion.text, others) == (editor.suggest("The archive.").text, ())
    assert suggestion.text == "The archive."


def test_a_dictionary_and_other_text_go_with_the_model(tmp_path):
    examples = [replace(example, source="") for example in made_up.examples(80)]
    words = sorted({word.strip(".") for each in examples for word in each.post_edit.split()})
    (tmp_path / "xx.dic").write_text("\n".join([str(len(words)), *words]), "utf-8")
    (tmp_path / "xx.aff").write_text("SET UTF-8\n")
    stages = []
    editor = train(
        examples,
        spelling=tmp_path / "xx.dic",
        monolingual=["A lighthouse stands on the headland.", examples[0].post_edit],
        progress=lambda stage, done, total: stages.append(stage),
    )
    editor.save(tmp_path / "model")
    (tmp_path / "xx.dic").unlink()
    loaded = PostEditor.load(tmp_path / "model")
    raws = [example.raw for example in made_up.examples(10, seed=1)]
    assert loaded.options(raws) == editor.options(raws)
    assert loaded.speller.accepts("file")
    assert not loaded.speller.accepts("archive")
    # The line that quotes a post-edit would give the scorer its answers.
    assert set(loaded.model.monolingual.words) == {"lighthouse", "stands", "on", "the", "headland"}
    assert len(set(stages)) > 2


@pytest.mark.parametrize(
    ("files", "name", "message"),
    [
        ({"xx.dic": "1\nword"}, "xx.dic", "xx.aff is missing"),
        ({"xx.dic": "word", "xx.aff": ""}, "xx.dic", "line 1: .* word count"),
        ({"xx.txt": "word"}, "xx.txt", "name its .dic file"),
    ],
)
def test_a_bad_dictionary_is_named(tmp_path, files, name, message):
    for file, text in files.items():
        (tmp_path / file).write_text(text)
    with pytest.raises(SpeError, match=message):
        train([], spelling=tmp_path / name)
