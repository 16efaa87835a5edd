"""Fills a template in the reader's language."""

from functools import cache, partial

from babel import Locale
from babel.dates import format_date, format_time
from babel.numbers import format_decimal, format_percent
from babel.units import format_unit
from fastapi import Request
from fastapi.responses import HTMLResponse
from jinja2 import Environment, PackageLoader, StrictUndefined

from wikipost import catalogues
from wikipost.campaign.accounts import Role
from wikipost.languages.names import pair_name
from wikipost.languages.pair_list import pair_list
from wikipost.messages import localise
from wikipost.web import access, language

ROWS_A_PAGE = 200
_A_YEAR = 365 * 24 * 3600


def render(request: Request, template: str, status: int = 200, **values: object) -> HTMLResponse:
    code = language.language_of(request)
    me = getattr(request.state, "user", None)
    session = request.cookies.get(access.COOKIE)
    page = _environment(code).get_template(template)
    html = page.render(
        me=me,
        coordinates=me and me.role is Role.coordinator,
        translates=me and me.role is not Role.researcher,
        researches=me and me.role is not Role.volunteer,
        csrf_token=access.csrf_token(session) if session else "",
        path=request.url.path,
        wikipedia_login=request.app.state.workspace.settings.oauth is not None,
        **values,
    )
    response = HTMLResponse(html, status)
    if request.query_params.get("lang") == code:
        response.set_cookie(language.COOKIE, code, max_age=_A_YEAR, samesite="lax")
    return response


@cache
def _environment(code: str) -> Environment:
    environment = Environment(
        loader=PackageLoader("wikipost.web"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        extensions=["jinja2.ext.i18n"],
    )
    catalogue, locale = catalogues.catalogue(code), Locale.parse(code)
    environment.install_gettext_translations(catalogue, newstyle=True)  # type: ignore[attr-defined]
    environment.globals |= {
        "language": code.replace("_", "-"),
        "direction": locale.text_direction,
        "languages": language.languages(),
    }
    environment.filters |= {
        "say": partial(localise, gettext=catalogue.gettext),
        "pair_name": partial(pair_name, locale=code),
        "pair_list": partial(pair_list, locale=code),
        "number": partial(format_decimal, format="#,##0.#", locale=locale),
        "percent": partial(format_percent, locale=locale),
        "minutes": partial(_minutes, locale),
        "day": partial(format_date, format="medium", locale=locale),
        "hour": partial(format_time, format="short", locale=locale),
    }
    return environment


def _minutes(locale: Locale, minutes: float) -> str:
    if minutes >= 100:
        return format_unit(round(minutes / 60, 1), "hour", "short", locale=locale)
    return format_unit(max(round(minutes), 1), "minute", "short", locale=locale)
