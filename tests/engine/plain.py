"""Recursive versions of the algorithms, as a textbook has them, which share nothing with satcsp."""


class SatCbjLearn:
    """Dechter (2003), figure 6.12, with its misprints mended."""

    def __init__(self, clauses, variables):
        self.clauses = [frozenset(clause) for clause in clauses]
        self.variables = variables
        self.level_of = {}  # By true literal.
        self.nodes, self.learned = [], []
        self.satisfiable = self.search() is None

    def falsified_by(self, literal):
        """The other literals of the earliest clause that `literal` would falsify, if any."""
        rests = [clause - {-literal} for clause in self.clauses if -literal in clause]
        return min(
            (rest for rest in rests if all(-each in self.level_of for each in rest)),
            key=lambda rest: sorted((self.level_of[-each] for each in rest), reverse=True),
            default=None,
        )

    def is_unit(self, variable):
        return any(self.falsified_by(each) is not None for each in (variable, -variable))

    def search(self):
        """None on success, or else a clause that is false now."""
        free = sorted(set(range(1, self.variables + 1)) - set(map(abs, self.level_of)))
        if not free:
            return None
        variable = next(filter(self.is_unit, free), free[0])
        resolvent = frozenset()
        for literal in (variable, -variable):
            self.nodes.append((*self.level_of, literal))
            reason = self.falsified_by(literal)
            if reason is None:
                self.level_of[literal] = len(self.level_of)
                reason = self.search()
                del self.level_of[literal]
                if reason is None or -literal not in reason:
                    return reason
            resolvent |= reason - {-literal}
        if resolvent:
            self.learned.append(resolvent)
            self.clauses.append(resolvent)
        return resolvent


class BackwardChecking:
    """BT, or with `jumps` CBJ, to the first solution. A constraint is (scope, allowed rows)."""

    def __init__(self, domains, constraints, jumps):
        self.constraints = constraints
        self.jumps = jumps
        self.nodes, self.checks, self.solution = [], 0, None
        self.search((), domains, [set() for _ in domains])

    def holds(self, constraint, values):
        self.checks += 1
        scope, allowed = constraint
        return tuple(values[variable] for variable in scope) in allowed

    def attempt(self, node, domains, pruners):
        """The blame for a value that fails, or None."""
        due = [each for each in self.constraints if max(each[0]) == len(node) - 1]
        for constraint in sorted(due, key=lambda each: sorted(each[0], reverse=True)):
            if not self.holds(constraint, node):
                return set(constraint[0])
        return None

    def search(self, path, domains, pruners):
        """None on success, or else the conflict set."""
        level = len(path)
        if level == len(domains):
            self.solution = path
            return None
        conflicts = set(pruners[level])
        for value in domains[level]:
            node = (*path, value)
            self.nodes.append(node)
            below = list(domains), list(pruners)
            blame = self.attempt(node, *below)
            if blame is None:
                blame = self.search(node, *below)
                if blame is None or (self.jumps and level not in blame):
                    return blame
            conflicts |= blame - {level}
        return conflicts


class ForwardChecking(BackwardChecking):
    """FC or FC-CBJ. Binary constraints filter first, nearest first; then the rest, as given."""

    def attempt(self, node, domains, pruners):
        due = [each for each in self.constraints if sorted(each[0])[-2] == len(node) - 1]
        due.sort(key=lambda each: max(each[0]) if len(each[0]) == 2 else len(domains))
        for constraint in due:
            target = max(constraint[0])
            kept = [
                value
                for value in domains[target]
                if self.holds(constraint, {**dict(enumerate(node)), target: value})
            ]
            if kept != domains[target]:
                domains[target] = kept
                pruners[target] = pruners[target] | set(constraint[0]) - {target}
            if not kept:
                return pruners[target]
        return None
