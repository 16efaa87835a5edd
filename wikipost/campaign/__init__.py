"""A campaign on a server: its people, its rules, its list of articles and its figures."""
