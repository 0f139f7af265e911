"""Runs of tags to single ones: amounts with their units, stretches of the plan, comparatives."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from tui.intents import Span, Weight
from tui.language.patterns import compiled, encode, kinds_in
from tui.language.tags import Tag

KG_PER_LB = 0.45359237
LB_PER_STONE = 14
KM_PER_MILE = 1.609344

Joined = tuple[str, Any] | None
Joiner = Callable[[list[Tag]], Joined]
_JOINERS: list[tuple[str, Joiner]] = []


def join_phrases(tags: list[Tag]) -> list[Tag]:
    """Apply each joiner below in turn. One that declines a run is offered the shorter runs from the same tag."""
    present, symbols = {tag.kind for tag in tags}, encode(tags)
    for pattern, joiner in _JOINERS:
        if present.isdisjoint(kinds_in(pattern)):
            continue
        regex, position = compiled(pattern), 0
        while match := regex.search(symbols, position):
            position = match.start() + 1
            while match and not (joined := joiner(run := tags[match.start() : match.end()])):
                match = regex.match(symbols, match.start(), match.end() - 1)
            if match and joined:
                whole = replace(run[0], kind=joined[0], value=joined[1], end=run[-1].end, trail=run[-1].trail)
                tags = [*tags[: match.start()], whole, *tags[match.end() :]]
                symbols = symbols[: match.start()] + encode([whole]) + symbols[match.end() :]
                present.add(whole.kind)
    return _without_noise(tags)


def _without_noise(tags: list[Tag]) -> list[Tag]:
    """Fold away the words that turned out to be small: the verb in 'set it to 40', 'much' in 'much longer'."""
    kept: list[Tag] = []
    for tag in tags:
        if kept and kept[-1].kind == "noise":
            noise = kept.pop()
            tag = replace(tag, start=noise.start, lead=tag.lead | noise.lead | {"make"})
        kept.append(tag)
    return kept


def _joins(pattern: str) -> Callable[[Joiner], Joiner]:
    def register(joiner: Joiner) -> Joiner:
        _JOINERS.append((pattern, joiner))
        return joiner

    return register


def _renames(pattern: str, kind: str) -> None:
    _joins(pattern)(lambda run: (kind, None))


def _measures(pattern: str, kind: str, scale: float = 1) -> None:
    _joins(pattern)(lambda run: (kind, _numbers(run)[0] * scale) if _is_tight(run) else None)


def _numbers(run: list[Tag]) -> list[float]:
    return [tag.value for tag in run if tag.kind in ("NUM", "DUR", "ORD")]


def _is_tight(run: list[Tag]) -> bool:
    return all(tag.lead <= {"filler", "a"} for tag in run[1:])


def _has(run: list[Tag], kind: str) -> bool:
    return any(tag.kind == kind for tag in run)


def weight(amount: float, unit: str) -> Weight:
    if unit == "kg":
        return Weight(amount, "kg")
    if unit == "lb":
        return Weight(amount * KG_PER_LB, "lb")
    return Weight(amount * LB_PER_STONE * KG_PER_LB, "st")


# Numbers


@_joins("NUM point NUM")
def _decimal(run: list[Tag]) -> Joined:
    whole, part = _numbers(run)
    return "NUM", whole + part / 10 ** len(str(int(part)))


@_joins("NUM NUM")
def _hundreds(run: list[Tag]) -> Joined:
    """'2 hundred'."""
    return (
        ("NUM", run[0].value * 100)
        if run[1].words == "hundred" and run[0].value < 10 and not run[1].lead
        else None
    )


@_joins("NUM (and|out) NUM")
def _out_of_ten(run: list[Tag]) -> Joined:
    is_score = (run[1].words == "/" or run[2].follows("of")) and run[2].value == 10 and run[0].value <= 10
    return ("SCORE", run[0].value) if is_score else None


@_joins("NUM and NUM")
def _slashed(run: list[Tag]) -> Joined:
    """Perhaps a blood pressure or a date. It is not two answers."""
    return (
        ("UNKNOWN", None)
        if run[1].words == "/" and run[2].value > 12 and run[0].value > run[2].value
        else None
    )


@_joins("NUM and NUM")
def _fraction(run: list[Tag]) -> Joined:
    above, below = _numbers(run)
    return ("NUM", above / below) if run[1].words == "/" and 0 < above < below <= 4 else None


@_joins("NUM and? NUM")
def _mixed_number(run: list[Tag]) -> Joined:
    return ("NUM", sum(_numbers(run))) if run[-1].value in (0.25, 0.5, 0.75) and _is_tight(run) else None


@_joins("NUM and (half|quarter)")
def _and_a_half(run: list[Tag]) -> Joined:
    return ("NUM", run[0].value + (0.5 if _has(run, "half") else 0.25)) if run[0].value < 100 else None


_measures("minus NUM", "NUM", -1)


@_joins("NUM (nth|stone)")
def _ordinal(run: list[Tag]) -> Joined:
    is_first = run[1].words == "st" and run[0].value == 1
    return ("ORD", run[0].value) if run[1].kind == "nth" or is_first else None


_WITHIN_A_DECADE = {"low": 2, "early": 2, "mid": 5, "middle": 5, "high": 8, "late": 8}


@_joins("NUM second (?!JOIN* (work|rest|out|LEVEL|NUM))")
def _decade(run: list[Tag]) -> Joined:
    is_decade = (
        run[1].words == "s" and run[0].value in range(20, 100, 10) and not run[0].follows("of", "for", "to")
    )
    return ("DECADE", run[0].value) if is_decade else None


@_joins("(low|high|LEVEL|CHAT) DECADE")
def _part_of_a_decade(run: list[Tag]) -> Joined:
    offset = _WITHIN_A_DECADE.get(run[0].words)
    return ("NUM", run[1].value + offset) if offset else None


# Amounts

_measures("NUM years", "YEARS")
_measures("NUM bpm", "BPM")
_measures("NUM kcal", "KCAL")
_measures("NUM watts", "WATTS")
_measures("NUM kmh", "SPEED")
_measures("NUM mph", "SPEED", KM_PER_MILE)


@_joins("NUM (dash|and|or)? NUM (kg|lb)")
def _rough_weight(run: list[Tag]) -> Joined:
    """'70-72 kg': the middle of a narrow range moves no plan."""
    low, high = _numbers(run)
    is_range = (len(run) == 4 and (run[1].kind != "and" or run[0].follows("between"))) or run[1].follows("to")
    return ("MASS", weight((low + high) / 2, run[-1].kind)) if is_range and low < high <= 1.08 * low else None


@_joins("NUM kg (and half)?")
def _kilograms(run: list[Tag]) -> Joined:
    return "MASS", weight(run[0].value + 0.5 * _has(run, "half"), "kg")


@_joins("NUM stone (and half | (and|comma)? NUM lb | NUM (?!minute|hour|feet|cm|m))?")
def _stones(run: list[Tag]) -> Joined:
    stones, pounds, *_ = [*_numbers(run), 7 * _has(run, "half")]
    return ("MASS", weight(stones + pounds / LB_PER_STONE, "st")) if pounds < LB_PER_STONE else None


_joins("NUM lb")(lambda run: ("MASS", weight(run[0].value, "lb")))


@_joins("NUM (feet (NUM inches? (?!minute|hour))? | cm | inches | m NUM?) tall? | NUM tall")
def _height(run: list[Tag]) -> Joined:
    first, *rest = _numbers(run)
    if run[1].words == "ft" and first >= 10:
        return ("DUR", first) if len(run) == 2 else None
    if _has(run, "m"):
        return ("FACT", None) if 1 <= first < 2.5 and (not rest or (first == 1 and rest[0] >= 40)) else None
    return ("FACT", None) if not rest or rest[0] < 12 else None


@_joins("(NUM (dash|or)?)? NUM times PERIOD | NUM PERIOD | COUNT PERIOD | NUM hour PERIOD")
def _frequency(run: list[Tag]) -> Joined:
    if run[1].kind == "NUM" and not run[1].follows("to"):
        return None
    counts = _numbers(run) or [run[0].value]
    return "FREQ", sum(counts) / len(counts) * run[-1].value


@_joins("NUM km PERIOD")
def _mileage(run: list[Tag]) -> Joined:
    """A weekly distance stands for a workout for every 8 km or miles of it."""
    return ("FREQ", max(1, run[0].value / 8) * run[-1].value)


@_joins("NUM colon NUM (hour|minute)?")
def _clock(run: list[Tag]) -> Joined:
    first, second = _numbers(run)
    in_hours = _has(run, "hour") or (first <= 3 and not _has(run, "minute"))
    return (
        ("DUR", first * 60 + second if in_hours else first + second / 60) if len(run[2].words) == 2 else None
    )


@_joins("NUM? (half|quarter) hour")
def _part_of_an_hour(run: list[Tag]) -> Joined:
    count = run[0].value if run[0].kind == "NUM" else 1
    return ("DUR", count * (30 if _has(run, "half") else 15)) if count <= 3 else None


@_joins("NUM? hour (and? (half|quarter) | and? NUM (minute|m) | and? NUM (?=comma|stop|$) | NUM)?")
def _hours(run: list[Tag]) -> Joined:
    counted = run[0].kind == "NUM"
    if counted and (run[1].lead - {"filler", "of", "a"} or (run[1].follows("a") and run[0].value >= 1)):
        return None
    extra = 30 * _has(run, "half") + 15 * _has(run, "quarter") + sum(_numbers(run[1:]))
    if extra >= 60 or (run[-1].kind == "NUM" and run[-1].lead):
        return None
    return "DUR", (run[0].value if counted else 1) * 60 + extra


@_joins("NUM (more|less)? (minute|m)")
def _minutes(run: list[Tag]) -> Joined:
    if not _is_tight(run):
        return None
    if len(run) == 3:
        return "MORE" if run[1].kind == "more" else "LESS", run[0].value
    return "DUR", run[0].value


@_joins("minute NUM ((dash? | and) minute? NUM)? (JOIN NUM (dash NUM)? (?!minute))*")
def _named_minutes(run: list[Tag]) -> Joined:
    """'Minutes 5-7', 'minute 3 to minute 9', 'minutes 5, 6 and 12'."""
    if run[1].lead - {"filler", "from", "between"} or (
        len(run) > 3 and run[2].kind == "minute" and not _is_upper_end(run[2])
    ):
        return None
    spans: list[Span] = []
    for before, this in zip(run, run[1:], strict=False):
        if this.kind != "NUM":
            continue
        if this.value % 1:
            return None
        closes = (
            before.kind == "dash"
            or _is_upper_end(this)
            or (before.kind == "minute" and _is_upper_end(before))
        )
        closes |= before.kind == "minute" and (run[0].follows("between") or _has(run, "dash"))
        closes |= before.kind == "and" and (run[0].follows("between") or run[1].follows("between"))
        if spans and (closes or (this.value - 1 == spans[-1].last and before.kind != "NUM")):
            spans[-1] = replace(spans[-1], last=int(this.value))
        elif spans and (before.kind in ("NUM", "or") or this.lead - {"filler"}):
            return None
        else:
            spans.append(Span("range", int(this.value), int(this.value)))
    return "SPAN", tuple(spans)


def _is_upper_end(number: Tag) -> bool:
    return number.follows("to", "until")


@_joins("NUM second")
def _seconds(run: list[Tag]) -> Joined:
    return ("DUR", run[0].value / 60) if _is_tight(run) else None


@_joins("(BPM|NUM) DUR")
def _counted_beats(run: list[Tag]) -> Joined:
    """'17 beats in 15 seconds'."""
    is_count = run[1].follows("in") and 0 < run[1].value <= 1
    return ("BPM", run[0].value / run[1].value) if is_count else None


@_joins("minute")
def _lone_minute(run: list[Tag]) -> Joined:
    if run[0].follows("a"):
        return "DUR", 1.0
    return ("atleast", None) if run[0].words == "min" else None


@_joins("AMOUNT comma? (not|instead) AMOUNT | not AMOUNT (comma|but)* AMOUNT")
def _correction(run: list[Tag]) -> Joined:
    """'40 not 45 minutes': the right amount, which may borrow the wrong one's unit."""
    right, wrong = (run[-1], run[1]) if run[0].kind == "not" else (run[0], run[-1])
    if right.kind == wrong.kind == "NUM":
        return "NUM", right.value
    if right.kind == wrong.kind or wrong.kind == "NUM":
        return right.kind, right.value
    if right.kind != "NUM":
        return None
    return wrong.kind, weight(right.value, wrong.value.unit) if wrong.kind == "MASS" else right.value


