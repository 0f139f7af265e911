"""Yes and no, picking a choice, questions about the plan, and commands without a name in them."""

import re

from tui.intents import Command, Group, Likes, Named, Pick, Verb, WhyNot
from tui.language.clause import Aside, Clause, Outcome, frame, rule
from tui.language.reading import Doubt
from tui.language.rules.objects import for_one
from tui.language.tags import SEPARATORS

_MOST_STEPS = 10
_SHOWN: dict[str, Verb] = {
    "exercise": "show_exercises",
    "locks": "show_wishes",
    "bans": "show_wishes",
    "lock": "show_wishes",
    "ban": "show_wishes",
}


@rule("(show|ask)? all? SAY", cost=1)
def command(clause: Clause) -> Outcome:
    verb: Verb = clause.value("SAY")
    if verb in ("thanks", "greeting"):
        return Command(verb) if len(clause.tags) == 1 else None
    if clause.has("ask") and not verb.startswith(("show", "list", "history", "another")):
        return None
    if verb == "another_plan" and clause.tags[0].words == "how":
        return Command("show_plan")
    if verb == "help" and clause.context.asking == "resting_hr" and clause.tags[0].words != "help":
        return Command("how_to_measure")
    if verb == "help" and clause.context.asking == "exercises" and "options" in clause.tags[0].words:
        return Command("show_exercises")
    if verb == "help" and clause.supposing:
        return Aside(worth_noting=False)
    is_run_on = clause.before in ("SAY", "fine", "yes", "no", "nope") or clause.after == "SAY"
    is_run_on |= verb == "another_plan" and clause.before in SEPARATORS and clause.after == "without"
    return Command(verb) if clause.alone or is_run_on else None


@rule("(show|ask|measure)? SAY (fine|asis|kcal|burn|long|length|effort)+", cost=1)
def another_as_good(clause: Clause) -> Outcome:
    """'A different plan that burns about the same'."""
    is_another = clause.value("SAY") == "another_plan" and clause.alone
    return Command("another_plan") if is_another else None


@rule("SAY (NUM (change|times)? | COUNT)", "back NUM (change|times)")
def several_times(clause: Clause) -> Outcome:
    """'Undo the last two changes'."""
    verb: Verb = clause.value("SAY") or "undo"
    count = clause.value("NUM COUNT")
    is_countable = verb in ("undo", "redo") and count in range(1, _MOST_STEPS + 1) and clause.alone
    return [Command(verb)] * int(count) if is_countable else None


@rule("yes+", "fine* yes fine*", "all? fine+", "sameagain | asis | like", cost=2)
def yes(clause: Clause) -> Outcome:
    is_opener = clause.before in SEPARATORS and clause.has("yes fine") and not clause.tags[0].lead
    if (clause.has("like") and not clause.said("it")) or (
        clause.has("asis") and clause.tags[0].words not in ("same", "the same")
    ):
        return None
    if clause.context.asking == "exercises" and clause.tags[0].words == "all good":
        return Likes(Group(everything=True))
    return Command("yes") if clause.alone or is_opener or clause.after == "SAY" else None


@rule("no+ | nope+ | no nope", "not", cost=2)
def no(clause: Clause) -> Outcome:
    if clause.has("not") and (clause.said("have", "can", "be", "very") or "how" in clause.typed):
        return None
    if clause.has("not") and len(clause.message.tags) > 3:
        return None
    # Running on into the next words, a no might be their negation. Only a fresh start shows that it is not.
    following = clause.message.tags[clause.end : clause.end + 1]
    starts_afresh = any(tag.follows("sorry", "i") or tag.kind in ("SAY", "back", "nope") for tag in following)
    return (
        Command("no")
        if clause.alone
        or (
            clause.start == 0
            and (starts_afresh or clause.tags[0].words in ("nah", "nope", "naw"))
            and not clause.has("not")
        )
        else None
    )


@rule("back", "clear", "more", "swap", cost=2)
def one_word(clause: Clause) -> Outcome:
    tag = clause.tags[0]
    follows_a_reply = clause.before in ("no", "nope", "fine") and clause.after in SEPARATORS
    if not (clause.alone or follows_a_reply) or tag.follows("my"):
        return None
    if tag.kind == "back":
        return Command("back")
    return (
        Command("restart")
        if tag.words == "reset"
        else Command("another_plan")
        if tag.words == "another"
        else None
    )


