"""Work at the root that makes the problem easier, before the search and during it."""
