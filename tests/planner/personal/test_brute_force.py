"""The solver against plain enumeration, which shares nothing with it but the catalog and the limits."""

import math
import random
from collections import Counter

import pytest

from planner import Quota
from tests.people import person
from tests.planner.personal.plans import best

REST_MET = 1.3
GAP = 1.005
IDS = ["walking", "rowing", "elliptical", "calisthenics", "circuit", "step", "weights", "stairs", "jump-rope"]


class Enumeration:
    """Every plan of the shape that docs/personal-model.md gives, for 10 to 16 minutes that are all main."""

    def __init__(self, spec, limits):
        self.spec, self.limits = spec, limits
        self.mean_met = 1 + (limits.max_load - 0.12) * (limits.met_max - 1) / 0.88
        standing = self.steady(REST_MET)
        self.recovery = standing + 0.65 * (limits.hr_ceiling - standing)

    def steady(self, met):
        share = 0.12 + 0.88 * (met - 1) / (self.limits.met_max - 1)
        return self.spec.resting_hr + (self.limits.max_hr - self.spec.resting_hr) * share

    def holds(self, mets):
        hr = self.recovery
        for met in mets:
            hr += (0.63 if self.steady(met) > hr else 0.35) * (self.steady(met) - hr)
            if hr > self.limits.hr_ceiling:
                return False
        return True

    def reps(self, exercise, met):
        longest = min(5, exercise.longest_rep or 5)
        for work in range(1, longest + 1):
            if met <= self.mean_met and work < min(3, longest):
                continue
            for rest in (1, 2, 3):
                too_long = (
                    rest > 1 and (work * met + (rest - 1) * REST_MET) / (work + rest - 1) <= self.mean_met
                )
                too_long |= rest == 3 and work > 2 and met > exercise.paces[0].met
                shortest = rest == 1 or not self.holds([REST_MET] * (rest - 2) + [met] * work)
                if self.holds([REST_MET] * (rest - 1) + [met] * work) and (shortest or not too_long):
                    yield work, rest

    def sets(self):
        for exercise in (self.spec.catalog[id_] for id_ in self.spec.exercises):
            for met in (pace.met for pace in exercise.paces if pace.met <= 1.1 * self.limits.met_max):
                for work, rest in self.reps(exercise, met):
                    for count in range(math.ceil(4 / (work + rest)), self.spec.minutes // (work + rest) + 1):
                        yield (
                            exercise.id,
                            count * (work + rest),
                            count * work,
                            count * (work * met + rest * REST_MET),
                        )

    def plans(self, sets, left):
        if not left:
            yield []
        for index, one in enumerate(sets):
            if one[1] <= left:
                yield from ([one, *others] for others in self.plans(sets[index:], left - one[1]))

    def keeps_the_rules(self, plan):
        time_on, limits = Counter(), self.limits
        for exercise, _, work, _ in plan:
            time_on[exercise] += work
        return (
            sum(met for *_, met in plan) <= self.mean_met * self.spec.minutes + 1e-9
            and limits.min_exercises <= len(time_on) <= (limits.max_exercises or math.inf)
            and all(minutes <= limits.exercise_caps.get(id_, math.inf) for id_, minutes in time_on.items())
            and all(time_on[quota.exercise] <= quota.at_most for quota in self.spec.quotas)
        )

    def most_kcal(self):
        plans = filter(self.keeps_the_rules, self.plans(list(self.sets()), self.spec.minutes))
        return max(sum(met for *_, met in plan) for plan in plans) * 3.5 * self.spec.weight_kg / 200


@pytest.mark.parametrize("seed", range(40))
def test_the_solver_agrees_with_brute_force(seed):
    rng = random.Random(seed)
    liked = [*rng.sample(IDS[1:], rng.randint(1, 2)), "walking"]
    rules = {"warm_up_minutes": 0, "cool_down_minutes": 0, "max_load": rng.choice([0.4, 0.5, 0.6, 0.7])}
    quotas = [Quota(exercise=liked[0], at_most=rng.randint(3, 6))][: seed % 2]
    spec = person(rng, minutes=(10, 16), rules=rules).edit(exercises=liked, quotas=quotas)
    result = best(spec)
    optimum = Enumeration(spec, result.limits).most_kcal()
    assert result.status == "optimal"
    assert optimum / GAP <= result.kcal <= optimum + 1e-5
    assert optimum - 1e-5 <= result.bound <= result.kcal * GAP
