import pytest

from tests.tui.language.notation import context, describe
from tui.language import SLASH_COMMANDS, complete, read

MEANINGS = {
    "/lock 10-15": "keep 10-15",
    "/lock 10-15 rowing": "set 10-15 rowing",
    "/lock 20 rest": "set 20-20 rest",
    "/unlock": "free all",
    "/unlock 10-15": "free 10-15",
    "/ban jump-rope": "ban jump-rope",
    "/BAN rope, burpees": "ban jump-rope,burpees",
    "/unban rope": "allow jump-rope",
    "/unban all": "allow all",
    "/undo": "undo",
    "/redo": "redo",
    "/back": "back",
    "/restart": "restart",
    "/whatif no rope": "if(ban jump-rope)",
    "/why": "holding_back",
    "/why burpees": "why burpees",
    "/another": "another_plan",
    "/goal 400": "goal 400",
    "/plan": "show_plan",
    "/wishes": "show_wishes",
    "/exercises": "show_exercises",
    "/profile": "show_profile",
    "/model paper": "model paper",
    "/add burpees": "include burpees",
    "/add Sled push, 8 MET": "new Sled push 8",
    "/import My Table.csv": "import My Table.csv",
    "/save": "save",
    '/save "No rope, and easy"': "save No rope, and easy",
    "/open Monday": "open Monday",
    "/plans": "list_plans",
    "/delete Monday": "delete Monday",
    "/person Guest": "person Guest",
    "/people": "list_people",
    "/forget": "forget",
    "/export fit": "export fit",
    "/export out/Plan.html": "export out/Plan.html",
    "/copy": "copy",
    "/start": "start",
    "/history": "history",
    "/calibrate ride.fit": "calibrate ride.fit",
    "/resume": "resume",
    "/help": "help",
    "/quit": "quit",
    "/exit": "quit",
}


@pytest.mark.parametrize("line", MEANINGS)
def test_a_command_has_its_meaning(line):
    assert describe(read(line, context("plan"))) == MEANINGS[line]


def test_every_listed_command_is_tried():
    assert {command.name for command in SLASH_COMMANDS} <= {line.split()[0] for line in MEANINGS}


@pytest.mark.parametrize(
    "line", ["/lock", "/lock banana", "/ban", "/ban zorbing", "/goal lots", "/undo it all"]
)
def test_a_misused_command_shows_its_usage(line):
    reading = read(line, context("plan"))
    usage = next(command.usage for command in SLASH_COMMANDS if command.name == line.split()[0])
    assert not reading.intents
    assert usage in reading.doubts[0].question


def test_a_mistyped_command_is_offered_and_not_run():
    reading = read("/bna rope", context("plan"))
    assert not reading.intents
    assert reading.doubts[0].options == (("/ban rope", read("/ban rope", context("plan")).intents),)


@pytest.mark.parametrize(
    ("where", "typed", "lines"),
    [
        ("plan", "/un", ["/unlock", "/unban", "/undo"]),
        ("plan", "/WHA", ["/whatif"]),
        ("plan", "/ban ro", ["/ban rowing"]),
        ("plan", "/ban rowing,bur", ["/ban rowing,burpees"]),
        ("plan", "/lock 10-15 re", ["/lock 10-15 rest"]),
        ("plan", "/model p", ["/model personal", "/model paper"]),
        ("plan", "/export m", ["/export markdown"]),
        ("paper", "/ban jump", ["/ban jump-rope-fast", "/ban jump-rope-slow"]),
        ("plan", "/lock ", []),
        ("plan", "/save ro", []),
        ("plan", "/zz", []),
        ("plan", "ban ro", []),
    ],
)
def test_completion(where, typed, lines):
    assert complete(typed, context(where)) == lines


def test_completion_offers_the_exercises_in_use_first():
    plan = context("plan")
    assert {line.split()[1] for line in complete("/ban ", plan)[:3]} == set(plan.liked)


@pytest.mark.parametrize("where", ["plan", "paper"])
def test_every_completed_exercise_is_read_as_itself(where):
    made = context(where)
    for line in complete("/ban ", made):
        (ban,) = read(line, made).intents
        assert ban.group.ids == (line.split()[1],)
