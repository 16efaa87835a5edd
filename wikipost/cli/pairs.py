"""`wikipost pairs`."""

from typing import Annotated

import typer

from wikipost.cli.console import note


def pairs(
    search: Annotated[
        list[str] | None, typer.Argument(help="Names or codes of languages, the source first.")
    ] = None,
) -> None:
    """List the language pairs that have an engine. A search also shows those to install."""
    from rbmt import pair_packages, with_wikipedia_codes
    from wikipost.errors import WikipostError
    from wikipost.languages.pair_list import find_pairs, pair_list
    from wikipost.workspace import Workspace

    with Workspace.open() as workspace:
        ready = set(workspace.pairs())
    packages = with_wikipedia_codes(pair_packages())
    query = " ".join(search or ())
    found = find_pairs(pair_list(ready | set(packages if query else ()), "en"), query)
    if query and not found:
        raise WikipostError(f"no pair that is installed, or that Debian has, matches “{query}”")
    width = max((len(str(each.pair)) for each in found), default=0)
    for each in found:
        advice = "" if each.pair in ready else f"  [install the package {packages[each.pair]}]"
        print(f"{each.pair!s:{width}}  {each.name}{advice}")
    if not query:
        note("To find a pair to install, name a language: wikipost pairs Belarusian")
