"""Languages as people meet them: their names, their scripts and their spelling."""
