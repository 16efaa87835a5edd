"""Puts proposals, and the questions about a new word, into a speaker's terms."""

from rbmt.mending import ProposalType
from rbmt.paradigms import Interview, Kind
from wikipost.messages import Message

TYPES = {
    ProposalType.UNKNOWN_WORD: Message("unknown word"),
    ProposalType.TRANSLATION: Message("other translation"),
    ProposalType.TERM: Message("multiword term"),
    ProposalType.NAME: Message("name"),
    ProposalType.PHRASE: Message("set phrase"),
    ProposalType.NOUN_ADJECTIVE: Message("noun + adjective"),
    ProposalType.NOUN_PREPOSITION_NOUN: Message("noun + preposition + noun"),
    ProposalType.VERB_OBJECT: Message("verb + object"),
    ProposalType.SUBJECT_VERB: Message("subject + verb"),
    ProposalType.ADVERB_VERB: Message("adverb + verb"),
    ProposalType.BOUND_PREPOSITION: Message("bound preposition"),
    ProposalType.ARTICLE: Message("article"),
    ProposalType.AGREEMENT: Message("agreement"),
    ProposalType.WORD_ORDER: Message("word order"),
    ProposalType.SELECTION: Message("choice by context"),
}
QUESTIONS = {
    Kind.FORM: Message("Is “%(text)s” a form of the same word as “%(word)s”?"),
    Kind.PHRASE: Message("With that same word, can one say “%(text)s”?"),
    Kind.ENTRY: Message("Is that right?"),
    Kind.NOUN: Message("Is “%(text)s” a common noun?"),
    Kind.VERB: Message("Is “%(text)s” a verb?"),
    Kind.ADJECTIVE: Message("Is “%(text)s” an adjective?"),
    Kind.ADVERB: Message("Is “%(text)s” an adverb?"),
    Kind.NAME: Message("Is “%(text)s” a proper name?"),
    Kind.PERSON: Message("Is “%(text)s” the name of a person?"),
    Kind.SURNAME: Message("Is “%(text)s” a surname?"),
    Kind.PLACE: Message("Is “%(text)s” the name of a place?"),
    Kind.ORGANISATION: Message("Is “%(text)s” the name of an organisation?"),
    Kind.ACRONYM: Message("Is “%(text)s” an acronym?"),
    Kind.CAPITALISED: Message("Does “%(text)s” begin with a capital even in mid-sentence?"),
    Kind.MASCULINE: Message("Can “%(text)s” be masculine?"),
    Kind.FEMININE: Message("Can “%(text)s” be feminine?"),
    Kind.NEUTER: Message("Can “%(text)s” be neuter?"),
    Kind.SINGULAR: Message("Can “%(text)s” be singular?"),
    Kind.PLURAL: Message("Can “%(text)s” be plural?"),
    Kind.ANIMATE: Message("Is “%(text)s” a person or an animal?"),
    Kind.TRANSITIVE: Message("Does “%(text)s” take a direct object?"),
}
TRAITS = {
    Kind.NOUN: Message("noun"),
    Kind.VERB: Message("verb"),
    Kind.ADJECTIVE: Message("adjective"),
    Kind.ADVERB: Message("adverb"),
    Kind.NAME: Message("name"),
    Kind.PERSON: Message("person"),
    Kind.SURNAME: Message("surname"),
    Kind.PLACE: Message("place"),
    Kind.ORGANISATION: Message("organisation"),
    Kind.ACRONYM: Message("acronym"),
    Kind.CAPITALISED: Message("capitalised"),
    Kind.MASCULINE: Message("masculine"),
    Kind.FEMININE: Message("feminine"),
    Kind.NEUTER: Message("neuter"),
    Kind.SINGULAR: Message("singular"),
    Kind.PLURAL: Message("plural"),
    Kind.ANIMATE: Message("animate"),
    Kind.TRANSITIVE: Message("transitive"),
}


def word_question(interview: Interview, key: str) -> Message:
    question = interview.question(key)
    asked = Message(QUESTIONS[question.kind].template, text=question.text, word=interview.word)
    if not question.examples:
        return asked
    examples = ", ".join(question.examples)
    return Message("%(question)s (Like %(examples)s.)", question=asked, examples=examples)
