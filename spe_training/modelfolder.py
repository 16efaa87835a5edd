"""A model on disk: a readable manifest, and the data files that it names by their checksum.

Saving writes the data files first and then swaps the manifest in, so a reader sees the old
model or the new one and never a mixture.
"""

import json
import os
import re
import shutil
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from hashlib import sha256
from pathlib import Path
from typing import Any

from atomic_writing import is_draft, replacing
from spe_training.errors import ModelError

FORMAT_VERSION = 2
_FORMAT = "wikipost-post-editor"
_MANIFEST = "model.json"
_DATA_FILE = re.compile(r"data-[0-9a-f]{16}\.\w+")
# What an interrupted save by release 0.1 left behind.
_PARTIAL_FILE = re.compile(r"\.partial-[0-9a-f]{16}")


@dataclass(frozen=True)
class Stored:
    """What a folder holds: the manifest, and each data file's path and bytes by its suffix."""

    manifest: dict[str, Any]
    paths: dict[str, Path]
    data: dict[str, bytes]


def check_writable(folder: Path) -> None:
    """Raise ModelError unless `folder` is absent, empty or a model that may be replaced."""
    nearest = next(path for path in (folder, *folder.absolute().parents) if path.exists())
    if not nearest.is_dir():
        raise ModelError(f"cannot save a model in {folder}: {nearest} is not a folder")
    if not os.access(nearest, os.W_OK):
        raise ModelError(f"cannot save a model in {folder}: {nearest} is not writable")
    if nearest != folder:
        return
    if (folder / _MANIFEST).exists():
        _read_manifest(folder)
    elif not all(map(_is_ours, folder.iterdir())):
        raise ModelError(f"{folder} holds other files and no model; name a new or empty folder")


def write(folder: Path, details: Mapping[str, object], data: Mapping[str, bytes]) -> None:
    check_writable(folder)
    checksum = _checksum(data)
    files = {f"data-{checksum}{suffix}": content for suffix, content in data.items()}
    manifest = {"format": _FORMAT, "version": FORMAT_VERSION, **details, "files": list(files)}
    files[_MANIFEST] = json.dumps(manifest, indent=2).encode() + b"\n"
    is_new = not folder.exists()
    folder.mkdir(parents=True, exist_ok=True)
    before = set(folder.iterdir())
    try:
        for name, content in files.items():
            with replacing(folder / name) as draft:
                draft.write_bytes(content)
    except OSError as error:
        for path in filter(_is_ours, set(folder.iterdir()) - before):
            _remove(path)
        if is_new:
            folder.rmdir()
        raise ModelError(f"cannot save a model in {folder}: {error.strerror}") from error
    for path in filter(_is_ours, before):
        if path.name not in files:
            _remove(path)


def read(folder: Path) -> Stored:
    # A save may remove the files between our reading the manifest and opening them.
    with suppress(FileNotFoundError):
        return _read(folder)
    try:
        return _read(folder)
    except FileNotFoundError as error:
        raise damaged(folder, f"{Path(error.filename).name} is missing") from error


def damaged(folder: Path, cause: str) -> ModelError:
    return ModelError(f"the model in {folder} is damaged ({cause}); train it again")


def _read(folder: Path) -> Stored:
    manifest = _read_manifest(folder)
    names = manifest.get("files")
    if not isinstance(names, list) or not all(_DATA_FILE.fullmatch(str(name)) for name in names):
        raise damaged(folder, f"{_MANIFEST} does not list its files")
    paths = {Path(name).suffix: folder / name for name in names}
    data = {suffix: path.read_bytes() for suffix, path in paths.items()}
    if {path.stem for path in paths.values()} - {f"data-{_checksum(data)}"}:
        raise damaged(folder, "its data files fail their checksum")
    return Stored(manifest, paths, data)


def _read_manifest(folder: Path) -> dict[str, Any]:
    path = folder / _MANIFEST
    if not path.is_file():
        cause = f"it has no {_MANIFEST}" if folder.is_dir() else "there is no such folder"
        raise ModelError(f"{folder} is not a post-editor model: {cause}")
    try:
        manifest = json.loads(path.read_bytes())
    except ValueError as error:
        raise ModelError(
            f"{folder} is not a post-editor model: {_MANIFEST} is not valid JSON"
        ) from error
    if not isinstance(manifest, dict) or manifest.get("format") != _FORMAT:
        raise ModelError(f"{folder} is not a post-editor model: its {_MANIFEST} is something else")
    version = manifest.get("version")
    if not isinstance(version, int) or version > FORMAT_VERSION:
        raise ModelError(
            f"the model in {folder} has format version {version}, and this release reads "
            f"version {FORMAT_VERSION}; upgrade Wikipost"
        )
    return manifest


def _remove(path: Path) -> None:
    if path.is_dir():
        shutil.rmtree(path, ignore_errors=True)
    else:
        path.unlink(missing_ok=True)


def _is_ours(path: Path) -> bool:
    # Only the name counts, since the whole model may lie in another writer's draft.
    name = path.name
    return bool(_DATA_FILE.fullmatch(name) or _PARTIAL_FILE.fullmatch(name)) or is_draft(Path(name))


def _checksum(data: Mapping[str, bytes]) -> str:
    digest = sha256()
    for suffix in sorted(data):
        digest.update(data[suffix])
    return digest.hexdigest()[:16]
