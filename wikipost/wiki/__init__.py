"""The connector to Wikipedia, or any MediaWiki: reading, selecting and publishing."""

from wikipost.wiki.account import Account, Created
from wikipost.wiki.credentials import Credentials
from wikipost.wiki.edition import Article, Creation, Wiki
from wikipost.wiki.errors import (
    ApiError,
    Challenge,
    EditRefused,
    LinkClash,
    LoginFailed,
    MissingPage,
    PageExists,
    TokenRefused,
    UnknownEdition,
    WikiError,
    WikiUnreachable,
)
from wikipost.wiki.family import DEFAULT_API, Wikis
from wikipost.wiki.saving.form import EditForm
from wikipost.wiki.saving.obstacles import Obstacle

__all__ = [
    "DEFAULT_API",
    "Account",
    "ApiError",
    "Article",
    "Challenge",
    "Created",
    "Creation",
    "Credentials",
    "EditForm",
    "EditRefused",
    "LinkClash",
    "LoginFailed",
    "MissingPage",
    "Obstacle",
    "PageExists",
    "TokenRefused",
    "UnknownEdition",
    "Wiki",
    "WikiError",
    "WikiUnreachable",
    "Wikis",
]
