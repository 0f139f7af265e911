"""The health question, and sore joints."""

from planner.spec import Caution
from tui.intents import Allow, Ban, Group, Health
from tui.language.clause import Aside, Clause, Outcome, rule
from tui.language.reading import Doubt, choice
from tui.language.remarks import MEDICAL_ENDINGS
from tui.language.rules.objects import group

_CONDITION = (
    "(illness problem? | (heart|chest|health) (problem|hurt|bad) | (bad|hurt|poor|problem) (heart|chest)"
    " | slowing medicine?"
    " | (heart|pulse|illness)? medicine ((SPEEDY|slower|lower)? (heart|pulse|illness) lower?)?)"
)


def about_medicine(otherwise: Caution) -> Doubt:
    question = "Does that medicine slow your pulse, as beta blockers do?"
    return choice(question, ("Yes", Health("medicine")), ("No", Health(otherwise)))


@rule(f"(NO|nothing|NUM)? {_CONDITION} (JOIN* {_CONDITION})*")
def condition(clause: Clause) -> Outcome:
    if clause.has("NUM") and not clause.one("NUM").follows("have"):
        return None
    if clause.negated:
        # 'No heart problems, I take beta blockers': the negation stops where a new verb begins.
        later = clause.tags[2:]
        if any(tag.follows("i", "use", "be", "on", "have", "just", "only") for tag in later):
            return None
        if clause.has("comma") and not clause.has("or and"):
            return None
        return Health("none")
    if clause.has("slowing") or (clause.has("medicine") and clause.has("SPEEDY slower lower")):
        return Health("medicine")
    if clause.has("medicine"):
        return about_medicine("doctor" if clause.has("heart illness pulse") else "none")
    return Health("doctor")


@rule("UNKNOWN", cost=-1)
def unlisted_condition(clause: Clause) -> Outcome:
    word = clause.tags[0].words
    if word.endswith("olol"):
        return Health("medicine")
    return Health("doctor") if clause.context.asking == "health" and word.endswith(MEDICAL_ENDINGS) else None


@rule("(lower|slower|SPEEDY|keep) (pulse|heart) (lower|low)?", cost=-1)
def medicine_by_its_effect(clause: Clause) -> Outcome:
    """'I take something that lowers my pulse'."""
    opener = clause.tags[0]
    is_taken = opener.follows("i") and opener.follows("use", "on") and not opener.follows("want")
    return Health("medicine") if is_taken else None


@rule("heart | pulse", cost=2)
def unnamed_medicine(clause: Clause) -> Outcome:
    """'I take something for my heart'."""
    return about_medicine("doctor") if clause.said("use", "on") and clause.said("for") else None


@rule("hurt | FREQ", cost=2)
def vague_ailment(clause: Clause) -> Outcome:
    """'I have arthritis', 'sometimes'."""
    return Health("doctor") if clause.context.asking == "health" and clause.alone else None


@rule("FIT", cost=-1)
def fit_and_well(clause: Clause) -> Outcome:
    is_well = clause.context.asking == "health" and clause.tags[0].words == "fit as a fiddle"
    return Health("none") if is_well else None


@rule("(no|nope)? healthy", "(heart|health) fine", "fine health")
def healthy(clause: Clause) -> Outcome:
    return Health("none")


@rule(
    "(no|nope)* (no | not | never | nope | nothing problem? | NO problem | NO all | all? fine)",
    "yes | blank",
    cost=-1,
)
def health_answer(clause: Clause) -> Outcome:
    if clause.context.asking != "health" or not clause.alone:
        return None
    if clause.has("blank"):
        return Health("doctor") if clause.said("i") and clause.said("do", "have", "be") else None
    if clause.has("fine") and clause.one("fine").words in ("ok", "okay", "right") and not clause.said("be"):
        return None
    return Health("doctor" if clause.has("yes") else "none")


@rule("(first|second|ORD|last) NUM?")
def one_from_the_list(clause: Clause) -> Outcome:
    """'Yes, the last one' points into the question, whose last item is the medicine."""
    if clause.context.asking != "health" or "yes" not in clause.message.kinds:
        return None
    return Health("medicine" if clause.has("last") else "doctor")


def _joints(clause: Clause) -> Group:
    return Group(joints=tuple(dict.fromkeys(tag.value or "back" for tag in clause.all("BODY SORE"))))


_AILS = "(hurt|problem|bad|poor|gone)"


