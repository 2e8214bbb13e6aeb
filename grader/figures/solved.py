"""The reference solver's results for one variant. A whole class is solved at once, the first time that it is asked."""

from dataclasses import dataclass
from weakref import WeakKeyDictionary

import numpy as np

from grader.bank.models import ShaftModel
from grader.bank.variants import Variant, Variants
from grader.formula import evaluate
from grader.mechanics.arrays import Value
from grader.mechanics.segment import Segment
from grader.mechanics.shaft import Shaft
from grader.mechanics.stiffness import ShaftSolution, solve_shaft

_SOLVED: WeakKeyDictionary[Variants, dict[int, tuple[Shaft, ShaftSolution]]] = WeakKeyDictionary()


@dataclass(frozen=True)
class SolvedShaft:
    shaft: Shaft
    solution: ShaftSolution
    row: int

    def _own(self, value: Value) -> float:
        return float(np.ravel(value)[self.row if np.size(value) > 1 else 0])

    def reaction(self, station: str) -> float:
        return self._own(self.solution.reaction[station])

    def max_shear(self, number: int) -> float:
        return self._own(self.solution.max_shear[number])

    def segment(self, number: int) -> Segment:
        whole, own = self.shaft.segments[number], self._own
        sizes = own(whole.length), own(whole.diameter), own(whole.G), own(whole.bore)
        end = None if whole.diameter_end is None else own(whole.diameter_end)
        return Segment(whole.start, whole.end, *sizes, end, (own(whole.distributed[0]), own(whole.distributed[1])))

    def start_torque(self, number: int) -> float:
        return self._own(self.solution.start_torque[number])


def solved_shaft(model: ShaftModel, variant: Variant) -> SolvedShaft:
    variants = variant.variants
    solved = _SOLVED.setdefault(variants, {})
    if id(model) not in solved:
        shaft = model.build(lambda formula: evaluate(formula.root, variants.values))
        solved[id(model)] = shaft, solve_shaft(shaft)
    return SolvedShaft(*solved[id(model)], variant.row)
