"""Logging in with Wikipedia, and keeping the tokens with which members then edit it."""
