"""Dynamic variable ordering (Haralick and Elliott 1980): the fewest live values first."""

from satcsp.engine.order.static import StaticOrder


class SmallestDomain(StaticOrder):
    def choose(self) -> int:
        best = StaticOrder.choose(self)
        sizes = self.domains.sizes.data
        least_possible = 0 if self.domains.empties else 1 + self.domains.forcing
        tied = 1
        for variable in range(best + 1 if best else self.domains.count + 1, self.domains.count + 1):
            if sizes[best] <= least_possible and not self.counters.restarts:
                break
            self.counters.ticks = self.counters.ticks + 1
            if sizes[variable] <= sizes[best] and self.domains.is_open(variable):
                tied = tied + 1 if sizes[variable] == sizes[best] else 1
                if tied == 1 or self.wins_tie(tied):
                    best = variable
        return best
