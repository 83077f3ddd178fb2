"""Which variable and value come next, and when the search starts over."""