@_joins("(DUR|MASS|YEARS|BPM) (comma|stop)* (no (comma|stop)*)? NUM")
def _second_thought(run: list[Tag]) -> Joined:
    """'30 minutes, no, 40' and '70 kg, sorry, 72'."""
    if (
        not (_has(run, "no") or run[-1].follows("sorry"))
        or not 0.5 <= run[-1].value / (_size(run[0]) or 1) <= 2
    ):
        return None
    return run[0].kind, weight(run[-1].value, run[0].value.unit) if run[0].kind == "MASS" else run[-1].value


def _size(amount: Tag) -> float:
    return float(amount.value.kg / weight(1, amount.value.unit).kg if amount.kind == "MASS" else amount.value)


@_joins("(NUM|DUR) (dash|and|or)? (NUM|DUR|BPM)")
def _range(run: list[Tag]) -> Joined:
    low, high = run[0], run[-1]
    link = run[1].kind if len(run) == 3 else "dash" if _is_upper_end(high) else None
    if link is None or (link == "and" and not low.follows("between")):
        return None
    if low.follows("from") and low.value > high.value:
        return "DUR" if _has(run, "DUR") else high.kind, high.value
    if low.kind == "DUR" and not low.follows("from", "between"):
        return None
    if high.kind == "BPM" or low.value % 1 or high.value % 1:
        return ("BPMS", (low.value, high.value)) if high.kind == "BPM" else None
    if high.kind == "DUR" and not low.follows("from"):
        return "DURS", (low.value, high.value)
    return ("RANGE", (Span("range", int(low.value), int(high.value)),)) if link != "or" else None


