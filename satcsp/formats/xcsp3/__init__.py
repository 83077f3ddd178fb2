"""XCSP3 (Boussemart, Lecoutre, Audemard and Piette, 2016): the decision problems of its core."""
