"""Learn: collect post-edits, exchange them as corpora, and train the post-editor on them."""
