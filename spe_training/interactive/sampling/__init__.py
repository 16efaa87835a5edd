"""Ways to choose the segments that are most worth a person's time."""
