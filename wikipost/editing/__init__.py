"""Edit: what a volunteer claims, sees and saves on a server, in the browser or in OmegaT."""