# Stretches of the plan


def _position(tag: Tag) -> int:
    return int({"first": 1, "second": 2, "last": -1}.get(tag.kind, tag.value))


@_joins("(first|second|ORD|last) (and (second|ORD|last))? (set|sets|exercise)")
def _ordinal_set(run: list[Tag]) -> Joined:
    return "SPAN", tuple(Span("set", _position(tag)) for tag in run[:-1] if tag.kind != "and")


@_joins("(set|sets) option? NUM (JOIN NUM)* | sets RANGE")
def _numbered_set(run: list[Tag]) -> Joined:
    if run[-1].kind == "RANGE":
        span = run[-1].value[0]
        numbers = list(range(span.first, min(span.last, span.first + 30) + 1))
    else:
        numbers = [int(number) for number in _numbers(run)]
    is_plain = _is_tight(run) and numbers and 0 < min(numbers) <= max(numbers) <= 30
    return ("SPAN", tuple(Span("set", number) for number in numbers)) if is_plain else None


@_joins("first NUM sets")
def _first_sets(run: list[Tag]) -> Joined:
    count = int(run[1].value)
    return ("SPAN", tuple(Span("set", n + 1) for n in range(count))) if 0 < count <= 30 else None


@_joins("(first|last) (DUR|NUM|minute)")
def _either_end(run: list[Tag]) -> Joined:
    count = 1 if run[1].kind == "minute" else run[1].value
    if count % 1 or (run[1].words == "one" and run[1].kind == "NUM") or run[1].lead - {"filler"}:
        return None
    return "SPAN", (Span("first" if run[0].kind == "first" else "last", count=int(count)),)


