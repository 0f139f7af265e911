"""From what is done each minute to a result with its heart rates and calories."""

from collections.abc import Sequence

from catalog import PAPER_WEIGHTS_LB, REST, paper_exercises
from planner.physiology import REST_MET, Heart, kcal_per_minute
from planner.result import Limits, Minute, Result
from planner.spec import Spec, Step

KG_PER_LB = 0.45359237
PAPER_DEFAULT_LB = 155
REST_CUE = "stand, shake out, keep breathing"


def replay(spec: Spec, steps: Sequence[Step], limits: Limits) -> Result:
    """Unchecked, and so with no claim beyond `feasible`."""
    return _paper(spec, steps, limits) if spec.model == "paper" else _personal(spec, steps, limits)


def _row(minute: int, step: Step, name: str, cue: str, met: float, hr: float, kcal: float) -> Minute:
    return Minute(
        minute=minute, **dict(step), met=met, hr=round(hr, 1), kcal=round(kcal, 4), name=name, cue=cue
    )


def _personal(spec: Spec, steps: Sequence[Step], limits: Limits) -> Result:
    heart, catalog, rows = Heart.of(spec), spec.personal_catalog, []
    hr = heart.resting_hr
    for minute, step in enumerate(steps, 1):
        if spec.progress and minute == len(spec.progress.done) + 1:
            hr = spec.progress.hr
        name, met, cue = "Rest", REST_MET, REST_CUE
        if step.exercise != REST:
            pace = catalog[step.exercise].pace(step.pace)
            name, met, cue = catalog[step.exercise].name, pace.met, pace.cue
        hr = heart.step(hr, met)
        rows.append(_row(minute, step, name, cue, met, hr, kcal_per_minute(met, spec.weight_kg or 0)))
    kcal = round(kcal_per_minute(sum(row.met for row in rows), spec.weight_kg or 0), 6)
    return Result(
        status="feasible", spec=spec, objective=kcal, kcal=kcal, limits=limits, schedule=tuple(rows)
    )


def _paper(spec: Spec, steps: Sequence[Step], limits: Limits) -> Result:
    rules, table, rows = spec.paper_rules, paper_exercises(), []
    weight_lb = spec.weight_kg / KG_PER_LB if spec.weight_kg else PAPER_DEFAULT_LB
    hr = rules.hr_initial
    for minute, step in enumerate(steps, 1):
        exercise = table.get(step.exercise)
        if minute > 1:
            hr += rules.hr_per_met * exercise.met if exercise else -rules.hr_recovery
        if exercise:
            cue = "high intensity" if exercise.high_intensity else "low intensity"
            kcal = _interpolate(exercise.kcal, weight_lb)
            rows.append(_row(minute, step, exercise.name, cue, exercise.met, hr, kcal))
        else:
            rows.append(_row(minute, step, "Rest", REST_CUE, 0, hr, 0))
    worked = [table[step.exercise].kcal for step in steps if step.exercise != REST]
    by_weight = {str(lb): round(sum(kcal[i] for kcal in worked), 6) for i, lb in enumerate(PAPER_WEIGHTS_LB)}
    return Result(
        status="feasible",
        spec=spec,
        objective=round(sum(by_weight.values()) - rules.rest_penalty * (len(steps) - len(worked)), 6),
        kcal=round(sum(row.kcal for row in rows), 2),
        kcal_by_weight=by_weight,
        limits=limits,
        schedule=tuple(rows),
    )


def _interpolate(kcal: Sequence[float], weight_lb: float) -> float:
    """Between the paper's weights, along the line; outside them, in proportion to the nearest."""
    weights = PAPER_WEIGHTS_LB
    if not weights[0] < weight_lb < weights[-1]:
        nearest = 0 if weight_lb <= weights[0] else -1
        return kcal[nearest] * weight_lb / weights[nearest]
    above = next(index for index, lb in enumerate(weights) if lb >= weight_lb)
    part = (weight_lb - weights[above - 1]) / (weights[above] - weights[above - 1])
    return kcal[above - 1] + part * (kcal[above] - kcal[above - 1])
