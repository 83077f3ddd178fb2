"""Which learned nogoods are kept, and for how long."""
