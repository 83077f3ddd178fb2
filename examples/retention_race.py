"""A new retention policy, raced against the built-in ones. The file is a plug-in too:

satcsp solve FILE --plugin examples/retention_race.py -s cdcl,store=rent:100
"""

import satcsp


@satcsp.register("store", "rent")
class Rent(satcsp.RetentionPolicy):
    """A nogood pays for its size by being used. The half that pay worst are forgotten."""

    def __init__(self, interval=100):
        self.reduce_every = interval

    def reduce(self, nogoods):
        nogoods.sort(key=lambda nogood: (nogood.uses + 1) / ((nogood.age + 1) * nogood.size))
        return nogoods[: len(nogoods) // 2]


if __name__ == "__main__":
    formulas = [satcsp.generate("ksat", variables=100, ratio=4.3, seed=seed) for seed in range(8)]
    print(f"{'store':14}{'conflicts':>10}{'most stored':>13}{'seconds':>9}")
    for store in ["all", "size:6", "relevance:4", "tiered:100", "rent:100"]:
        runs = [satcsp.solve(formula, f"cdcl,store={store}").stats for formula in formulas]
        conflicts = sum(run.conflicts for run in runs)
        stored = max(run.peak_stored for run in runs)
        print(f"{store:14}{conflicts:10,}{stored:13,}{sum(run.seconds for run in runs):9.3f}")
