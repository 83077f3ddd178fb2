"""The families of instances that `make_instances.py` writes."""