@rule(
    f"BODIES {_AILS}+ FREQ?",
    f"{_AILS}+ BODIES {_AILS}?",
    "SORE hurt?",
    "BODIES swap (last (years|CHAT) | YEARS CHAT)?",
    "spare BODIES | BODIES spare",
    "BODIES not fine",
    "(NO|nothing|ban) all? exercise? (strain|hurt|weigh)? BODIES (exercise|work|strain)?",
)
def sore_joint(clause: Clause) -> Outcome:
    is_a_denial = clause.tags[0].kind in ("no", "not", "never") and not clause.typed.startswith("nothing")
    if is_a_denial and not clause.has("exercise work strain weigh all"):
        return None
    ban = Ban(_joints(clause), lasting=not clause.said("today"))
    is_the_only_trouble = clause.context.asking == "health" and clause.said("just", "only")
    return [Health("none"), ban] if is_the_only_trouble else ban


@rule("not BODIES", "BODIES used_to hurt", cost=3)
def not_that_joint(clause: Clause) -> Outcome:
    """'It's not my knee, it's my ankle', 'my knee used to hurt'."""
    is_a_denial = clause.has("used_to") or (
        clause.said("be") and clause.said("my") and clause.after != "stop"
    )
    return Aside() if is_a_denial else None


@rule("(nothing strain | spare) CHAT | CHAT (spare|hurt|bad)")
def every_joint(clause: Clause) -> Outcome:
    """'Gentle on the joints'."""
    is_meant = clause.one("CHAT").words in ("joint", "joints")
    return Ban(Group(impact=("medium", "high"))) if is_meant else None


@rule("BODIES", cost=5)
def joint_as_reason(clause: Clause) -> Outcome:
    is_reason = clause.before == "because" and clause.said("my")
    return Ban(_joints(clause), lasting=not clause.said("today")) if is_reason else None


@rule(
    "BODIES (fine|healed)+",
    f"BODIES not {_AILS}",
    f"NO (BODIES {_AILS} | {_AILS} BODIES)",
    f"BODIES {_AILS} gone",
    "(healthy|nomind) BODIES",
    "allow BODIES",
    cost=-1,
)
def healed_joint(clause: Clause) -> Outcome:
    if any(tag.follows("it", "i") for tag in clause.all("BODY")):
        return None
    return Allow(_joints(clause))


@rule("illness (if|after)? LIST | LIST illness", cost=1)
def brought_on_by(clause: Clause) -> Outcome:
    """'I get dizzy doing burpees', 'running gives me chest pain'."""
    is_linked = clause.has("if after") or clause.tags[-1].follows("do", "on", "with", "from", "make", "want")
    return [Health("doctor"), Ban(group(clause, clause.tags))] if is_linked else None


@rule("BODIES fine LIST", cost=-2)
def painless_exercise(clause: Clause) -> Outcome:
    is_about_it = clause.one("THING").follows("with", "on", "for")
    return Allow(group(clause, clause.tags, by="likely")) if is_about_it else None


@rule(
    "LIST (hurt|bad|strain) (BODIES|LIMB|feet)?",
    "LIST BODIES hurt",
    "(BODIES|LIMB) hurt (if|after) LIST",
    "BODIES not like? LIST",
)
def painful_exercise(clause: Clause) -> Outcome:
    if clause.tags[-1].kind == "hurt" and clause.has("BODY") and not clause.one("BODY").follows("make"):
        return None
    return Ban(group(clause, clause.tags), lasting=clause.has("hurt BODY") and not clause.said("today"))


@rule("no hurt", cost=1)
def uninjured(clause: Clause) -> Outcome:
    return Aside(worth_noting=False) if clause.alone and not clause.context.has_plan else None


@rule("(nothing|NO all?) (strain|hurt)", "spare")
def spare_it(clause: Clause) -> Outcome:
    """'I have a bad back, so nothing that strains it'."""
    is_said = any(tag.kind in ("JOINT", "back", "SORE") for tag in clause.message.tags[: clause.start])
    refers = clause.typed.rstrip(" .!").endswith(("it", "them")) or clause.said("it", "them")
    return Aside(worth_noting=False) if is_said and refers else None


@rule("hurt", cost=3)
def stiff(clause: Clause) -> Outcome:
    """'A longer warm-up, I'm stiff'. Pain with no place named gets a question."""
    if not clause.alone or not clause.said("i", "be") or not clause.context.has_plan:
        return None
    if clause.tags[0].words in ("stiff", "sore", "achy") and len(clause.message.tags) > 2:
        return Aside()
    return Doubt("Where does it hurt? Name the joint, and I will leave out what loads it.")
