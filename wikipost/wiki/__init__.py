"""The connector to Wikipedia, or any MediaWiki: reading, selecting and publishing."""

from wikipost.wiki.account import Account, Created
from wikipost.wiki.credentials import Credentials
from wikipost.wiki.edition import Article, Wiki
from wikipost.wiki.errors import (
    ApiError,
    EditRefused,
    LoginFailed,
    MissingPage,
    PageExists,
    UnknownEdition,
    WikiError,
    WikiUnreachable,
)
from wikipost.wiki.family import DEFAULT_API, Wikis

__all__ = [
    "DEFAULT_API",
    "Account",
    "ApiError",
    "Article",
    "Created",
    "Credentials",
    "EditRefused",
    "LoginFailed",
    "MissingPage",
    "PageExists",
    "UnknownEdition",
    "Wiki",
    "WikiError",
    "WikiUnreachable",
    "Wikis",
]
