"""Cut a message into clauses: the cheapest cover of its tags by rules, with what is left over unread."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from tui.intents import Age, Duration, RestingHr, Weight
from tui.language.clause import RULES, Aside, Clause, Meaning, Message, Rule
from tui.language.patterns import encode, kinds_in
from tui.language.seams import belong_together, count_bare_neighbours, count_seams
from tui.language.tags import SEPARATORS, Tag

_CLAUSE = 10
_RUN_ON = 4
_SPANS_A_COMMA = 1
_BARE_LIST = 3
_CUT = 20
_SEAM = _CLAUSE + 2 * _RUN_ON
_UNREAD = 100
_NEGATIONS = ("no", "not", "never", "without")
_TAKE_AN_OBJECT = ("keep", "lock", "add", "ban", "swap", "change", "free", "cap")
_STURDY = (Weight, Age, Duration, RestingHr, Aside)
_COLOURS_WHAT_FOLLOWS = "NO nothing without ask why if dislike ban"


@dataclass(frozen=True)
class Part:
    """Tags `start` up to `end`, and what they mean. None is unread."""

    start: int
    end: int
    meanings: tuple[Meaning, ...] | None


def compose(message: Message) -> list[Part]:
    return _spread_unread(_cheapest_cover(message), message.tags)


def _clauses(message: Message, rules: list[Rule], symbols: str, start: int) -> Iterator[tuple[int, Part]]:
    tags = message.tags
    for rule in rules:
        for end in rule.ends(tags, symbols, start):
            clause = Clause(message, start, end)
            # In 'rowing under 10 minutes no rope', the no belongs to what follows it.
            if end - start > 1 and tags[end - 1].kind in _NEGATIONS and clause.after not in SEPARATORS:
                continue
            if tags[end - 1].kind in ("over", "under") and clause.after in kinds_in("AMOUNT"):
                continue
            outcome = rule.handler(clause)
            if outcome is None:
                continue
            meanings = tuple(outcome) if isinstance(outcome, Sequence) else (outcome,)
            yield _CLAUSE + rule.cost + _awkwardness(clause), Part(start, end, meanings)


def _awkwardness(clause: Clause) -> int:
    """What it costs to end a clause here, and not to have ended it sooner."""
    cost = _SPANS_A_COMMA * clause.has("comma")
    cost += _SEAM * count_seams(clause.tags)
    if clause.context.has_plan:
        cost += _BARE_LIST * min(1, count_bare_neighbours(clause.tags))
    if clause.after not in SEPARATORS:
        # 'I' and 'my' open a clause almost as clearly as a comma does; 'of' and 'for' continue one.
        opener = clause.message.tags[clause.end]
        cost += 1 if opener.follows("i", "my") else _RUN_ON + 3 * opener.follows("of", "for", "to", "at")
        cost += 2 * _RUN_ON * (len(clause.tags) > 1 and clause.tags[-1].kind in _TAKE_AN_OBJECT)
        following = Clause(clause.message, clause.end, clause.end + 1).after
        cost += _CUT * (clause.context.has_plan and belong_together(clause.tags[-1], opener, following))
    return cost


def _cheapest_cover(message: Message) -> list[Part]:
    tags, symbols = message.tags, encode(message.tags)
    usable = [rule for rule in RULES if rule.may_match(message.kinds)]
    by_kind = {kind: [r for r in usable if kind in kinds_in(r.pattern)] for kind in message.kinds}
    best: dict[int, tuple[int, tuple[Part, ...]]] = {len(tags): (0, ())}
    for start in reversed(range(len(tags))):
        cost, parts = best[start + 1]
        if tags[start].kind in SEPARATORS:
            best[start] = cost, parts
            continue
        best[start] = cost + _UNREAD, (Part(start, start + 1, None), *parts)
        for cost, part in _clauses(message, by_kind[tags[start].kind], symbols, start):
            if cost + best[part.end][0] < best[start][0]:
                best[start] = cost + best[part.end][0], (part, *best[part.end][1])
    return list(best[0][1])


def _spread_unread(parts: list[Part], tags: list[Tag]) -> list[Part]:
    """An unknown word may change the sense of its neighbours, so they are unread with it.

    Amounts that carry their own unit survive, unless a negation or a question is among the unread words.
    """
    runs: list[list[Part]] = []
    for part in parts:
        between = {tag.kind for tag in tags[runs[-1][-1].end : part.start]} if runs else {"stop"}
        is_an_exception = between == {"but"} and tags[runs[-1][-1].end - 1].kind in ("all", "nothing")
        if not between or is_an_exception or (between == {"and"} and _is_coloured(runs[-1], tags)):
            runs[-1].append(part)
        else:
            runs.append([part])
    spread: list[Part] = []
    for run in runs:
        if all(part.meanings is not None for part in run):
            spread += run
            continue
        sturdy = [p for p in run if p.meanings and all(isinstance(m, _STURDY) for m in p.meanings)]
        if _is_coloured(run, tags) or len(sturdy) < 2:
            sturdy = []
        for part in run:
            if part in sturdy:
                spread.append(part)
            elif part is not run[0] and spread[-1].meanings is None:
                spread[-1] = replace(spread[-1], end=part.end)
            else:
                spread.append(replace(part, meanings=None))
    return spread


def _is_coloured(run: list[Part], tags: list[Tag]) -> bool:
    kinds = kinds_in(_COLOURS_WHAT_FOLLOWS)
    is_broken = any(part.meanings is None for part in run)
    return is_broken and any(tag.kind in kinds for tag in tags[run[0].start : run[-1].end])
