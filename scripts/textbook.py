"""BT, CBJ and FC-CBJ in plain recursive Python, counting all solutions (Prosser 1993).

These are the baseline of `benchmark_classic.py`: what one writes from the paper, with a look-up
in a set of pairs for a check. They make the same nodes and checks as satcsp.
"""

Relations = dict[tuple[int, int], set[tuple[int, int]]]  # Allowed pairs, earlier variable first.


class Backtracking:
    def __init__(self, domains: list[list[int]], relations: Relations) -> None:
        self.domains = list(domains)
        self.size = len(domains)
        self.values = [0] * self.size
        self.nodes = self.checks = self.solutions = 0
        self.past: list[list[tuple[int, set[tuple[int, int]]]]] = [[] for _ in domains]
        self.future: list[list[tuple[int, set[tuple[int, int]]]]] = [[] for _ in domains]
        for (earlier, later), allowed in sorted(relations.items()):
            self.past[later].append((earlier, allowed))
            self.future[earlier].append((later, allowed))

    def first_conflict(self, level: int, value: int) -> int | None:
        for earlier, allowed in self.past[level]:
            self.checks += 1
            if (self.values[earlier], value) not in allowed:
                return earlier
        return None

    def search(self, level: int = 0) -> set[int] | None:
        if level == self.size:
            self.solutions += 1
            return None
        for value in self.domains[level]:
            self.nodes += 1
            if self.first_conflict(level, value) is None:
                self.values[level] = value
                self.search(level + 1)
        return None


class ConflictDirected(Backtracking):
    def search(self, level: int = 0) -> set[int]:
        """Return the conflict set. A solution blames every level."""
        if level == self.size:
            self.solutions += 1
            return set(range(level))
        conflicts = set()
        for value in self.domains[level]:
            self.nodes += 1
            culprit = self.first_conflict(level, value)
            if culprit is not None:
                conflicts.add(culprit)
                continue
            self.values[level] = value
            blame = self.search(level + 1)
            if level not in blame:
                return blame
            conflicts |= blame
        return conflicts - {level}


class ForwardConflictDirected(Backtracking):
    def __init__(self, domains: list[list[int]], relations: Relations) -> None:
        super().__init__(domains, relations)
        self.pruners: list[list[int]] = [[] for _ in domains]

    def prune(self, level: int, value: int, saved: dict[int, list[int]]) -> int | None:
        """Return the level that is wiped out, if any."""
        for later, allowed in self.future[level]:
            domain = self.domains[later]
            self.checks += len(domain)
            kept = [other for other in domain if (value, other) in allowed]
            if len(kept) < len(domain):
                saved[later], self.domains[later] = domain, kept
                self.pruners[later].append(level)
            if not kept:
                return later
        return None

    def search(self, level: int = 0) -> set[int]:
        if level == self.size:
            self.solutions += 1
            return set(range(level))
        conflicts = set(self.pruners[level])
        for value in self.domains[level]:
            self.nodes += 1
            saved: dict[int, list[int]] = {}
            emptied = self.prune(level, value, saved)
            blame = self.search(level + 1) if emptied is None else set(self.pruners[emptied])
            for later, domain in saved.items():
                self.domains[later] = domain
                self.pruners[later].pop()
            if level not in blame:
                return blame
            conflicts |= blame
        return conflicts - {level}


ALGORITHMS = {"bt": Backtracking, "cbj": ConflictDirected, "fc-cbj": ForwardConflictDirected}
