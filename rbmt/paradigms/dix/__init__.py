"""Apertium's monolingual dictionaries: in memory, as XML, and as compiled transducers."""
