"""The personal model with the whole catalog, and at 180 minutes."""

from functools import partial

from tests.bench.timing import report, visits
from tests.people import person


def main():
    print("The whole catalog, 15 to 90 minutes:\n")
    report(visits(partial(person, exercises=(0, 0))))
    print("\n180 minutes, from one liked exercise to the whole catalog:\n")
    report(
        visits(lambda rng: person(rng, minutes=(180, 180), exercises=rng.choice([(1, 8), (1, 20), (0, 0)])))
    )
