"""What import-linter's contracts in pyproject.toml cannot say about the code's shape."""

import re
from collections import Counter
from graphlib import TopologicalSorter
from pathlib import Path

import grimp

ROOT = Path(__file__).parents[1]
PACKAGES = ("atomic_writing", "omegat_bridge", "rbmt", "spe_training", "wikipost")


def test_no_module_imports_itself_by_any_route():
    """Imports inside a function or under TYPE_CHECKING count too."""
    graph = grimp.build_graph(*PACKAGES, cache_dir=None)
    imports = {name: graph.find_modules_directly_imported_by(name) for name in graph.modules}
    assert len(list(TopologicalSorter(imports).static_order())) == len(graph.modules)


def test_no_folder_is_a_heap():
    files = (file for package in PACKAGES for file in (ROOT / package).rglob("[!_]*.py"))
    sizes = Counter(str(file.parent.relative_to(ROOT)) for file in files)
    assert {folder: size for folder, size in sizes.items() if size > 20} == {}


def test_no_command_or_route_opens_a_transaction():
    files = (file for name in ("cli", "web") for file in (ROOT / "wikipost" / name).rglob("*.py"))
    assert [file.name for file in files if ".transaction(" in file.read_text("utf-8")] == []


def test_every_file_that_the_architecture_page_names_exists():
    page = (ROOT / "docs/development/architecture.md").read_text("utf-8")
    paths = re.findall(r"`([\w/]+(?:/\w+|\.py|\.js|\.html))`", page)
    assert len(paths) > 40
    assert [
        p for p in paths if not any((ROOT / base / p).exists() for base in ("", "wikipost"))
    ] == []
