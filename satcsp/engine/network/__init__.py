"""Variables, their live values, and the constraints that are not clauses."""
