"""Timing whole solves, and the table that the solver benches share."""

import math
import os
import random
import time
from collections import defaultdict
from dataclasses import dataclass

from planner import Result, Watch, preload, solve, solving
from tests.people import chain

PEOPLE = int(os.environ.get("PULSEPLAN_BENCH_PEOPLE", "200"))
EDITS = 3
HEADER = "| Work | Solves | Median | 95% | Worst | Proved |\n|---|--:|--:|--:|--:|--:|"


@dataclass(frozen=True)
class Timed:
    result: Result
    seconds: float
    first_plan: float
    """Seconds until there was something to show: the first checked plan, or else the result."""
    verdict: float
    """Seconds until the result, or until it was known that there is no plan."""

    @property
    def impossible(self):
        return self.result.status == "impossible"

    @property
    def proved(self):
        return self.result.status in ("optimal", "impossible")


def timed(spec, previous=None):
    """With no plan remembered from an earlier solve."""
    solving.forget()
    plans, stages = [], {}
    watch = Watch(
        on_stage=lambda stage: stages.setdefault(stage, time.perf_counter()),
        on_plan=lambda _: plans.append(time.perf_counter()),
    )
    began = time.perf_counter()
    result = solve(spec, previous=previous, watch=watch)
    ended = time.perf_counter()
    verdict = stages.get("finding what clashes", ended)
    return Timed(result, ended - began, min(plans, default=ended) - began, verdict - began)


def visits(draw):
    """Each person's first plan and chain of edits, and one spec of the chain solved afresh."""
    preload()
    runs = defaultdict(list)

    def edit(spec, previous):
        runs["edit"].append(timed(spec, previous))
        return runs["edit"][-1].result

    for seed in range(PEOPLE):
        rng = random.Random(seed)
        runs["first"].append(timed(draw(rng)))
        if specs := [result.spec for _, result in chain(rng, runs["first"][-1].result, edit, EDITS)]:
            runs["plain"].append(timed(rng.choice(specs)))
    return runs


def percentile(values, share):
    return sorted(values)[math.ceil(share * len(values)) - 1]


def row(title, seconds, proved):
    figures = " | ".join(f"{percentile(seconds, share):.2f} s" for share in (0.5, 0.95, 1))
    return f"| {title} | {len(seconds)} | {figures} | {proved} |"


def report(runs):
    """A solve with no plan counts in full, with its explanation and offers, unless its row says otherwise."""
    every = [run for kind in runs.values() for run in kind]
    planned, clashes = [run for run in every if not run.impossible], [run for run in every if run.impossible]
    groups = {
        "First plans": runs["first"],
        "Edits, with `previous=`": runs["edit"],
        "Edits, as a plain `solve(spec)`": runs["plain"],
        "**All of these**": every,
        "Those with a plan": planned,
    }
    print(HEADER)
    for title, some in groups.items():
        print(row(title, [run.seconds for run in some], sum(run.proved for run in some)))
    print(row("… to the first plan on screen", [run.first_plan for run in planned], ""))
    if clashes:
        explained = sum(bool(run.result.clash and run.result.offers) for run in clashes)
        print(row("Conflicts, explained with offers", [run.seconds for run in clashes], explained))
        print(row("… to the proof that there is no plan", [run.verdict for run in clashes], ""))
