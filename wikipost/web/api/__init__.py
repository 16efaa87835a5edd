"""The JSON API, which the pages and the OmegaT plugin both use."""

from fastapi import APIRouter

from wikipost.web.api import (
    articles,
    campaigns,
    dictionary,
    editor,
    omegat,
    page,
    people,
    publishing,
    research,
    selection,
    translation,
    wikipedia,
)

router = APIRouter(prefix="/api/v1")
for _part in (
    people,
    wikipedia,
    campaigns,
    selection,
    articles,
    editor,
    page,
    publishing,
    translation,
    omegat,
    research,
    dictionary,
):
    router.include_router(_part.router)
