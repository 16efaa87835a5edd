"""A speaker who knows one made-up word: "chirimbola", a feminine noun."""

import re

TRUE = re.compile(
    r"Is that right|common noun|be feminine|be singular"
    r"|Is “chirimbolas?” a form|“\w+a chirimbola”|“\w+as chirimbolas”"
)


def agrees(question):
    return bool(TRUE.search(question))
