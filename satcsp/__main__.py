"""`python -m satcsp`."""

from satcsp.cli import run

if __name__ == "__main__":
    run()
