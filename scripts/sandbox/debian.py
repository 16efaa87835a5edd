"""Finds the Debian packages that scripts/setup unpacks, since installing them starts a server."""

from pathlib import Path

UNPACKED = Path(__file__).resolve().parents[2] / ".debian"


def packaged(package: str, path: str) -> Path:
    """One of a package's folders: in the clone's unpacked copy, or else as installed."""
    unpacked = UNPACKED / package / path
    return unpacked if unpacked.is_dir() else Path("/", path)
