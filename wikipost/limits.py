"""The most that Wikipost takes in. docs/reference/limits.md lists these limits and the others."""

from wikipost.errors import TooLarge
from wikipost.messages import Message

SEGMENT_CHARACTERS = 100_000
# MediaWiki itself saves no page above 2 MiB.
ARTICLE_CHARACTERS = 2 << 20
MARKUP_DEPTH = 30
REQUEST_BYTES = 10_000_000
UPLOAD_BYTES = 50_000_000
UNPACKED_BYTES = 50_000_000
FAILED_LOGINS = 30
FAILED_LOGIN_SECONDS = 600


def too_large(most: int) -> Message:
    return Message("That is too large: the limit is %(most)d MB.", most=most // 1_000_000)


def check_segment(text: str) -> None:
    if len(text) > SEGMENT_CHARACTERS:
        raise TooLarge(
            Message("A segment may have at most %(most)d characters.", most=SEGMENT_CHARACTERS)
        )
