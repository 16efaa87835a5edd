"""Replays a corpus with a simulated translator, to measure effort and to compare samplers."""