@rule("(NO like | dislike) yes?", cost=3)
def does_not_like_it(clause: Clause) -> Outcome:
    has_more = any(tag.value == "another_plan" or tag.words == "another" for tag in clause.message.tags)
    if not clause.alone or not clause.context.has_plan:
        return None
    if has_more:
        return Aside(worth_noting=False)
    is_all = len(clause.message.kinds - SEPARATORS) == len(clause.tags)
    return Doubt("What would you like to change? 'Another plan' gives a different one.") if is_all else None


@rule("like | fine", cost=5)
def praise_before_a_change(clause: Clause) -> Outcome:
    """'I like the plan, but not the rope'."""
    return Aside(worth_noting=False) if clause.after == "but" and clause.said("plan", "it") else None


@rule("longer|shorter|harder|easier", cost=-1)
def pick_by_description(clause: Clause) -> Outcome:
    """'The shorter one' points at a choice, which only the dialogue can see."""
    points = re.search(r"\bthe \w+ one$", clause.typed)
    return Doubt("Which number is that?") if points and clause.context.choices else None


@rule("option NUM", "(first|second|ORD|last) (NUM|option)?")
def pick(clause: Clause) -> Outcome:
    first, choices = clause.tags[0], clause.context.choices
    if first.kind == "option":
        number = clause.value("NUM")
    elif clause.value("NUM") in (None, 1):
        number = {"first": 1, "second": 2, "last": choices}.get(first.kind, first.value)
    else:
        return None
    return Pick(int(number)) if clause.alone and number % 1 == 0 and 1 <= number <= choices else None


@rule(
    "(show|ask)+ all? (exercise|locks|bans|lock|ban) (and (locks|bans))? allow?",
    "(locks|bans) and (locks|bans)",
    "all? (exercise|locks|bans)",
    "show all?",
    "ask",
)
def show(clause: Clause) -> Outcome:
    if not clause.alone:
        return None
    if clause.after == "whatif" and clause.has("show") and len(clause.tags) == 1:
        return Aside(worth_noting=False)
    shown = next((_SHOWN[tag.kind] for tag in clause.tags if tag.kind in _SHOWN), None)
    if shown and clause.start and not clause.has("show ask"):
        return None
    if (shown and clause.has("show ask")) or (shown and not clause.said("want", "do", "i")):
        return Command(shown)
    if clause.said("plan") or (clause.has("show") and not clause.has("all")):
        return Command("show_plan")
    return None


@rule("blank")
def plan_alone(clause: Clause) -> Outcome:
    is_plan = clause.said("plan") and clause.tags[0].lead <= {"plan", "filler", "my", "now"}
    if clause.said("plan") and clause.said("want", "make") and not clause.context.has_plan:
        return Command("greeting")
    return Command("show_plan") if is_plan else None


@rule(
    "show? ask measure? (resting|pulse)? measure?",
    "(unknown ask | not) measure (resting|pulse)?",
    "measure (resting|pulse)?",
    cost=1,
)
def how_to_measure(clause: Clause) -> Outcome:
    if clause.has("not") and "how" not in clause.one("not").words:
        return None
    is_meant = clause.has("resting pulse") or clause.context.asking == "resting_hr"
    asks_how = clause.has("measure") or (clause.typed.startswith("how") and clause.said("use", "go"))
    return (
        Command("how_to_measure")
        if is_meant and (asks_how or (clause.alone and not clause.said("my")))
        else None
    )


@rule("why (NO|ban|gone)? (add|allow|choose)? EX (JOIN EX)* (NO|ban|out|gone)? (add|allow|choose)?")
def why_not(clause: Clause) -> Outcome:
    if not clause.has("NO ban out gone") and clause.tags[0].words in ("why", "how come"):
        return None
    return [meaning for tag in clause.all("EX") for meaning in for_one(clause, tag, WhyNot)]


