"""What the model counts from post-edits and from plain text, and keeps."""
