"""Words that ask for nothing: reasons, scenery and small talk beside a request."""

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


def is_remark(clause: Clause) -> bool:
    """Beside a request, a reason or a remark needs no understanding if nothing in it bears on the plan."""
    if clause.before == "because":
        return not clause.has(_MATTERS)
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


def is_a_gloss(clause: Clause) -> bool:
    """Beside the figure that was asked for: 'pretty low, 48', 'too much, 210 lb', 'I used to be 90'."""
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
