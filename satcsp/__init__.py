"""A SAT and CSP solver with every look-back method in one engine."""
