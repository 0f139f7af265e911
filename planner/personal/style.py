"""The rules that bend: variety, minutes per exercise, and the mean load."""

import math
from collections import Counter
from dataclasses import dataclass

from planner.personal.setting import Setting
from planner.spec import Spec

SHARE_OF_MAIN = {2: 0.55, 3: 0.4}
"""The most that one exercise may take, by the number of exercises that the plan must have."""
LOAD_STEP = 0.06


@dataclass(frozen=True)
class Style:
    min_exercises: int
    max_exercises: int | None
    caps: dict[str, int]


def styles_of(setting: Setting) -> list[Style]:
    """Strictest first. Every plan that any of them allows, the last allows."""
    rules, main = setting.spec.personal_rules, len(setting.main)
    locked = Counter(
        setting.activities[accepted[0]][0]
        for m, accepted in setting.locked.items()
        if accepted and m in setting.main
    )
    locked.update(setting.activities[a][0] for m, a in enumerate(setting.past) if m in setting.main)
    del locked["rest"]
    asked = {quota.exercise: quota.at_least for quota in setting.spec.quotas if quota.at_least}
    in_play = {*setting.choices, *locked}
    usual = 1 if main < 14 else 2 if main < 30 else 3
    most = rules.max_exercises or max(
        usual + 1 + (main > 90), len({*locked, *asked}) + 1, rules.min_exercises or 0
    )
    varieties = range(min(usual, most, len(in_play)), 0, -1)

    def caps(variety: int, *, stamina: bool) -> dict[str, int]:
        found = {}
        for exercise in (e for e in setting.exercises if e.id in in_play):
            share = math.ceil(main * SHARE_OF_MAIN.get(min(variety, 3), 1))
            cap = rules.max_exercise_minutes or min(share, (stamina and exercise.max_minutes) or main)
            if not rules.max_exercise_minutes:
                cap = max(cap, rules.min_exercise_minutes or 0, asked.get(exercise.id, -3) + 3)
            if (cap := max(cap, locked[exercise.id], asked.get(exercise.id, 0))) < main:
                found[exercise.id] = cap
        return found

    styles = [
        Style(rules.min_exercises or variety, most, caps(variety, stamina=stamina))
        for stamina in (True, False)
        for variety in varieties
    ]
    styles.append(Style(rules.min_exercises or 0, rules.max_exercises, caps(1, stamina=False)))
    return [style for index, style in enumerate(styles) if style not in styles[:index]]


def load_bends(spec: Spec) -> bool:
    """Whether the person left the load to pulseplan, and has wishes that might need more of it."""
    rules = spec.personal_rules
    demanding = (rules.hr_floor, rules.min_work_minutes, rules.max_rest_minutes, rules.max_total_rest)
    wishes = spec.locks or spec.progress or spec.quotas or any(rule is not None for rule in demanding)
    return bool(wishes) and not rules.max_load


def loads_of(setting: Setting) -> list[float]:
    """The usual mean load, then any higher ones that it may bend to."""
    if not load_bends(setting.spec):
        return [setting.load]
    highest = setting.heart.share(max(setting.mets))
    steps = [round(setting.load + LOAD_STEP * step, 4) for step in range(8)]
    return [*steps, max(math.ceil(highest), steps[-1])]
