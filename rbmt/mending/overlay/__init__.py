"""Compiles changes into files that Apertium runs, or that its developers can merge."""
