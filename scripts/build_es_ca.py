"""Builds an es-ca set for the benchmarks from Debian's packages, which it does not install.

    .venv/bin/python -m scripts.build_es_ca --data FOLDER

It joins the Spanish and Catalan messages of MediaWiki, git, GNU and GNOME programs, and adds the
raw MT of Apertium's spa-cat. Each language was translated from English by its own team, so the
Catalan is no post-edit. The same versions of the packages and of the pair give the same files.
"""

import random
import shutil
import subprocess
import sys
from argparse import ArgumentParser, RawDescriptionHelpFormatter
from collections.abc import Iterable, Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

from rbmt import ApertiumEngine, Pair, RbmtError, Translation
from spe_training import Example
from wikipost.corpus import Record, read_corpus
from wikipost.errors import WikipostError

PAIR = "es-ca"
GNU = "bash coreutils findutils gettext grep libc-l10n sed tar wget"
GNOME = """evince-common gedit-common gsettings-desktop-schemas libglib2.0-data libgtk-3-common
    libgtk-4-common nautilus-data"""
PACKAGES = ("mediawiki", "git", *GNU.split(), *GNOME.split())
CATALOGUES = ("usr/share/locale/{}/LC_MESSAGES/*.mo", "usr/share/mediawiki/**/i18n/**/{}.json")
# The rest is the stream.
SIZES = {"test": 1000, "train": 5594}
WORDS = range(4, 51)
MARKUP = ("\n", "{", "}", "[[", "<", ">", "''")


def call(*command: str | Path, folder: Path) -> None:
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True)
    if done.returncode:
        advice = "If apt's lists are old or empty, run `sudo apt-get update` first."
        sys.exit(f"{' '.join(map(str, command))} failed:\n{done.stderr}{advice}")


def fetch(scratch: Path) -> list[Path]:
    if not (shutil.which("apt-get") and shutil.which("dpkg-deb")):
        sys.exit("This needs Debian's apt-get and dpkg-deb.")
    call("apt-get", "download", *PACKAGES, folder=scratch)
    return sorted(scratch.glob("*.deb"))


def messages(archive: Path) -> list[Record]:
    """The messages that a package has in both languages."""
    with TemporaryDirectory() as scratch:
        unpacked, kept = Path(scratch, "unpacked"), Path(scratch, "kept")
        call("dpkg-deb", "--extract", archive, unpacked, folder=archive.parent)
        found = {
            code: [path for pattern in CATALOGUES for path in unpacked.glob(pattern.format(code))]
            for code in PAIR.split("-")
        }
        if not all(found.values()):
            return []
        for path in (path for paths in found.values() for path in paths):
            copy = kept / path.relative_to(unpacked)
            copy.parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(path, copy)
        try:
            return list(read_corpus([kept], PAIR))
        except WikipostError as error:
            print(f"Leaving out {archive.name}: {error}", file=sys.stderr)
            return []


def usable(records: Iterable[Record]) -> dict[str, str]:
    """Catalan by Spanish, for translated messages of one plain line. No source comes twice."""
    pairs: dict[str, tuple[str, str]] = {}
    for texts in sorted((record.source, record.target) for record in records):
        source, target = (" ".join(text.split()) for text in texts)
        is_plain = not any(sign in text for sign in MARKUP for text in texts)
        if is_plain and source != target and len(source.split()) in WORDS:
            pairs.setdefault(source.casefold(), (source, target))
    return dict(pairs.values())


def with_raw_mt(engine: ApertiumEngine, pairs: dict[str, str]) -> Iterator[Example]:
    for (source, target), raw in zip(pairs.items(), engine.translate_many(pairs), strict=True):
        if isinstance(raw, Translation):
            yield Example(raw.text, target, source)


def split(examples: list[Example]) -> dict[str, list[Example]]:
    if len(examples) <= sum(SIZES.values()):
        sys.exit(f"The packages hold only {len(examples):,} usable messages.")
    rest, parts = random.Random(0).sample(examples, len(examples)), {}
    for name, size in SIZES.items():
        parts[name], rest = rest[:size], rest[size:]
    return parts | {"stream": rest}


def write(folder: Path, parts: dict[str, list[Example]], notes: list[str]) -> None:
    files = {"packages.txt": notes}
    for name, examples in parts.items():
        files[f"{name}.src"] = [each.source for each in examples]
        files[f"{name}.mt"] = [each.raw for each in examples]
        files[f"{name}.pe"] = [each.post_edit for each in examples]
    folder.mkdir(parents=True, exist_ok=True)
    for name, lines in files.items():
        (folder / name).write_text("".join(f"{line}\n" for line in lines), "utf-8")


def build(folder: Path) -> None:
    with ApertiumEngine(Pair.parse(PAIR)) as engine, TemporaryDirectory() as scratch:
        print(f"Fetching {len(PACKAGES)} packages", file=sys.stderr)
        found = {archive.stem: messages(archive) for archive in fetch(Path(scratch))}
        pairs = usable(record for records in found.values() for record in records)
        print(f"Translating {len(pairs):,} messages", file=sys.stderr)
        parts = split(list(with_raw_mt(engine, pairs)))
        notes = [f"{name}: {len(records):,} messages" for name, records in found.items()]
        write(folder, parts, [*notes, f"Raw MT: {engine.version}"])
    print(f"{folder}:", ", ".join(f"{name} {len(part):,}" for name, part in parts.items()))


def main() -> None:
    parser = ArgumentParser(description=__doc__, formatter_class=RawDescriptionHelpFormatter)
    advice = f"the set is written to FOLDER/postedits/{PAIR}"
    parser.add_argument("--data", type=Path, required=True, metavar="FOLDER", help=advice)
    folder = parser.parse_args().data / "postedits" / PAIR
    if folder.exists() and (not folder.is_dir() or any(folder.iterdir())):
        sys.exit(f"{folder} already exists. Remove it, or name another folder.")
    try:
        build(folder)
    except (RbmtError, OSError) as error:
        sys.exit(str(error))


if __name__ == "__main__":
    main()
