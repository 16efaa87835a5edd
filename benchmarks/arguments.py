"""The command line that every benchmark shares."""

from argparse import ArgumentParser, ArgumentTypeError, RawDescriptionHelpFormatter
from collections.abc import Collection
from pathlib import Path

from benchmarks.data_folder import ADVICE, DataFolder


def command_line(description: str | None, *, data: bool = True) -> ArgumentParser:
    parser = ArgumentParser(description=description, formatter_class=RawDescriptionHelpFormatter)
    if data:
        parser.add_argument(
            "--data",
            type=_data_folder,
            required=True,
            metavar="FOLDER",
            help='the public data, laid out as in the section "Data" of docs/results.md',
        )
    return parser


def add_parts(parser: ArgumentParser, names: Collection[str]) -> None:
    # With `choices`, Python 3.11 would refuse an empty list.
    def part(name: str) -> str:
        if name not in names:
            raise ArgumentTypeError(f"{name} is not one of {', '.join(names)}")
        return name

    advice = f"any of {', '.join(names)}; by default, all"
    parser.add_argument("parts", nargs="*", type=part, default=names, metavar="PART", help=advice)


def add_sets(parser: ArgumentParser) -> None:
    advice = "measure this set, and may be repeated; by default, the usual sets that FOLDER has"
    parser.add_argument("--set", action="append", dest="sets", metavar="NAME", help=advice)


def existing_file(name: str) -> Path:
    if not Path(name).is_file():
        raise ArgumentTypeError(f"{name} is not a file")
    return Path(name)


def _data_folder(name: str) -> DataFolder:
    if not Path(name).is_dir():
        raise ArgumentTypeError(f"{name} is not a folder. {ADVICE}")
    return DataFolder(Path(name).resolve())
