"""Stands in for Matxin, which is not packaged, as far as its documented usage goes.

It writes nothing until its input ends, and puts `*` before unknown words. It also has the habits
that a line-by-line caller must survive: a single line break ends no sentence, and certain made-up
words make it fail. Each run adds a line to the file named by its argument.
"""

import re
import sys
import time
from pathlib import Path

BASQUE = {"casa": "etxea", "agua": "ura", "perro": "txakurra", "y": "eta"}

with Path(sys.argv[1]).open("a") as log:
    print("run", file=log)
for paragraph in sys.stdin.read().split("\n\n"):
    if "Zcrash" in paragraph:
        sys.exit("cannot parse")
    if "Zhang" in paragraph:
        time.sleep(600)
    if "Zempty" in paragraph:
        continue
    text = re.sub(r"[^\W\d]+", lambda word: BASQUE.get(word[0], f"*{word[0]}"), paragraph)
    print(text.replace("\n", " ").replace("*Zsplit", "bat\n\nbi"), end="\n\n")
