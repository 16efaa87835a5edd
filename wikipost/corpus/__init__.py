"""Corpora as researchers have them: read, measured, cleaned, split and written.

for record in read_corpus(["memory.tmx.gz"], "es-ca"):
    print(record.source, record.mt, record.target)
"""

from wikipost.corpus.reading import read_corpus
from wikipost.corpus.records import Record

__all__ = ["Record", "read_corpus"]
