"""From post-edits to a better engine: propose, let a speaker decide, replay, and serve."""
