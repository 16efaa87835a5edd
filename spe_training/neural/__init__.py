"""The neural back end. Its modules import torch and fairseq, so call `require` before them."""

import logging
from importlib import import_module

from spe_training.errors import BackendMissing


def require() -> None:
    """Load the libraries of the extra, or say how to get them."""
    # fairseq sets up the program's logging on import, unless the root logger has a handler.
    root, handler = logging.getLogger(), logging.NullHandler()
    root.addHandler(handler)
    try:
        for name in ("sentencepiece", "torch", "fairseq"):
            import_module(name)
    except ImportError as error:
        raise BackendMissing(
            f"the neural back end needs {error.name or error}: install the extra wikipost[neural]. "
            "In a clone, `scripts/setup --neural` does that"
        ) from error
    finally:
        root.removeHandler(handler)
