import pytest

from rbmt import Language
from sandbox.messages import messages
from wikipost.languages.alphabets import script_mismatch

LATIN, CYRILLIC = "Beograd je glavni grad Srbije.", "Београд је главни град Србије."


@pytest.mark.parametrize(
    ("text", "code", "message"),
    [
        (LATIN, "mk", "is in Latin script, but Macedonian is written in Cyrillic"),
        (CYRILLIC, "hr", "is in Cyrillic script, but Croatian is written in Latin"),
        (
            "یہ ایک بہت بڑا اور پرانا شہر ہے",
            "hi",
            "is in Arabic script, but Hindi is written in",
        ),
        ("北京是中华人民共和国的首都和直辖市", "no", "is in Han script, but Norwegian"),
    ],
)
def test_another_script_is_named(text, code, message):
    assert script_mismatch(text, Language.parse(code)).startswith(message)


@pytest.mark.parametrize(
    ("text", "code"),
    [
        (LATIN, "sr"),
        (CYRILLIC, "sr_Latn"),
        (LATIN, "be_Latn"),
        (CYRILLIC, "qaa"),
        ("Microsoft Word", "ru"),
        ("Альбом The Dark Side of the Moon вышел.", "ru"),
        ("12345678901234567890 + 1", "ru"),
    ],
)
def test_ordinary_text_passes(text, code):
    assert script_mismatch(text, Language.parse(code)) == ""


@pytest.mark.parametrize("code", ["be", "el", "frp", "hi", "ja", "ko", "szl", "ur", "zh-hans"])
def test_a_languages_own_text_passes_and_georgian_does_not(code):
    language = Language.parse(code)
    assert script_mismatch(" ".join(messages(code)[-300:]), language) == ""
    assert "Georgian" in script_mismatch(" ".join(messages("ka")[-300:]), language)
