"""The statistical post-editor: propose edits, estimate their gain, choose the best set."""