@_joins("((first|second|ORD) (dash|and)?)? (second|ORD) minute")
def _ordinal_minutes(run: list[Tag]) -> Joined:
    first, last = _position(run[0]), _position(run[-2])
    if _has(run, "and") and last != first + 1 and not run[0].follows("between"):
        return None
    return "SPAN", (Span("range", first, last),)


@_joins("start (atmost? SPAN | NUM | DUR)")
def _from_the_start(run: list[Tag]) -> Joined:
    last = run[-1].value[0].last if run[-1].kind == "SPAN" else int(run[-1].value)
    reaches = _has(run, "atmost") or _is_upper_end(run[-1])
    return ("SPAN", (Span("range", 1, last),)) if reaches and last and run[0].lead else None


@_joins("(SPAN|NUM|DUR) (remainder|end)")
def _to_the_end(run: list[Tag]) -> Joined:
    if run[1].kind == "end" and not _is_upper_end(run[1]):
        return None
    first = run[0].value[0].first if run[0].kind == "SPAN" else int(run[0].value)
    return ("SPAN", (Span("range", first, None),)) if first else None


@_joins("all? (after|before) (SPAN|NUM|DUR)")
def _one_side(run: list[Tag]) -> Joined:
    span = (
        run[-1].value[0] if run[-1].kind == "SPAN" else Span("range", int(run[-1].value), int(run[-1].value))
    )
    if span.kind == "first" and _has(run, "after"):
        return "SPAN", (Span("range", span.count + 1, None),)
    if span.kind != "range" or span.last is None:
        return None
    return "SPAN", (
        Span("range", span.last + 1, None) if _has(run, "after") else Span("range", 1, span.first - 1),
    )


