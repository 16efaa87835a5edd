"""Reasons to leave an edit unmade, which hold for every model and for the online learner."""
