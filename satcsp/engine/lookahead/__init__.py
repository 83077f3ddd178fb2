"""Forward moves: what a decision is tested against, and what it prunes."""
