"""The alternatives that a volunteer can pick for any word of a translation."""
