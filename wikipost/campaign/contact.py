"""Sets whom Wikimedia may write to about the server's requests."""

import re

from wikipost.errors import Conflict, WikipostError
from wikipost.messages import Message
from wikipost.store.server_settings import store_contact
from wikipost.workspace import Workspace

_CONTACT = re.compile(r"https?://[^\s/]+\.[^\s/]+(/\S*)?|[^\s@]+@[^\s@]+\.[^\s@]+")


def set_contact(workspace: Workspace, contact: str) -> None:
    if workspace.settings.contact:
        raise Conflict(Message("The server's settings name the contact. Change it there."))
    if not (_CONTACT.fullmatch(contact) and contact.isprintable()):
        raise WikipostError(Message("Give an e-mail address, or the address of a user page."))
    with workspace.database.transaction(write=True) as connection:
        store_contact(connection, contact, in_place_of=None)
