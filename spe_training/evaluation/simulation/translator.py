"""The simulated translator of González-Rubio, Ortiz-Martínez and Casacuberta (2012), and KSMR."""

from collections.abc import Callable
from dataclasses import dataclass

from rapidfuzz.distance import Prefix


@dataclass(frozen=True)
class Effort:
    """Each search for the next error is a mouse action, and so is the last, which finds none.

    `in_place` of them found the error just where the pointer already stood.
    """

    keystrokes: int = 0
    mouse_actions: int = 0
    in_place: int = 0
    characters: int = 0

    def __add__(self, other: "Effort") -> "Effort":
        return Effort(
            self.keystrokes + other.keystrokes,
            self.mouse_actions + other.mouse_actions,
            self.in_place + other.in_place,
            self.characters + other.characters,
        )

    @property
    def ksmr(self) -> float:
        """Keystrokes and mouse actions for each character of the reference."""
        return (self.keystrokes + self.mouse_actions) / max(self.characters, 1)

    @property
    def ksmr_moves_only(self) -> float:
        """The same, if a mouse action that leaves the pointer in place is free."""
        return self.ksmr - self.in_place / max(self.characters, 1)


def translate(reference: str, complete: Callable[[str], str]) -> Effort:
    """Correct the first wrong character, take a new completion, and so on until all is right.

    Text left over after the reference's end takes one keystroke to cut off.
    """
    prefix, keystrokes, in_place = "", 0, 0
    while (text := prefix + complete(prefix)) != reference:
        agreed = Prefix.similarity(text, reference)
        in_place += agreed == len(prefix)
        keystrokes += 1
        if agreed == len(reference):
            break
        prefix = reference[: agreed + 1]
    return Effort(keystrokes, keystrokes + 1, in_place, len(reference))
