"""The candidate sets: which reps each pace allows, and how many of them make a set."""

from collections.abc import Iterator
from dataclasses import dataclass

from planner.personal.setting import RESTING, Setting
from planner.physiology import REST_MET

LONGEST_REST = 3
SHORTEST_COMFORTABLE_REP = 3


@dataclass(frozen=True)
class Rep:
    """`lead` minutes of rest, then work, then `rest`. A lead lets a hard effort start from a lower rate."""

    activity: int
    lead: int
    work: int
    rest: int
    regular: bool
    """Otherwise it is only for filling a gap: nobody needs a break after each minute of an easy pace."""

    @property
    def minutes(self) -> tuple[int, ...]:
        return (RESTING,) * self.lead + (self.activity,) * self.work + (RESTING,) * self.rest


def set_lengths(setting: Setting) -> range:
    """The minutes that a regular set may last."""
    main = len(setting.main)
    shortest = 3 if main < 8 else 4 if main < 20 else 5 if main < 50 else 8 if main < 90 else 10
    return range(min(shortest, main), min(main, 20 if main <= 35 else 30 if main < 90 else 40) + 1)


def work_lengths(setting: Setting) -> list[int]:
    spec, main = setting.spec, len(setting.main)
    rules = spec.personal_rules
    shortest = rules.min_work_minutes or 1
    longest = rules.max_work_minutes or max(5 if main <= 50 else 9, shortest + 2)
    if wants_little_rest(setting):
        longest = rules.max_work_minutes or main
    # Lengths that make round sets with a minute's rest, and the ends of the range.
    ends = {shortest, shortest + 1, shortest + 2, longest, main - setting.base_rest}
    return [w for w in range(shortest, min(longest, main) + 1) if w <= 5 or w == 7 or w % 5 == 4 or w in ends]


def wants_little_rest(setting: Setting) -> bool:
    """Whether the person's wishes leave less rest than the usual reps need."""
    spec, main = setting.spec, len(setting.main)
    most_rest = main - sum(quota.at_least for quota in spec.quotas)
    if spec.personal_rules.max_total_rest is not None:
        most_rest = min(most_rest, spec.personal_rules.max_total_rest)
    return most_rest <= main / 6 + 1 and most_rest < main


def reps_of(setting: Setting, activity: int, works: list[int]) -> Iterator[Rep]:
    """Each rep holds the ceiling from `recovery_hr` and ends under it, so any order of reps holds it too."""
    rules, base = setting.spec.personal_rules, setting.base_rest
    exercise, met = setting.exercises[setting.exercise_of[activity]], setting.mets[activity]
    longest = max(exercise.longest_rep or works[-1], rules.min_work_minutes or 1) if works else 0
    extras = range((rules.max_rest_minutes or max(LONGEST_REST, base)) - base + 1)
    mean_met = setting.heart.met_at(setting.load)
    for work in (w for w in works if w <= longest):
        effort = (activity,) * work
        leads = (k for k in extras if setting.holds_ceiling((RESTING,) * k + effort, setting.recovery_hr))
        if (lead := next(leads, None)) is None:
            return
        regular = met > mean_met or work >= min(SHORTEST_COMFORTABLE_REP, longest, works[-1])
        for extra in extras[lead:]:
            # After a longer rest, another set's lead could make a break longer than the person allows.
            first = extra if rules.max_rest_minutes else lead
            rep = Rep(activity, first, work, base + extra - first, regular)
            if setting.holds_floor(rep.minutes):
                yield rep
            # A longer rest is worth having only while the rep is above the mean load, and the longest
            # only after a short effort, or where no gentler pace could bring the load down instead.
            rest = base + extra
            if work * met + rest * REST_MET <= (work + rest) * mean_met:
                break
            if extra and work > 2 and met > exercise.paces[0].met:
                break
