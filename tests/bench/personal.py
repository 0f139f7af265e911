"""The personal model with up to 8 exercises, with chains of locks and bans."""

from tests.bench.timing import report, visits
from tests.people import person


def main():
    report(visits(person))
