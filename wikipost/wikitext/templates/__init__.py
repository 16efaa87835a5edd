"""What templates are for, and which of their parameters are prose. It takes no wiki to tell."""
