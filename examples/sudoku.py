"""Solves a sudoku, shows that it has one solution, and finds the clues that it could do without."""

from itertools import product

import satcsp

PUZZLE = """
    . . 9  4 . 2  . . .
    . . .  . 3 .  . 9 .
    . 3 6  . . 9  . 1 .

    3 . .  . . .  7 . .
    5 9 .  7 . 6  . 3 8
    . . 7  . . .  . . 9

    . 1 .  9 . .  2 7 .
    . 7 .  . 5 .  . . .
    . . .  8 . 4  9 . .
"""

sudoku = satcsp.Solver()
cells = list(product(range(9), repeat=2))
for cell in cells:
    sudoku.add_variable(cell, range(1, 10))
for number in range(9):
    sudoku.add_all_different((row, column) for row, column in cells if row == number)
    sudoku.add_all_different((row, column) for row, column in cells if column == number)
    sudoku.add_all_different(
        (row, column) for row, column in cells if 3 * (row // 3) + column // 3 == number
    )

# The clues are assumptions, so one solver serves for any puzzle.
clues = {cell: int(mark) for cell, mark in zip(cells, PUZZLE.split(), strict=True) if mark != "."}
solution = sudoku.solve(clues).solution
for row in range(9):
    print(*(solution[row, column] for column in range(9)))


def is_proper(clues):
    return sudoku.solve(clues, max_solutions=2).solutions == 1


print("There is no other solution." if is_proper(clues) else "There are other solutions.")
for cell in list(clues):
    fewer = {other: digit for other, digit in clues.items() if other != cell}
    if is_proper(fewer):
        print(f"The {clues[cell]} in row {cell[0] + 1}, column {cell[1] + 1} is not needed.")
        clues = fewer
