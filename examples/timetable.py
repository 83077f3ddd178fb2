"""Six talks, three slots and too many wishes. A core says which wishes clash."""

import satcsp

MORNING, NOON, EVENING = SLOTS = 9, 12, 17
TALKS = ["keynote", "backjumping", "learning", "restarts", "proofs", "puzzles"]
WISHES = {
    "The keynote opens the day": (["keynote"], lambda talk: talk == MORNING),
    "Puzzles are for the evening": (["puzzles"], lambda talk: talk == EVENING),
    "Backjumping comes before learning": (["backjumping", "learning"], int.__lt__),
    "Ada gives both proofs and puzzles": (["proofs", "puzzles"], int.__ne__),
    "Learning comes before restarts": (["learning", "restarts"], int.__lt__),
    "Bo wants to hear proofs and learning": (["proofs", "learning"], int.__ne__),
    "Cy gives both the keynote and backjumping": (["keynote", "backjumping"], int.__ne__),
}

solver = satcsp.Solver()
for talk in TALKS:
    solver.add_variable(talk, SLOTS)
for wish, (talks, holds) in WISHES.items():
    # Each wish has a switch, so that it can be assumed, and blamed.
    solver.add_variable(wish, [False, True])
    solver.add_constraint([wish, *talks], lambda on, *slots, holds=holds: not on or holds(*slots))

granted = dict.fromkeys(WISHES, True)
while (result := solver.solve(granted, minimal_core=True)).status is satcsp.Status.UNSAT:
    print("These cannot all be granted:", *result.core, sep="\n  ")
    dropped = list(result.core)[-1]
    print(f"Dropping: {dropped}\n")
    del granted[dropped]

for slot in SLOTS:
    print(f"{slot:2}:00 ", ", ".join(talk for talk in TALKS if result.solution[talk] == slot))
