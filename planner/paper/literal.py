"""The AMPL listing, line for line. It is slow to prove, and is the reference for tests and benchmarks."""

from dataclasses import dataclass

import cvxpy as cp
import numpy as np

from planner.paper.data import Case


@dataclass(frozen=True)
class Literal:
    problem: cp.Problem
    is_active: cp.Variable


def literal(case: Case) -> Literal:
    """Constraints are keyed by the listing's names."""
    rules, minutes, block = case.rules, case.minutes, case.rules.block_minutes
    exercises, starts = len(case.ids) - 1, max(minutes - block + 1, 0)
    is_active = cp.Variable((exercises + 1, minutes), boolean=True)
    rest, work = is_active[0], is_active[1:]
    hr = cp.Variable(minutes)
    final_hr, total_hr, total_rest_time = cp.Variable(), cp.Variable(), cp.Variable()
    included = cp.Variable(exercises, boolean=True)
    total_calories = cp.Variable(4)
    exercise_block = cp.Variable((exercises, max(starts, 1)), boolean=True)
    time_on = cp.sum(work, axis=1)
    streak = rules.max_rest_streak
    windows = np.array([[t <= k < t + streak for k in range(minutes)] for t in range(minutes - streak + 1)])

    listing = {
        "variable_bounds": [hr <= rules.hr_ceiling, final_hr >= rules.hr_floor, final_hr <= rules.hr_ceiling],
        "HR_start": [hr[0] == rules.hr_initial],
        "HR_lower_bound": [hr[1:] >= rules.hr_floor],
        "HR_dynamics": [hr[1:] == hr[:-1] + case.hr_change @ is_active[:, 1:]],
        "only_one_activity_per_minute": [cp.sum(is_active, axis=0) == 1],
        "at_least_one_exercise": [cp.sum(work) >= min(1, rules.min_active_minutes)],
        "define_included": [included >= rules.min_indicator * time_on],
        "max_exercise_time": [time_on <= rules.max_exercise_minutes],
        "define_block": [exercise_block <= work[:, k : k + starts] for k in range(block)]
        if starts
        else [exercise_block == 0],
        "min_exercise_blocks": [cp.sum(exercise_block, axis=1) >= included],
        "compute_total_rest": [total_rest_time == cp.sum(rest)],
        "define_total_HR": [total_hr == cp.sum(hr)],
        "define_final_HR": [final_hr == hr[-1]],
        "define_total_calories_w": [total_calories == case.kcal[1:].T @ time_on],
        "minimum_exercise_time_total": [cp.sum(work) >= rules.min_active_minutes],
        "limit_exercise_count": [cp.sum(included) <= rules.max_exercises],
        "force_at_least_one": [cp.sum(work) >= min(5, rules.min_active_minutes)],
        "kickstart_activity": [cp.sum(work[:, : rules.kickstart_window]) >= rules.kickstart_minutes],
        "ensure_some_calories": [total_calories[0] >= rules.min_kcal],
        "HR_nonnegative": [hr >= 0],
        "limit_rest_streak": [windows.astype(float) @ rest <= streak - 1] if len(windows) else [],
        "min_exercise_variety": [cp.sum(included) >= rules.min_exercises],
        "smooth_final_HR": [final_hr <= rules.hr_final],
        "cooldown_final_minutes": [
            (np.arange(minutes) >= minutes - rules.cool_down_minutes) @ rest <= rules.cool_down_max_rest
        ],
    }
    constraints = [constraint for group in listing.values() for constraint in group]

    # Parameters that the listing declares and never uses.
    if rules.min_exercise_minutes:
        constraints.append(time_on >= rules.min_exercise_minutes * included)
    if rules.max_total_rest is not None:
        constraints.append(total_rest_time <= rules.max_total_rest)
    rest_begins = rest - np.eye(minutes, k=-1) @ rest
    constraints += [rest_begins <= np.eye(minutes, k=k) @ rest for k in range(1, rules.min_rest_minutes)]

    # The person's wishes. Only what they forbid is written, so the paper's own case stays as printed.
    if not case.allowed.all():
        constraints.append(cp.sum(cp.multiply(~case.allowed, is_active)) == 0)
    if case.at_least.any() or (case.at_most < minutes).any():
        constraints += [time_on >= case.at_least[1:], time_on <= case.at_most[1:]]

    objective = cp.Maximize(cp.sum(total_calories) - rules.rest_penalty * total_rest_time)
    return Literal(cp.Problem(objective, constraints), is_active)
