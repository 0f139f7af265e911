"""Plans with a schedule that a test dictates, and with heart rates from the personal model."""

from planner import Limits, Minute, Result, Spec
from planner.physiology import REST_MET, Heart, kcal_per_minute

PERSON = {"weight_kg": 70, "age": 35, "resting_hr": 62}
ROW, BIKE, WALK, REST = ("rowing", 0), ("stationary-bike", 5), ("walking", 2), None
MAIN = ([BIKE] * 2 + [REST]) * 4 + ([ROW] * 3 + [REST]) * 2 + [ROW] * 3


def plan_of(main=MAIN, *, words=None, notes=(), **fields):
    """`main` has an (exercise, index of its pace) or None a minute. `words` replaces names and cues."""
    minutes = [("warm-up", WALK)] * 3 + [("main", step) for step in main] + [("cool-down", WALK)] * 3
    spec = Spec.model_validate({**PERSON, "minutes": len(minutes), **fields})
    heart, rows = Heart.of(spec), []
    for minute, (phase, step) in enumerate(minutes, 1):
        what = {"exercise": "rest", "pace": None, "met": REST_MET, "name": "Rest", "cue": ""}
        if step:
            exercise = spec.personal_catalog[step[0]]
            pace = exercise.paces[step[1]]
            what = {"exercise": exercise.id, "pace": pace.id, "met": pace.met}
            what |= {"name": words or exercise.name, "cue": words or pace.cue}
        hr = heart.step(rows[-1].hr if rows else heart.resting_hr, what["met"])
        rows.append(Minute(minute=minute, phase=phase, hr=hr, kcal=kcal_per_minute(what["met"], 70), **what))
    kcal = sum(row.kcal for row in rows)
    limits = Limits(hr_ceiling=153, max_hr=heart.max_hr, met_max=heart.met_max, hr_margin=22)
    return Result(status="optimal", spec=spec, kcal=kcal, limits=limits, schedule=rows, notes=notes)
