"""First-UIP learning for as long as it pays, and plain backtracking when it does not.

A nogood that names nearly every level says no more than stepping back would, and costs far more.
On random problems they all do; on structured ones most levels are left out. So learning is judged
after each *trial* of some conflicts. After a bad trial it is switched off for a while, and for
twice as long after each further one.

While it is off, each restart records nogoods for what the abandoned branch has refuted (Lecoutre,
Sais, Tabary and Vidal 2007), so that no subtree is searched twice.
"""

from satcsp.engine.core import reason_layout
from satcsp.engine.lookback.first_uip import FirstUip
from satcsp.engine.lookback.minimise import Minimiser
from satcsp.engine.lookback.nogood import Nogood
from satcsp.engine.state import State
from satcsp.engine.store.part import Store
from satcsp.native import Ints


class AdaptiveLearning(FirstUip):
    def __init__(
        self, state: State, nogood: Nogood, store: Store, minimiser: Minimiser, trial: int
    ) -> None:
        FirstUip.__init__(self, state, nogood, store, minimiser)
        self.proof = state.proof
        self.trial = trial  # The conflicts that a judgement needs.
        self.learning = True
        self.pinned = False
        self.began = 0  # The tick at which the current trial began.
        self.rest = self.resume = 0  # For how many ticks learning stays off, and until which.
        self.samples = self.spent = 0  # The trial's conflicts, and the ticks spent analysing them.
        self.levels = self.spared = 0  # The sum of their levels, and of those not in the nogoods.
        self.branch = Ints()

    def pin(self) -> None:
        """Never switch learning off. In a portfolio, another engine covers that case."""
        self.pinned = True

    def derive(self) -> None:
        if self.samples >= self.trial and not self.pinned:
            self.judge()
        if self.learning:
            before = self.counters.ticks
            FirstUip.derive(self)
            self.samples += 1
            self.spent += self.counters.ticks - before
            self.levels += self.trail.level
            self.spared += self.trail.level - self.nogood.glue()
        else:
            self.nogood.blame_everything(self.trail.level)

    def restarting(self, inbox: Ints) -> None:
        self.record_branch(inbox)
        # Only a restart clears the trail of EXHAUSTED literals, which analysis cannot resolve.
        if not self.learning and self.searched() >= self.resume:
            self.learning = True
            self.began = self.searched()

    def searched(self) -> int:
        """The ticks so far, without those of simplification and local search."""
        return self.counters.ticks - self.counters.side_ticks

    def judge(self) -> None:
        """Learning pays if the share of levels left out exceeds its share of the work."""
        work = self.searched() - self.began
        self.learning = self.spared / (self.levels + 1.0) > self.spent / (work + 1.0) + 0.02
        self.rest = self.rest >> 1 if self.learning else 2 * self.rest + 3 * work
        if not self.learning:
            self.store.forget_long()
        self.resume = self.searched() + self.rest
        self.began = self.searched()
        self.samples = self.spared = self.levels = self.spent = 0

    def record_branch(self, inbox: Ints) -> None:
        """Each searched subtree gives a nogood: its decision, with the decisions above it."""
        self.branch.size = 0
        for position in range(self.trail.literals.size):
            literal = self.trail.literals.data[position]
            reason = self.trail.reasons.data[literal >> 1]
            if reason == reason_layout.DECISION:
                self.branch.push(literal ^ 1)
            elif reason == reason_layout.EXHAUSTED and self.branch.size and inbox.size < 1000000:
                self.branch.push(literal)
                self.proof.add(self.branch)
                inbox.push(2)  # A low glue keeps it in a tiered store.
                inbox.push(self.branch.size)
                for index in range(self.branch.size):
                    inbox.push(self.branch.data[index])
                self.branch.pop()
