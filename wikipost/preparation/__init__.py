"""Prepare: cut an article into segments, adapt its links and templates, and make a project."""
