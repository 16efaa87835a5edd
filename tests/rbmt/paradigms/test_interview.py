import subprocess

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from rbmt.paradigms import (
    Answer,
    Frequencies,
    Interview,
    Kind,
    Morphology,
    NoParadigm,
    Reply,
    UnknownQuestion,
    read_monodix,
)
from tests.rbmt.paradigms.support import SAMPLE, as_lines, converse, lt_expand, speaker_of

WORDS = [
    ("blogs", "blog", "libro__n"),
    ("nube", "nube", "casa__n"),
    ("paquete", "paquete", "libro__n"),
    ("amable", "amable", "verde__adj"),
    ("internautas", "internauta", "artista__n"),
    ("conexiones", "conexi", "canci/ón__n"),
    ("blogueras", "bloguer", "amig/o__n"),
    ("lógica", "lógic", "roj/o__adj"),
    ("cliqué", "cli", "bus/car__vblex"),
    ("imprimen", "imprim", "viv/ir__vblex"),
    ("Quito", "Quito", "Lima__np"),
    ("Nubes", "nube", "casa__n"),
    ("Nueva York", "Nueva York", "Lima__np"),
]


def first_guess(morphology, word, **hints):
    entry = Interview(morphology, word, **hints).step().entry
    return entry.stem, entry.paradigm


@pytest.mark.parametrize(("word", "stem", "paradigm"), WORDS)
def test_true_answers_lead_to_the_entry(morphology, word, stem, paradigm):
    speaker = speaker_of(morphology, stem, paradigm)
    step, _ = converse(Interview(morphology, word), speaker)
    assert (step.entry.stem, step.entry.paradigm, step.doubted) == (stem, paradigm, ())


@pytest.mark.parametrize(("word", "stem", "paradigm"), WORDS[:10])
def test_any_one_wrong_answer_can_be_got_over(morphology, word, stem, paradigm):
    interview, speaker = Interview(morphology, word), speaker_of(morphology, stem, paradigm)
    _, truthful = converse(interview, speaker)
    for at, answer in enumerate(truthful):
        wrong = Answer(answer.key, Reply.NO if answer.reply is Reply.YES else Reply.YES)
        step, answers = converse(interview, speaker, [*truthful[:at], wrong])
        for _ in range(3):
            if (step.entry.stem, step.entry.paradigm) != (stem, paradigm):
                rejection = Answer(step.entry.confirmation.key, Reply.NO)
                step, answers = converse(interview, speaker, [*answers, rejection])
        assert (step.entry.stem, step.entry.paradigm) == (stem, paradigm)


def test_a_wrong_answer_is_outvoted_and_pointed_out(morphology):
    wrong = Answer("form:instalar", Reply.NO)
    speaker = speaker_of(morphology, "instal", "cant/ar__vblex")
    step, _ = converse(Interview(morphology, "instala"), speaker, [wrong])
    assert (step.entry.lemma, step.doubted) == ("instalar", (wrong,))


def test_gender_is_asked_with_the_dictionarys_own_determiner(morphology):
    interview = Interview(morphology, "nube")
    _, answers = converse(interview, speaker_of(morphology, "nube", "casa__n"))
    phrases = {answer.key for answer in answers if answer.key.startswith("phrase:")}
    assert phrases
    assert {key.split()[0] for key in phrases} <= {f"phrase:est{x}" for x in ("e", "a", "os", "as")}


def test_with_no_determiner_gender_is_asked_plainly(tmp_path):
    text = SAMPLE.read_text(encoding="utf-8").replace('<e lm="este">', '<e i="yes">')
    (tmp_path / "x.dix").write_text(text, encoding="utf-8")
    morphology = Morphology.learn(read_monodix(tmp_path / "x.dix"))
    speaker = speaker_of(morphology, "nube", "casa__n")
    step, answers = converse(Interview(morphology, "nube"), speaker)
    assert step.entry.traits == (Kind.NOUN, Kind.FEMININE)
    assert {"masculine:nube", "feminine:nube"} & {answer.key for answer in answers}


def test_a_class_question_has_examples(morphology):
    examples = Interview(morphology, "amable").question("adjective:amable").examples
    assert len(examples) == 3
    assert {morphology.lexicon.analyse(x)[0].paradigm.word_class for x in examples} == {"adj"}


def test_forms_with_clitics_are_never_asked_about(morphology):
    interview = Interview(morphology, "instala")
    assert interview.question("form:instalar").kind is Kind.FORM
    with pytest.raises(UnknownQuestion, match="instalarlo"):
        interview.step([Answer("form:instalarlo", Reply.YES)])


def test_a_word_may_be_given_with_its_clitic(morphology):
    step = Interview(morphology, "instalarlo").step([Answer("form:instaló", Reply.YES)])
    assert step.entry.lemma == "instalar"


def test_not_sure_moves_on_and_changes_no_belief(morphology):
    interview = Interview(morphology, "nube")
    before = interview.step()
    after = interview.step([Answer(before.question.key, Reply.UNSURE)])
    assert after.question not in (before.question, None)
    assert (after.entry, after.confidence) == (before.entry, before.confidence)


