"""Passing the warnings of the real AbuseFilter, and the CAPTCHAs of the real ConfirmEdit."""

import hashlib
import json
from base64 import b64encode, urlsafe_b64decode

import pytest

from sandbox.proxy import Reply, expired_session, proxy_to
from tests import guarded_fixtures
from tests.pictures import png
from wikipost.wiki import Challenge, Credentials, EditRefused, Wikis
from wikipost.wiki.notices import from_html


@pytest.fixture(params=["password", "token"])
def way(request, password):
    return password if request.param == "password" else Credentials(token="good")


@pytest.fixture
def send(strict, request):
    """Each call shares nothing with the last, as if another process had made it."""

    def send(credentials, text, after=None, answer="", language="en", api=strict.api):
        account = Wikis({"en": api}, default_api="").edition("en").login(credentials, language)
        title = request.node.name.replace("[", " ").rstrip("]")
        ticket = after if isinstance(after, str) else after.ticket if after else ""
        try:
            return account.create(title, text, "", ticket=ticket, answer=answer)
        except Challenge as challenge:
            return challenge

    return send


def solution(captcha):
    assert captcha.kind == "captcha"
    return guarded_fixtures.solution(captcha.text)


def test_an_abusefilter_warning_is_shown_in_the_wikis_words_and_then_passed(send, way, en, strict):
    warning = send(way, "Some gossip.")

    assert warning.kind == "warning"
    assert warning.text == "Stop! Gossip needs a source.\n• a < b\n• Second"
    assert "<b>Gossip</b>" in warning.html
    assert f'href="{strict.url}/index.php?title=Help:Sources' in warning.html
    assert {*warning.as_json()} == {"kind", "text", "html", "image", "ticket"}
    assert len(warning.ticket) < 600
    created = send(way, "Some gossip.", warning)
    assert en.creation(created.title).user == "Volunteer"


def test_abusefilter_warnings_come_together_in_the_chosen_language(send, password):
    warning = send(password, "Some gossip!!!", language="ca")

    assert "Les xafarderies volen una font." in warning.text
    assert "Shouting" in warning.text
    assert send(password, "Some gossip!!!", warning).revision


def test_an_abusefilter_ticket_opens_only_for_its_own_text_and_password(send, password, strict):
    warning = send(password, "Some gossip.")
    other = Credentials("Volunteer@other", "0123456789abcdef" * 2)
    grants = ("--appid=other", "--grants=basic,editpage,createeditmovepage")
    strict.maintain("createBotPassword.php", *grants, "Volunteer", other.password)

    assert b"session" not in urlsafe_b64decode(warning.ticket)
    assert send(password, "Worse gossip.", warning).kind == "warning"
    assert send(other, "Some gossip.", warning).kind == "warning"
    for damaged in (warning.ticket[:-9], "é"):
        assert send(password, "Some gossip.", damaged).kind == "warning"


def test_consent_to_an_abusefilter_outlasts_the_session(send, password, strict):
    with proxy_to(strict.url) as proxy:
        warning = send(password, "Some gossip.", api=proxy.api)
        proxy.inject(expired_session, action="edit")

        assert send(password, "Some gossip.", warning, api=proxy.api).revision
        assert not proxy.pending


def test_a_captcha_is_set_again_until_it_is_solved(send, way):
    first = send(way, "A puzzle.")
    second = send(way, "A puzzle.", first, "wrong")

    assert "was wrong" in str(second)
    assert send(way, "A puzzle.", second, f" {solution(second)}\n").revision


def test_an_edit_gets_past_both_an_abusefilter_and_a_captcha(send, way):
    """An answer is good for one try, so the CAPTCHA may come both before and after the warning."""
    text, kinds = "A puzzle, and gossip.", []
    outcome = send(way, text)
    while isinstance(outcome, Challenge) and len(kinds) < 3:
        kinds.append(outcome.kind)
        outcome = send(way, text, outcome, solution(outcome) if outcome.kind == "captcha" else "")

    assert outcome.revision
    assert kinds in (["captcha", "warning", "captcha"], ["warning", "captcha"])


def test_a_captcha_question_in_html_is_sanitised(send, password, strict):
    with strict.configured(
        """wfLoadExtension( 'ConfirmEdit/QuestyCaptcha' );
        $wgCaptchaQuestions = [ '<i onclick="x()">Sky</i>?<script>x()</script>' => 'blue' ];"""
    ):
        captcha = send(password, "A puzzle.")

        assert (captcha.text, captcha.html) == ("Sky?", "<i>Sky</i>?")
        assert send(password, "A puzzle.", captcha, "Blue").revision


def test_a_captcha_picture_comes_with_the_challenge(send, password, strict, tmp_path):
    digest = hashlib.md5(b"key" + b"5a" + b"word" + b"key" + b"5a").hexdigest()[:16]
    (tmp_path / f"image_5a_{digest}.png").write_bytes(png(240, 70))
    with strict.configured(
        f"""wfLoadExtension( 'ConfirmEdit/FancyCaptcha' );
        $wgCaptchaSecret = 'key'; $wgCaptchaDirectory = '{tmp_path}';"""
    ):
        # By default the picture is tied to a session, and a bot password's holds only in the API.
        with pytest.raises(EditRefused, match="only be solved in its own edit form"):
            send(password, "A puzzle.")
        with strict.configured("$wgCaptchaStorageClass = 'CaptchaCacheStore';"):
            captcha = send(password, "A puzzle.")

            assert captcha.image == f"data:image/png;base64,{b64encode(png(240, 70)).decode()}"
            assert send(password, "A puzzle.", captcha, "word").revision


def test_a_captcha_picture_is_not_fetched_from_another_address(send, strict):
    with proxy_to(strict.url) as proxy, proxy_to(strict.url) as elsewhere:
        edit = {"result": "Failure", "captcha": {"id": "1", "url": elsewhere.api}}
        reply = Reply(200, body=json.dumps({"edit": edit}).encode())
        proxy.inject(lambda request, forward: reply, action="edit")

        with pytest.raises(EditRefused, match="only be solved in its own edit form"):
            send(Credentials(token="good"), "Text.", api=proxy.api)
        assert elsewhere.requests == []


@pytest.mark.parametrize(
    ("html", "text"),
    [
        ('<a href="javascript:x()">a</a><img src="//example.org/x" onerror="x()">', "a"),
        ('<a href="http://[">a</a><style>p {}</style><form><input name="b"></form>', "a"),
        ("a\x1b[2J&#27;&#x9b;\0 <!-- b -->", "a[2J›"),
        ("&lt;script&gt; &amp;amp;", "<script> &amp;"),
        ("", ""),
    ],
)
def test_a_wikis_message_keeps_only_its_words(html, text):
    notice = from_html(html, "http://127.0.0.1/api.php")

    assert notice.text == text
    assert not [bad for bad in ("href", "<img", "<s", "<form", "<input") if bad in notice.html]
