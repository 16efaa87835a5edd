"""Rewrites an article so that it uses only templates, categories and files of the target wiki."""
