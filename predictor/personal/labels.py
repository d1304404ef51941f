"""Letters with digits that measure or name something: 2x500mg, Jan2027, BA2490, room101."""

import re

_UNITS = (
    "x mg mcg µg μg ug g kg ml l cl dl cc iu unit units mmol mol mmhg bpm kcal cal tsp tbsp oz lb"
    " lbs st stone mm cm m km ft in inch yd mi mile miles mph kph s sec secs min mins h hr hrs hour"
    " hours day days daily week weeks month months year years am pm nd rd th to by and of at per"
    " for times tab tabs tablet tablets pill pills cap caps puff puffs drop drops t w kw v mb gb tb"
)
_DATES = (
    "jan feb mar apr may jun jul aug sep sept oct nov dec january february march april june july"
    " august september october november december mon tue tues wed thu thur thurs fri sat sun"
    " monday tuesday wednesday thursday friday saturday sunday"
)
# A number after one of these says which one is meant.
_NUMBERED = (
    "room ward bed bay flat apt suite floor level block gate seat row platform terminal junction"
    " route bus train flight page chapter channel radio size type stage grade phase model version"
    " covid omega vitamin windows iphone ipad galaxy pixel playstation xbox"
)
_MEASURING = frozenset(f"{_UNITS} {_DATES} {_NUMBERED}".split())

_LETTERS = re.compile(r"[^\W\d_]+")
_MEASURE = re.compile(r"(?:[^\W_]|[.,:+*=×%@'’\"])+")
# What may be joined to a unit or a month: 1stMay, 3xdaily, 2puffsx4, 9amto5pm.
_JOINT = re.compile(r"^(?:st|nd|rd|th|x)|(?:x|q|to|by)$")
_DOSE = re.compile(r"(?i)[a-z]+\d[\d.]*(?:mg|mcg|ml)")  # After the name of any medicine.
_NUMBERED_THING = re.compile(
    rf"(?i)(?:{_NUMBERED.replace(' ', '|')})[a-z]?\d+(?:[a-z]|pro|max|north|east|south|west)?"
)
_LONGEST_CODE = 10
# Up to two short groups of capitals: flights, number plates, models, rooms and most postcodes.
_CODE = re.compile(r"[A-Z]{1,3}\d[\d.]*(?:[A-Z]{1,3}\d*)?|\d[A-Z]{1,3}\d+")
# Fewer shapes pass in small letters, where they may be words: dog123, h3llo1.
_SMALL_CODE = re.compile(r"(?:[A-Za-z][a-z]?|\d[a-z])\d[\d.]*[a-z]{0,3}")
# Those of central London and of Canada have three groups.
_POSTCODE = re.compile(r"(?i:[ensw][cw]?\d[a-z]\d[a-z]{2})|(?:[A-Z]\d){3}")
_ANNOUNCED = re.compile(
    r"(?i)\b(?:flight|train|room|model|serial|part|order|booking|ref|reference|ticket|tracking"
    r"|invoice|policy|plate|reg|registration|post ?code|eircode)"
    r"(?: number| no\.?| code)?(?: is| was|:)? \Z"
)
_REACH = 30  # Characters.


def is_measure(part: str) -> bool:
    """Whether it is a dose, a size, a time, a date or a numbered thing: 5ft10in, ward7b."""
    if _NUMBERED_THING.fullmatch(part) or _DOSE.fullmatch(part):
        return True
    if not (_MEASURE.fullmatch(part) and any(map(str.isdigit, part))):
        return False
    words = _LETTERS.findall(part.lower())
    return all(word in _MEASURING or _JOINT.sub("", word) in _MEASURING for word in words)


def is_code(part: str) -> bool:
    """Whether it has the shape of a flight number, a postcode, a number plate or a model."""
    shapes = _CODE, _SMALL_CODE, _POSTCODE
    return len(part) <= _LONGEST_CODE and any(shape.fullmatch(part) for shape in shapes)


def is_announced(text: str, start: int) -> bool:
    """Whether the words before `start` say that a label follows: "the serial number is"."""
    return _ANNOUNCED.search(text, max(start - _REACH, 0), start) is not None