@_joins("all? atmost? SPAN")
def _open_ended(run: list[Tag]) -> Joined:
    """'From minute 30' runs to the end; 'up to minute 30' runs from the start."""
    span = run[-1].value[0]
    if span.kind != "range" or span.first != span.last or len(run[-1].value) > 1:
        return None
    if any(tag.words == "up to" for tag in run) or run[-1].follows("until"):
        return "SPAN", (Span("range", 1, span.last),)
    is_open = run[-1].follows("from") and run[-1].trail <= {"on", "filler"}
    return ("SPAN", (replace(span, last=None),)) if is_open and not _has(run, "atmost") else None


# Comparatives

_OPPOSITES = {"long": "shorter", "short": "longer", "much": "less", "high": "lower", "low": "raise"}


@_joins("(?<!not) (?<!nothing) too (long|short|much|high|low|LEVEL|SPEEDY)")
def _too(run: list[Tag]) -> Joined:
    return _OPPOSITES.get(run[1].kind) or ("easier" if run[1].value == "hard" else "harder"), "too"


@_joins("not (long|LEVEL|SPEEDY)? enough")
def _not_enough(run: list[Tag]) -> Joined:
    if len(run) == 2:
        return "more", None
    return "longer" if run[1].kind == "long" else "harder" if run[1].value == "hard" else "easier", None


@_joins("(?<=DUR|EX) (comma|and|but) (no less? | not more) (?=stop|comma|$)")
def _afterthought(run: list[Tag]) -> Joined:
    """'Ten minutes of rope, no more'."""
    if _has(run, "less"):
        return "atleast", None
    return ("atmost", None) if _has(run, "more") or run[1].words == "no more" else None


@_joins("(more|less) LEVEL")
def _more_or_less(run: list[Tag]) -> Joined:
    if run[1].value == "moderate" or run[1].lead:
        return None
    return "harder" if (run[0].kind == "more") == (run[1].value == "hard") else "easier", None


_renames("max pulse | pulse max (?!NUM|BPM)", "maxhr")
_renames("resting pulse | pulse resting", "resting")
_joins("rest pulse")(lambda run: ("resting", None) if _is_tight(run) else None)
_joins("much (?=longer|shorter|harder|easier|more|less|healed|faster|slower)")(lambda run: ("noise", None))
_joins("set (?!comma|stop|$)")(lambda run: ("noise", None))
_joins("name (UNKNOWN|EX|sex|max) UNKNOWN?")(lambda run: ("FACT", None))


@_joins("(?<=JOIN) THING (JOIN* THING){2,} (?=JOIN+ THING)")
def _long_list(run: list[Tag]) -> Joined:
    """The middle of a long list cannot belong to another clause, and joining it keeps parsing quick."""
    if any(tag.lead - {"filler", "a", "my"} for tag in run):
        return None
    return "THINGS", tuple(tag for tag in run if tag.kind not in ("comma", "and", "or"))
