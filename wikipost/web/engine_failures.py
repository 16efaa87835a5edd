"""Says what went wrong with an engine in words that can be translated.

`rbmt` knows nothing of the application's messages, so its own English follows as the detail that
a coordinator needs.
"""

import rbmt
from wikipost.messages import Message

# The first that fits is taken.
_MESSAGES: dict[type[rbmt.RbmtError], Message] = {
    rbmt.BadLanguageCode: Message("That is not the code of a language, or of a pair of them."),
    rbmt.UnknownPair: Message("No engine translates between these languages."),
    rbmt.EngineUnusable: Message("The translation engine cannot run. Tell your coordinator."),
    rbmt.EngineUnreachable: Message("The translation engine cannot be reached. Try again later."),
    rbmt.EngineHung: Message("The translation engine did not answer in time."),
    rbmt.EmptyReply: Message("The translation engine gave no translation of this text."),
    rbmt.SegmentError: Message("The translation engine failed on this text."),
}


def translatable(error: Exception) -> str:
    """The text of any error, as a `Message` if it has one or comes from an engine."""
    if error.args and isinstance(error.args[0], Message):
        return error.args[0]
    for kind, message in _MESSAGES.items():
        if isinstance(error, kind):
            return Message("%(message)s (%(detail)s)", message=message, detail=str(error))
    return str(error)
