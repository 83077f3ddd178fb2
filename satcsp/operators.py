"""The numbers that stand for operators in an expression's postfix program.

A program is a flat run of (operator, argument) pairs. The argument is the value of a CONSTANT,
the scope position of a VARIABLE, and the number of operands for everything else.
"""

CONSTANT = 0
VARIABLE = 1
NEG = 2
ABS = 3
SQR = 4
NOT = 5
ADD = 6
MUL = 7
MIN = 8
MAX = 9
SUB = 10
DIST = 11
DIV = 12
MOD = 13
POW = 14
LT = 15
LE = 16
GE = 17
GT = 18
EQ = 19
NE = 20
AND = 21
OR = 22
XOR = 23
IFF = 24
IMP = 25
IF_ELSE = 26
IN = 27  # The first operand equals one of the others.
NOTIN = 28

ANY = -2147483647  # In a table's row, it matches every value.
