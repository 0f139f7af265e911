"""Words that ask for nothing: reasons, scenery and small talk beside a request."""

import re

from tui.language.clause import Clause
from tui.language.patterns import kinds_in

IDLE = (
    "CHAT fine bad poor if work length long short much too all first last start end before after out"
    " raise lower ages"
)
_REMARK = (
    f"{IDLE} OTHERS NO nothing like dislike gone FREQ PERIOD tired sex name measure problem enough"
    " show choose back train touch high low half wrong ready working bring exercise used_to"
)
_IN_A_STORY = "less more healed than SPORT heavier weigh born hour minute times COUNT free keep"
_MATTERS = "LIMB THING BODY SORE AMOUNT SPAN illness slowing medicine heart chest hurt pulse"
_OF_THE_PLAN = (
    "WHERE DURS BPMS WATTS SPEED MORE LESS BOUND rest work sets longer shorter harder easier faster slower"
    " more less ceiling floor keep lock locks free swap change add allow ban burn kcal minute hour SPORT"
    " resting maxhr weigh effort LEVEL SPEEDY FIT MODEL SAY"
)
MEDICAL_ENDINGS = ("itis", "osis", "emia", "pathy", "cardia")


def is_remark(clause: Clause) -> bool:
    """Beside a request, a reason or a remark needs no understanding if nothing in it bears on the plan."""
    if _is_given_as_a_reason(clause):
        is_weariness = clause.all(_MATTERS) == clause.all("LIMB") and not clause.has("bad problem gone")
        return is_weariness or _is_an_opinion(clause) or _is_what_they_did(clause)
    if _is_a_statement(clause) or _is_an_opinion(clause) or _is_a_tail(clause):
        return True
    kinds = {tag.kind for tag in clause.tags}
    if kinds <= {"bad", "no", "not", "fine", "healed"} and clause.has("bad") != clause.has("not"):
        return clause.said("it", "them")
    is_about_life = clause.has("CHAT OTHERS tired")
    harmless = kinds_in(f"{_REMARK} {_IN_A_STORY * is_about_life} UNKNOWN")
    if "LIMB" in kinds and kinds <= {"LIMB", "tired", "CHAT"} and is_about_life:
        return True
    if not kinds <= harmless or _is_request(clause):
        return False
    if "UNKNOWN" in kinds:
        return _is_a_story(clause)
    is_pressed = clause.negated and clause.has("long length") and not clause.context.has_plan
    return is_about_life or is_pressed


def _is_given_as_a_reason(clause: Clause) -> bool:
    """After 'because' or before 'so', they have drawn the conclusion themselves."""
    following = clause.message.tags[clause.end : clause.end + 2]
    leads_on = any(tag.kind == "comma" and tag.words == "so" for tag in following)
    return clause.before == "because" or (
        leads_on
        and _has_a_subject(clause)
        and not clause.has(_OF_THE_PLAN)
        and not _is_request(clause)
        and not _may_be_medical(clause)
    )


def _has_a_subject(clause: Clause) -> bool:
    opener = clause.tags[0]
    is_described = any(tag.follows("be") for tag in clause.tags[:2])
    return is_described or opener.follows("i", "my", "it", "them") or opener.kind in ("EX", "OTHERS", "CHAT")


def _may_be_medical(clause: Clause) -> bool:
    is_named = any(tag.words.endswith(MEDICAL_ENDINGS) for tag in clause.all("UNKNOWN"))
    return is_named or clause.context.asking == "health"


