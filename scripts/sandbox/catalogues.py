"""Brings the interface's .po files up to date with the code. See `scripts/update-catalogues`."""

import sys
from pathlib import Path

from babel.messages.catalog import Catalog
from babel.messages.extract import extract_from_dir
from babel.messages.pofile import read_po, write_po

import wikipost

SOURCE = Path(wikipost.__file__).parent
LOCALES = SOURCE / "web" / "locales"


def messages_in_the_code() -> Catalog:
    catalogue = Catalog(project="Wikipost")
    methods = [("**.py", "python"), ("web/templates/*.html", "jinja2")]
    for _, _, message, _, _ in extract_from_dir(
        SOURCE, methods, None, {"_": None, "Message": None}
    ):
        catalogue.add(message)
    return catalogue


def read_catalogue(code: str) -> Catalog:
    path = LOCALES / f"{code}.po"
    if not path.exists():
        return Catalog(code, project="Wikipost", header_comment="# Wikipost's interface.")
    with path.open("rb") as file:
        return read_po(file)


def write_catalogue(code: str, catalogue: Catalog) -> None:
    with (LOCALES / f"{code}.po").open("wb") as file:
        write_po(file, catalogue, width=0, no_location=True, ignore_obsolete=True, sort_output=True)


def main(new_codes: list[str]) -> None:
    wanted = messages_in_the_code()
    for code in sorted({*new_codes, *(path.stem for path in LOCALES.glob("*.po"))}):
        catalogue = read_catalogue(code)
        catalogue.update(wanted, no_fuzzy_matching=True, update_creation_date=False)
        write_catalogue(code, catalogue)
        print(f"{code}: {sum(not message.string for message in catalogue)} to translate")


if __name__ == "__main__":
    main(sys.argv[1:])