@rule("why not | why keep EX", cost=2)
def why_again(clause: Clause) -> Outcome:
    """'I like swimming, why isn't it there'. 'Why do you keep giving me rope' only vents."""
    if clause.has("keep"):
        return Aside(worth_noting=False) if clause.end < len(clause.message.tags) - 1 else None
    earlier = clause.wanted_before
    return for_one(clause, earlier, WhyNot) if earlier and clause.said("it", "them") else None


@frame(
    "why kcal|KCAL|burn low|less|more|raise|lower|UNKNOWN? NO? burn?",
    "why not more|raise|harder",
    "more kcal burn?",
    "why LEVEL|low",
)
def why_so_little(clause: Clause) -> Outcome:
    if not clause.has("why") and (clause.supposing or not clause.context.has_plan):
        return Aside(worth_noting=False)
    if (clause.has("UNKNOWN") and clause.one("UNKNOWN").words != "few") or clause.value("LEVEL") in (
        "moderate",
        "hard",
    ):
        return None
    return Command("holding_back")


@rule("why (much|less|more|long) rest | why rest (much|long)")
def why_so_much_rest(clause: Clause) -> Outcome:
    return Command("holding_back")


@rule(
    "show? ask (long|much|high|LEVEL)? (kcal|ceiling pulse?|PHASE|SPAN|rest|sets|EX|minute|length)? burn?",
    "(show|ask) (weigh|age|maxhr|resting|fitness)",
    cost=2,
)
def asks_for_a_figure(clause: Clause) -> Outcome:
    """The plan and the profile answer these when they are shown."""
    if not clause.alone or not clause.context.has_plan or clause.supposing or len(clause.tags) < 2:
        return None
    if clause.has("weigh age maxhr resting fitness"):
        return Command("show_profile") if clause.said("my") else None
    if clause.has("EX") and clause.has("much") and clause.one("much").words == "many":
        return None
    if clause.one("ask").words not in ("what", "how") or (clause.has("EX") and not clause.has("long much")):
        return None
    return None if clause.said("can", "want") else Command("show_plan")


@rule("ready")
def ready(clause: Clause) -> Outcome:
    return Named("start") if clause.context.has_plan else Command("yes")


@rule("nothing", cost=2)
def no_choice(clause: Clause) -> Outcome:
    return Command("no") if clause.context.choices and not clause.context.asking and clause.alone else None


@rule("model? ask? outcome", "model? burn kcal?", "model", "ask", "healed", "ask much kcal? burn?", cost=3)
def asks_the_outcome(clause: Clause) -> Outcome:
    if clause.supposing:
        return Aside(worth_noting=False)
    if clause.has("outcome") and clause.alone and clause.typed.startswith("how") and clause.context.has_plan:
        return Command("holding_back" if "more" in clause.typed else "show_plan")
    if clause.has("outcome") and "more" in clause.one("outcome").words and clause.alone:
        return Command("holding_back")
    return None


@rule("ask (cap|ban|keep) (kcal|burn)? (back|lower|low|more|outcome)?")
def what_limits(clause: Clause) -> Outcome:
    is_limiting = clause.tags[1].words in ("limit", "restrict", "cap", "stop", "hold") or clause.has(
        "back lower low"
    )
    return (
        Command("holding_back")
        if is_limiting and clause.tags[0].words == "what" and not clause.tags[1].follows("my")
        else None
    )


@rule("why", cost=2)
def why_alone(clause: Clause) -> Outcome:
    if len(clause.message.kinds - SEPARATORS) > 1 or clause.tags[0].words not in ("why", "how come"):
        return None
    return Command("holding_back" if clause.context.has_plan and not clause.context.asking else "help")


@rule("keep | ban", cost=2)
def verb_alone(clause: Clause) -> Outcome:
    """'Keep' and 'drop' answer the question that ends a what-if."""
    word, context = clause.tags[0].words, clause.context
    is_bare = len(clause.message.kinds - SEPARATORS) == 1 and clause.tags[0].trail <= {"filler"}
    if not is_bare or word not in ("keep", "drop", "ditch", "scrap", "bin"):
        return None
    if word != "keep":
        return Command("no")
    return Command("yes") if context.has_plan or context.choices else None
