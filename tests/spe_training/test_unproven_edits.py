"""A kind of edit that never helped on held-out examples must not be made on new text."""

from itertools import product

from spe_training import Example, train

ANIMALS = {"perro": "gos", "gato": "gat", "perro negro": "gos negre", "caballo": "cavall"}
VERBS = {"come": "menja", "duerme": "dorm", "corre": "corre", "vive": "viu", "salta": "salta"}
PLACES = {"la casa": "a la casa", "el jardín": "al jardí", "la calle": "al carrer"}


def test_a_narrow_corpus_teaches_its_one_fix_and_nothing_else():
    examples = []
    for animal, verb, place in product(ANIMALS, VERBS, PLACES):
        raw = f"El {ANIMALS[animal]} {VERBS[verb]} {PLACES[place]}."
        examples.append(Example(raw, raw.replace("gos", "ca"), f"El {animal} {verb} en {place}."))
    editor = train(examples)

    assert editor.suggest("El gos beu aigua.", "El perro bebe agua.").text == "El ca beu aigua."
    raw = "La ciutat té molts habitants i un riu."
    assert editor.suggest(raw, "La ciudad tiene muchos habitantes y un río.").text == raw
