"""A picture of the search: record it, narrate it, and write one page that steps through it."""
