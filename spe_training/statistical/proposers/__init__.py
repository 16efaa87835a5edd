"""Candidates that go beyond the phrases seen in training, one kind a module."""
