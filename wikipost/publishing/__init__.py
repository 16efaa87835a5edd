"""Publish: check a post-edited article, put its page together, and create it on the wiki."""
