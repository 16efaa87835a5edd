"""Finds the public sets of post-edits that lie beside the checkout."""

from pathlib import Path

from spe_training import Example, read_examples

SHARED = Path(__file__).resolve().parents[2] / "shared"
DATA = SHARED / "data" / "postedits"


def files(part: str) -> list[Path]:
    """The raw MT, post-edits and sources of a part such as "es-ca/train", plain or gzipped."""
    plain = (DATA / f"{part}.{side}" for side in ("mt", "pe", "src"))
    return [packed if (packed := Path(f"{path}.gz")).exists() else path for path in plain]


def read(part: str) -> list[Example]:
    return read_examples(*files(part))
