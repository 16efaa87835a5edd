"""A campaign that several people run on a server: accounts, claims and their work."""
