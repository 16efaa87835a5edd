"""The help page."""

from fastapi import APIRouter, Request
from fastapi.responses import HTMLResponse

from wikipost.web.access import Visitor
from wikipost.web.pages.rendering import render

router = APIRouter()


@router.get("/help")
def guide(_: Visitor, request: Request) -> HTMLResponse:
    return render(request, "help.html")
