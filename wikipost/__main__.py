"""`python -m wikipost`."""

from wikipost.cli import main

main()
