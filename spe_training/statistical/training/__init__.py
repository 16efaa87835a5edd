"""Fits a model, and tunes how bold it is."""
