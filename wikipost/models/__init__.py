"""Each pair's trained post-editors, where they are stored, and its online learner."""
