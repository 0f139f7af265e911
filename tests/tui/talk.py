"""Talking to a real coach in tests."""

from planner import check
from planner.store import Store
from tui.dialogue.coach import Coach

ANSWERS = (
    "70 kg, 35 years old, resting pulse 62, 45 minutes, regular fitness, moderate effort, "
    "I like rowing, the exercise bike and jump rope, no health problems"
)


class Talk:
    """Calling it sends messages, and returns the text of the last reply with its question."""

    def __init__(self, **settings):
        self.coach = Coach(settings.pop("store", Store()), **settings)
        self.turn = self.coach.greet()

    def __call__(self, *messages):
        for message in messages:
            self.turn = self.coach.hear(message)
            assert self.turn.outcome != "failed", self.text
        return self.text

    @property
    def text(self):
        return "\n".join([*(line.text for line in self.turn.lines), self.question])

    @property
    def question(self):
        return self.turn.question.text if self.turn.question else ""

    @property
    def choices(self):
        return [choice.label for choice in self.turn.question.choices]

    @property
    def plan(self):
        return self.turn.plan

    @property
    def spec(self):
        assert not check(self.plan)
        return self.plan.spec

    @property
    def wishes(self):
        return [wish.label for wish in self.turn.wishes]

    def doing(self, first, last):
        return {row.exercise for row in self.plan.schedule[first - 1 : last]}

    def minutes_of(self, exercise):
        return sum(row.exercise == exercise for row in self.plan.schedule)

    @property
    def used(self):
        return self.doing(1, 180) - {"rest"}


def planned(*edits, **settings):
    talk = Talk(**settings)
    talk(ANSWERS, *edits)
    assert talk.plan, talk.text
    return talk
