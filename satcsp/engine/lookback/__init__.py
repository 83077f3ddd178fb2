"""Who is to blame for a conflict, what is learned from it, and how far the search goes back.

`nogood` holds the blame. `conflict_set`, `resolution` and `first_uip` derive it. `part` has the
conflict-directed move, which the other backward moves only widen or lengthen.
"""
