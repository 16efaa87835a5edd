"""Reads text as people save it: in any usual encoding, compressed or zipped."""

from spe_training.io.archives import Member, members, only_member
from spe_training.io.decoding import decode_chunks
from spe_training.io.textfiles import (
    decode,
    in_step,
    read_lines,
    read_parallel,
    read_text,
    split_lines,
    stream_lines,
    with_line_feeds,
)

__all__ = [
    "Member",
    "decode",
    "decode_chunks",
    "in_step",
    "members",
    "only_member",
    "read_lines",
    "read_parallel",
    "read_text",
    "split_lines",
    "stream_lines",
    "with_line_feeds",
]