def _is_a_statement(clause: Clause) -> bool:
    """'I made a muddle of this', 'it's good for me': it has a subject, and neither wishes nor complains."""
    opener = clause.tags[0]
    has_subject = opener.follows("i") or (
        opener.follows("it", "them") and (opener.follows("be") or "seem" in opener.shades)
    )
    if not has_subject or clause.after == "query" or clause.supposing or _may_be_medical(clause):
        return False
    if clause.has(f"{_MATTERS} {_OF_THE_PLAN} like dislike prefer too problem gone if"):
        return False
    if clause.said("want", "can", "only") or clause.hints("ought"):
        return False
    # What they have, take or are may be an illness, and what they do may be an exercise.
    is_their_own = opener.kind == "UNKNOWN" and opener.follows("i") and "seem" not in opener.shades
    if is_their_own and opener.follows("be", "have", "use", "on", "do", "go"):
        return opener.follows("make") or any(t.kind == "CHAT" and t.follows("of") for t in clause.tags)
    return not (clause.negated and clause.said("have", "do") and clause.has("UNKNOWN"))


def _is_an_opinion(clause: Clause) -> bool:
    """'Skipping is for children, take it out': the next clause says what to do about it."""
    if (
        len(clause.all("EX")) != 1
        or len(clause.tags) < 2
        or not _has_a_subject(clause)
        or _is_request(clause)
    ):
        return False
    later = clause.message.tags[clause.end :]
    is_taken_up = any(tag.kind == "EX" and tag.value == clause.value("EX") for tag in later)
    return is_taken_up and {tag.kind for tag in clause.tags} <= kinds_in(f"{_REMARK} UNKNOWN EX feet")


def _is_what_they_did(clause: Clause) -> bool:
    """'I ran 5 km this morning', 'I've been rowing all week'."""
    is_past = re.match(r"i(['’]ve| have)? (been|did|ran|swam|\w+ed)\b", clause.typed)
    return bool(is_past) and not clause.has("LIMB BODY SORE illness slowing medicine heart chest hurt gone")


def _is_a_tail(clause: Clause) -> bool:
    """'..., never could' and '... to loosen my legs' lean on the clause before."""
    opener = clause.tags[0]
    if clause.before != "comma" or not clause.start:
        return False
    if len(clause.tags) == 1:
        return opener.kind == "never" and "ought" in opener.shades
    is_a_purpose = opener.lead == {"to"} and opener.kind in ("UNKNOWN", "CHAT", "heavier")
    return is_a_purpose and not clause.has(f"{_MATTERS} {_OF_THE_PLAN}")


def is_a_gloss(clause: Clause) -> bool:
    """Beside the figure that was asked for: 'pretty low, 48', 'too much, 210 lb', 'I used to be 90'."""
    opener, *others = clause.tags
    if (
        opener.kind in ("OTHERS", "gone", "heavier")
        and others
        and others == clause.all("weigh MASS YEARS NUM")
    ):
        return True
    if clause.has("used_to") and not clause.has("illness slowing THING"):
        return True
    return {tag.kind for tag in clause.tags} <= kinds_in(f"{_REMARK} {_IN_A_STORY} LEVEL ban why ask")


def _is_request(clause: Clause) -> bool:
    """'I want music' and 'start outside' ask for something. 'I need to leave' and 'I can't sleep' do not."""
    opener = clause.tags[0]
    if opener.kind in ("start", "end", "raise", "lower", "show", "choose", "bring", "touch", "keep", "free"):
        return not opener.follows("i", "my")
    is_an_errand = opener.kind == "CHAT" and opener.follows("i") and clause.has("OTHERS")
    is_wanted = opener.follows("want", "make", "can") and not clause.negated
    return is_wanted and not clause.said("to") and not is_an_errand


def _is_a_story(clause: Clause) -> bool:
    """An unknown word is harmless in 'my boss rang', but may be an illness or a sport in 'I have ...'."""
    opener, unknown = clause.tags[0], clause.all("UNKNOWN")
    if clause.context.asking == "health" or len(unknown) > 3 or clause.has("like dislike NO too problem"):
        return False
    if any(tag.follows("have", "do", "use", "on", "my", "want", "make", "some") for tag in unknown):
        return False
    if opener.kind == "UNKNOWN" and opener.follows("be") and not opener.follows("it"):
        return False
    has_subject = opener.kind == "OTHERS" or opener.follows("i", "my") or opener.lead >= {"it", "be"}
    return has_subject and clause.has("CHAT OTHERS tired")
