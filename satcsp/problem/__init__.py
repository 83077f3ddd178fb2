"""The common representation of CNF and CSP, its builders, and the answer checker."""
