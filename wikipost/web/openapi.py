"""Keeps the names of the schemas in `/openapi.json`, which generated clients depend on."""

import json
from functools import cache
from typing import Any

from fastapi import FastAPI

# FastAPI names a schema after its class. These classes had another name when they were released.
_RELEASED_NAMES = {"EditorView": "Desk", "RatedSuggestion": "Offer", "SavedSegment": "Typed"}


def keep_released_names(app: FastAPI) -> None:
    generate = app.openapi

    @cache
    def openapi() -> dict[str, Any]:
        text = json.dumps(generate())
        for name, released in _RELEASED_NAMES.items():
            text = text.replace(f'"{name}"', f'"{released}"')
            text = text.replace(f'/schemas/{name}"', f'/schemas/{released}"')
        return dict(json.loads(text))

    app.openapi = openapi  # type: ignore[method-assign]
