"""Shows a number or a date as a spreadsheet in English does, by its cell's number format."""

import re
from datetime import date, datetime, time, timedelta
from decimal import ROUND_HALF_UP, Context, Decimal
from fractions import Fraction

# A spreadsheet shows these two in the order of its user's country.
_LOCAL = {"mm-dd-yy": "yyyy-mm-dd", "m/d/yy h:mm": "yyyy-mm-dd hh:mm"}
_LITERAL = r'"[^"]*"|\\.|[_*].|\[[^\]]*\]'
_DATE_PART = re.compile(rf"(?i)\[h+\]|{_LITERAL}|AM/PM|y+|m+|d+|h+|s+|.")
_NUMBER_PART = re.compile(rf"(?i){_LITERAL}|General|E[+-]0+|.")
_SECTION = re.compile(rf"(?:{_LITERAL}|[^;])+")
_FRACTION = re.compile(r"([#0] )?[#?0]+/([#?]+|\d+)")
_MONTHS = "January February March April May June July August September October November December"
_DAYS = "Monday Tuesday Wednesday Thursday Friday Saturday Sunday"
_DAY_ZERO = datetime(1899, 12, 31)
_PLACEHOLDERS = ("0", "#", "?")
_WIDE = Context(prec=1000, rounding=ROUND_HALF_UP)


def shown(value: bool | float | date | time | timedelta, number_format: str) -> str:
    if isinstance(value, bool):
        return str(value).upper()
    sections = _SECTION.findall(_LOCAL.get(number_format, number_format)) or ["General"]
    if not isinstance(value, int | float):
        return _date(value, sections[0]).strip()
    own = 1 if value < 0 else 2 if value == 0 else 0
    has_own = own < len(sections) and "@" not in sections[own]
    sign = "-" * (value < 0 and not has_own)
    return sign + _number(abs(value), sections[own if has_own else 0]).strip()


def serial(value: bool | float | date | time | timedelta) -> bool | float:
    """The number that a workbook holds for a value."""
    if isinstance(value, int | float):
        return value
    from openpyxl.utils.datetime import to_excel

    return float(to_excel(value))  # type: ignore[no-untyped-call]


def _literal(part: str) -> str:
    if part.startswith("["):
        return part[2:-1].partition("-")[0] if part.startswith("[$") else ""
    return {'"': part[1:-1], "\\": part[1:], "_": " ", "*": ""}.get(part[0], part)


def _number(value: float, section: str) -> str:
    parts = _NUMBER_PART.findall(section)
    if found := _FRACTION.fullmatch(section):
        return _fraction(value, found[2], is_mixed=bool(found[1]))
    if not any(part in _PLACEHOLDERS for part in parts):
        general = f"{value:.15g}".upper()
        return "".join(general if x.lower() in ("general", "@") else _literal(x) for x in parts)
    number = Decimal(f"{value:.15g}") * 100 ** parts.count("%")
    # Each comma after the last digit's place divides by a thousand.
    end = 1 + max(at for at, part in enumerate(parts) if part in _PLACEHOLDERS)
    while parts[end : end + 1] == [","]:
        del parts[end]
        number /= 1000
    if power := next((x for x in parts if x.upper().startswith(("E+", "E-"))), None):
        exponent = number.adjusted() if number else 0
        parts[parts.index(power)] = f'"E{exponent:+0{len(power) - 1}d}"'
        number = number.scaleb(-exponent)
    point = parts.index(".") if "." in parts else len(parts)
    before, after = parts[:point], parts[point + 1 :]
    places = sum(part in _PLACEHOLDERS for part in after)
    rounded = number.quantize(Decimal(1).scaleb(-places), context=_WIDE)
    whole, _, decimals = f"{rounded:f}".partition(".")
    digits = iter(decimals.rstrip("0"))
    rest = (next(digits, "0" * (x == "0")) if x in _PLACEHOLDERS else _literal(x) for x in after)
    return _whole(whole.lstrip("0"), before) + "." * (point < len(parts)) + "".join(rest)


def _whole(digits: str, parts: list[str]) -> str:
    """Fill the placeholders from the right. The first one takes all the digits that are left."""
    if "," in parts and digits:
        digits = f"{int(digits):,}"
    first = next((at for at, part in enumerate(parts) if part in _PLACEHOLDERS), 0)
    text = ""
    for at, part in reversed(list(enumerate(parts))):
        if part in _PLACEHOLDERS:
            cut = 0 if at == first else -1
            text, digits = (digits[cut:] or "0" * (part == "0")) + text, digits[:cut]
        elif part != ",":
            text = _literal(part) + text
    return digits + text


def _fraction(value: float, divisor: str, *, is_mixed: bool) -> str:
    whole, rest = divmod(value, 1) if is_mixed else (0, value)
    nearest = Fraction(rest).limit_denominator(10 ** len(divisor) - 1)
    below = int(divisor) if divisor.isdecimal() else nearest.denominator
    above = round(rest * below)
    parts = [str(int(whole))] * bool(whole or not above) + [f"{above}/{below}"] * bool(above)
    return " ".join(parts)


def _date(value: date | time | timedelta, section: str) -> str:
    if isinstance(value, timedelta):
        moment = _DAY_ZERO + value
    elif isinstance(value, time):
        moment = datetime.combine(_DAY_ZERO, value)
    else:
        moment = value if isinstance(value, datetime) else datetime.combine(value, time())
    parts = _DATE_PART.findall(section)
    codes = [part.lower().strip("[]") for part in parts]
    units = [(at, code[0]) for at, code in enumerate(codes) if re.fullmatch("[ymdhs]+", code)]
    hour = (moment.hour - 1) % 12 + 1 if "am/pm" in codes else moment.hour
    names = {"m": _MONTHS.split()[moment.month - 1], "d": _DAYS.split()[moment.weekday()]}
    texts = [_literal(part) for part in parts]
    for number, (at, unit) in enumerate(units):
        before, after = units[number - 1][1] * bool(number), units[number + 1 : number + 2]
        is_minute = unit == "m" and (before == "h" or any(x == "s" for _, x in after))
        size = len(codes[at])
        if parts[at].startswith("["):
            texts[at] = str((moment - _DAY_ZERO) // timedelta(hours=1))
        elif unit == "y":
            texts[at] = str(moment.year)[-2 if size < 3 else 0 :]
        elif unit in names and size > 2:
            texts[at] = names[unit][: 3 if size == 3 else None]
        else:
            numbers = {"m": moment.month, "d": moment.day, "h": hour, "s": moment.second}
            texts[at] = f"{moment.minute if is_minute else numbers[unit]:0{size}d}"
    half = "AM" if moment.hour < 12 else "PM"
    return "".join(half if code == "am/pm" else x for code, x in zip(codes, texts, strict=True))
