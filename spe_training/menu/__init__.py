"""The alternatives that a volunteer can pick from. None of this runs when text is only edited."""
