"""Seeded people and the edits that they make, for property tests and benchmarks."""

from catalog import paper_exercises, personal_exercises
from planner import Lock, Spec


def person(rng, *, minutes=(15, 90), exercises=(1, 8), **fields):
    """`exercises` is the range of how many they like; (0, 0) is the whole catalog."""
    fitness = rng.choice(["beginner", "regular", "trained"])
    typical_pulse = {"beginner": 74, "regular": 64, "trained": 54}[fitness]
    drawn = {
        "weight_kg": rng.randint(48, 125),
        "age": rng.randint(16, 78),
        "resting_hr": typical_pulse + rng.randint(-10, 12),
        "minutes": rng.randint(*minutes),
        "fitness": fitness,
        "effort": rng.choice(["easy", "moderate", "hard"]),
        "exercises": rng.sample(list(personal_exercises()), rng.randint(*exercises)),
    }
    return Spec.model_validate(drawn | fields)


def paper_person(rng, *, minutes=(15, 90)):
    return Spec(model="paper", minutes=rng.randint(*minutes), weight_kg=rng.randint(48, 125))


def keeping(plan, first, last):
    """Locks that hold these minutes as the plan has them."""
    return [
        Lock(first=row.minute, last=row.minute, exercise=row.exercise, pace=row.pace)
        for row in plan.schedule[first - 1 : last]
    ]


def edited(rng, plan, *, longest=8):
    """The plan's spec after one ban, lock of rest, lock of an exercise, or keeping of minutes."""
    spec = plan.spec
    kind = rng.choice(["ban", "rest", "exercise", "exercise", "keep"])
    first = rng.randint(1, spec.minutes)
    last = min(spec.minutes, first + rng.randrange(3 if kind == "rest" else longest))
    if kind == "ban":
        used = sorted({row.exercise for row in plan.schedule if not row.resting})
        return spec.edit(banned=[*spec.banned, *rng.sample(used, min(1, len(used)))])
    if kind == "keep":
        return spec.edit(locks=[*spec.locks, *keeping(plan, first, last)])
    choices = spec.allowed or list(paper_exercises() if spec.model == "paper" else personal_exercises())
    exercise = "rest" if kind == "rest" else rng.choice(choices)
    return spec.edit(locks=[*spec.locks, Lock(first=first, last=last, exercise=exercise)])
