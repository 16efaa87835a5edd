"""Options that several commands share."""

from typing import Annotated

import typer

PairOption = Annotated[
    str, typer.Option("--pair", help="Source and target language, such as es-ca or spa-cat.")
]
OfflineOption = Annotated[
    bool, typer.Option("--offline", help="Leave links and templates as they are in the source.")
]