@settings(max_examples=25)
@given(st.sampled_from(WORDS), st.randoms(use_true_random=False))
def test_any_replies_end_with_no_repeat_and_no_state(morphology, case, random):
    interview, answers, steps = Interview(morphology, case[0]), [], []
    while question := (step := interview.step(answers)).question:
        steps.append(step)
        answers.append(Answer(question.key, random.choice(list(Reply))))
    assert len({answer.key for answer in answers}) == len(answers) <= 20
    fresh = Interview(morphology, case[0])
    assert [fresh.step(answers[:at]) for at in reversed(range(len(steps)))] == steps[::-1]


def test_rejecting_everything_leaves_no_entry(morphology):
    interview, answers = Interview(morphology, "xyz"), []
    for _ in interview.candidates:
        if entry := interview.step(answers).entry:
            answers.append(Answer(entry.confirmation.key, Reply.NO))
    assert (interview.step(answers).entry, interview.cloud(answers)) == (None, [])


def test_the_cloud_follows_the_forms_sorted_and_sorted_again(morphology):
    interview = Interview(morphology, "lógica")

    def weights(*answers):
        return {word.question.text: word.weight for word in interview.cloud(answers, size=50)}

    assert len(interview.cloud(size=3)) == 3
    yes, no = Answer("form:lógicos", Reply.YES), Answer("form:lógicos", Reply.NO)
    assert "lógicos" not in weights(yes)
    assert weights(yes)["lógico"] > weights()["lógico"] > weights(no)["lógico"]
    assert weights(yes, no) == weights(no)


@pytest.mark.parametrize(
    ("text", "paradigm"),
    [("tuitea tuiteas", "casa__n"), ("tuitea tuitear tuiteó tuiteado", "cant/ar__vblex")],
)
def test_text_ranks_the_candidates(monodix, text, paradigm):
    morphology = Morphology.learn(monodix, Frequencies.from_text([text]))
    assert first_guess(morphology, "tuitea")[1] == paradigm


def test_hints_rank_the_candidates(morphology):
    assert first_guess(morphology, "nube", sentence="Mira esta nube.")[1] == "casa__n"
    assert first_guess(morphology, "nube", sentence="Mira este nube.")[1] == "libro__n"
    assert first_guess(morphology, "nube", tags=["adj"])[1] == "verde__adj"
    assert first_guess(morphology, "Nubes", sentence="Nubes hay.", tags=["n"])[0].islower()
    assert first_guess(morphology, "Nubes", sentence="Vi a Nubes.", tags=["n"])[0].istitle()


def test_a_known_form_is_pointed_out(morphology):
    assert Interview(morphology, " cancio\u0301n ").known == ("canción",)


@pytest.mark.parametrize("word", ["", "  ", "123", "a\0b", "a" * 500])
def test_what_is_not_a_word_is_refused(morphology, word):
    with pytest.raises(NoParadigm, match="is not a word"):
        Interview(morphology, word)


def test_a_verb_gets_its_companion_entry_and_is_found_by_it(morphology):
    entry = Interview(morphology, "instálalo", tags=["vblex"]).step().entry
    assert entry.xml.split("\n") == [
        '<e lm="instalar"><i>instal</i><par n="cant/ar__vblex"/></e>',
        '<e lm="instalar"><p><l>instál</l><r>instal</r></p><par n="cánt/ar__vblex"/></e>',
    ]
    assert "instalao" not in entry.common_forms
    assert "instalao:>:instalar<vblex><pp><m><sg>" in as_lines(entry.forms)


@pytest.mark.parametrize("word", ["instalar", "Nueva York", "AT&T", 'a"b'])
def test_the_element_compiles_and_expands_to_the_forms(morphology, tmp_path, word):
    entry = Interview(morphology, word).step().entry
    path = tmp_path / "patched.dix"
    text = SAMPLE.read_text(encoding="utf-8")
    path.write_text(text.replace("</section>", f"{entry.xml}</section>"), encoding="utf-8")
    subprocess.run(["lt-comp", "lr", path, tmp_path / "x.bin"], check=True, capture_output=True)
    assert lt_expand(path) - lt_expand(SAMPLE) == as_lines(entry.forms)


def test_a_metadix_entry_keeps_its_parameters(tmp_path):
    (tmp_path / "x.metadix").write_text(
        '<dictionary><pardefs><pardef n="v"><e><p><l/><r><s n="vblex"/><sa/></r></p></e></pardef>'
        '</pardefs><section><e><i>eat</i><par n="v" sa="tv"/></e>'
        '<e><i>sleep</i><par n="v" sa="iv"/></e></section></dictionary>'
    )
    interview = Interview(Morphology.learn(read_monodix(tmp_path / "x.metadix")), "fall")
    step = interview.step([Answer(interview.step().question.key, Reply.NO)])
    assert step.entry.xml == '<e lm="fall"><i>fall</i><par n="v" sa="iv"/></e>'
