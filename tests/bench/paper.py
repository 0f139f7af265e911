"""The paper's model, with chains of locks and bans."""

from tests.bench.timing import report, visits
from tests.people import paper_person


def main():
    report(visits(paper_person))
