"""Select: find the articles that an edition lacks, and estimate the work in each."""
