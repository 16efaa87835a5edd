"""Text as the post-editor sees it: tokens, batches of them, and the way back to characters."""
