"""Sends an edit, and turns a filter's warning or a CAPTCHA into a question for the volunteer."""

from base64 import b64encode
from html import escape

from wikipost.messages import Message
from wikipost.wiki import notices
from wikipost.wiki.api import Json
from wikipost.wiki.errors import ApiError, Challenge, EditRefused
from wikipost.wiki.login import Login
from wikipost.wiki.saving.refusals import not_saved, refusal
from wikipost.wiki.saving.tickets import Progress, Tickets

_WARNING = "abusefilter-warning"
_IMAGE_TYPES = {b"\x89PNG": "image/png", b"\xff\xd8\xff": "image/jpeg", b"GIF8": "image/gif"}


class Attempt:
    """One try at creating a page, which goes on from where `ticket` left off."""

    def __init__(self, login: Login, tickets: Tickets, ticket: str, title: str) -> None:
        self._login = login
        self._api = login.api
        self._tickets = tickets
        self._title = title
        self._progress = tickets.open(ticket)

    def save(self, text: str, summary: str, answer: str) -> Json:
        """The wiki's account of the saved edit. Other refusals than challenges are `ApiError`s."""
        self._login.resume(self._progress.cookies, self._progress.edit_token)
        fields: Json = {"title": self._title, "text": text, "summary": summary, "createonly": 1}
        if self._progress.captcha:
            fields |= {"captchaid": self._progress.captcha, "captchaword": answer.strip()}
        edit = self._send(fields)
        if "captcha" in edit:
            raise self._captcha(edit["captcha"])
        if edit["result"] != "Success":
            # An extension that stops an edit adds a key of its own.
            code = next((key for key in edit if key != "result"), "unknown")
            raise refusal(self._api.name, self._title, code)
        return edit

    def _send(self, fields: Json, may_repeat: bool = True) -> Json:
        try:
            return dict(self._login.write("edit", **fields)["edit"])
        except ApiError as error:
            # Where one filter warns and another disallows, there is nothing to consent to.
            if final := [each for each in error.errors if each["code"] != _WARNING]:
                reason = notices.from_messages(final, self._api.url).line
                raise ApiError(self._api.name, final[0]["code"], reason, final) from None
            filters = {
                str(each.get("data", {}).get("abusefilter", {}).get("id")) for each in error.errors
            }
            # A wiki forgets a warning once it is passed, even if a CAPTCHA then stops the edit,
            # and when the session ends. Asking again each time would never come to an end.
            if may_repeat and filters <= {*self._progress.warnings}:
                return self._send(fields, may_repeat=False)
            notice = notices.from_messages(error.errors, self._api.url)
            cause = Message("an abuse filter warns against the edit")
            raise Challenge(
                not_saved(self._api.name, self._title, cause, notice),
                kind="warning",
                notice=notice,
                ticket=self._ticket(filters, ""),
            ) from None

    def _captcha(self, captcha: Json) -> EditRefused:
        question = str(captcha.get("question", ""))
        is_html = captcha.get("mime") == "text/html"
        notice = notices.from_html(question if is_html else escape(question), self._api.url)
        image = self._image(captcha["url"]) if "url" in captcha else ""
        if "id" not in captcha or not (notice.text or image):
            return refusal(self._api.name, self._title, "captcha")
        if self._progress.captcha:
            cause = Message("the answer to its CAPTCHA was wrong or late, so it has set another")
        else:
            cause = Message("it wants a CAPTCHA solved")
        return Challenge(
            not_saved(self._api.name, self._title, cause),
            kind="captcha",
            notice=notice,
            image=image,
            ticket=self._ticket(set(), str(captcha["id"])),
        )

    def _image(self, url: str) -> str:
        content = self._api.download(url)
        for start, kind in _IMAGE_TYPES.items():
            if content.startswith(start):
                return f"data:{kind};base64,{b64encode(content).decode()}"
        return ""

    def _ticket(self, filters: set[str], captcha: str) -> str:
        shown = sorted(filters.union(self._progress.warnings))
        return self._tickets.seal(Progress(*self._login.export(), shown, captcha))
