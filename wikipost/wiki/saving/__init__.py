"""What stands between a text and its page: checks, refusals, challenges and the form."""
