"""The formats of atomic values: PML's own three, and those that it takes from XML Schema."""

import re
from math import inf

_NC_NAME = r"[^\W\d][\w.\xb7\u0300-\u036f-]*"
_TOKEN = r"[\w.:\xb7\u0300-\u036f-]+"
_DECIMAL = r"[+-]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)"
_ZONE = r"(?:Z|[+-](?:(?:0[0-9]|1[0-3]):[0-5][0-9]|14:00))?"
_YEAR = r"-?(?:[1-9][0-9]{4,}|[0-9]{4})"
_MONTH, _DAY = "(?:0[1-9]|1[0-2])", "(?:0[1-9]|[12][0-9]|3[01])"
_DATE = f"{_YEAR}-(?!02-3|(?:0[469]|11)-31){_MONTH}-{_DAY}"
_TIME = r"(?:(?:[01][0-9]|2[0-3]):[0-5][0-9]:[0-5][0-9](?:\.[0-9]+)?|24:00:00(?:\.0+)?)"
_PATTERNS = {
    **dict.fromkeys(("any", "string", "normalizedString", "token", "anyURI"), "(?s:.*)"),
    **dict.fromkeys(("ID", "IDREF", "NCName"), _NC_NAME),
    **dict.fromkeys(("float", "double"), f"{_DECIMAL}(?:[eE][+-]?[0-9]+)?|-?INF|NaN"),
    "PMLREF": f"{_NC_NAME}(?:#{_NC_NAME})?",
    "IDREFS": f"{_NC_NAME}(?: {_NC_NAME})*",
    "Name": rf"(?:[^\W\d]|:)(?:{_TOKEN})?",
    "NMTOKEN": _TOKEN,
    "NMTOKENS": f"{_TOKEN}(?: {_TOKEN})*",
    "language": "[A-Za-z]{1,8}(?:-[A-Za-z0-9]{1,8})*",
    "base64Binary": "(?:(?:[A-Za-z0-9+/] ?){4})*(?:(?:[A-Za-z0-9+/] ?){2}(?:[A-Za-z0-9+/=] ?)=)?",
    "hexBinary": "(?:[0-9A-Fa-f]{2})*",
    "decimal": _DECIMAL,
    "boolean": "true|false|1|0",
    "duration": r"-?P(?=.)(?:[0-9]+Y)?(?:[0-9]+M)?(?:[0-9]+D)?"
    r"(?:T(?=.)(?:[0-9]+H)?(?:[0-9]+M)?(?:[0-9]+(?:\.[0-9]+)?S)?)?",
    "dateTime": f"{_DATE}T{_TIME}{_ZONE}",
    "date": _DATE + _ZONE,
    "time": _TIME + _ZONE,
    "gYear": _YEAR + _ZONE,
    "gYearMonth": f"{_YEAR}-{_MONTH}{_ZONE}",
    "gMonth": f"--{_MONTH}{_ZONE}",
    "gMonthDay": f"--{_MONTH}-{_DAY}{_ZONE}",
    "gDay": f"---{_DAY}{_ZONE}",
}
_BITS = {"Long": 64, "Int": 32, "Short": 16, "Byte": 8}
_RANGES: dict[str, tuple[float, float]] = {
    "integer": (-inf, inf),
    "positiveInteger": (1, inf),
    "negativeInteger": (-inf, -1),
    "nonNegativeInteger": (0, inf),
    "nonPositiveInteger": (-inf, 0),
    **{name.lower(): (-(1 << bits - 1), (1 << bits - 1) - 1) for name, bits in _BITS.items()},
    **{f"unsigned{name}": (0, (1 << bits) - 1) for name, bits in _BITS.items()},
}
FORMATS = (*_PATTERNS, *_RANGES)


def has_format(value: str, name: str) -> bool:
    value = " ".join(value.split())
    if name in _PATTERNS:
        return re.fullmatch(_PATTERNS[name], value) is not None
    # Python refuses to read a very long number, and thirty digits are past every bound.
    number = re.fullmatch("([+-]?)(?=[0-9])0*+([0-9]{0,30})[0-9]*", value)
    low, high = _RANGES[name]
    return number is not None and low <= int(f"{number[1]}0{number[2]}") <= high
