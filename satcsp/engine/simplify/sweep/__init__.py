"""SAT sweeping. `sweeping.py` is the technique, and the other modules are its tools."""
