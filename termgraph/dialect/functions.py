"""The functions that the embedded engine lacks or gets wrong, as expressions that it has."""

# If a pattern has only one label, the engine gives that even for a node that is null.
LABEL_OF = "(CASE WHEN id({0}) IS NOT NULL THEN label({0}) END)"
# No lexicon has this character, since XML does not allow it.
_MARK = "'\\u0001'"
_IS_A_NUMBER = r"to_string({0}) =~ '[-+]?([0-9]+[.]?[0-9]*|[.][0-9]+)([eE][-+]?[0-9]+)?'"
# The engine converts no text that has a plus sign or leading zeros.
_DIGITS = r"regexp_replace(to_string({0}), '^(?:[+]|(-))?(?:0*([0-9]))?', '\\1\\2')"
# The engine drops the empty strings between separators, so each part is marked until it is split.
_SPLIT = (
    "(CASE WHEN {1} = '' AND {0} <> '' THEN regexp_extract_all({0}, '(?s).') "
    "WHEN {0} IS NOT NULL AND {1} IS NOT NULL THEN list_transform("
    f"string_split({_MARK} + replace({{0}}, {{1}}, {{1}} + {_MARK}), {{1}}), "
    f"`the part` -> replace(`the part`, {_MARK}, '')) END)"
)
_TO_STRING = (
    "(CASE typeof({0}) WHEN 'BOOL' THEN lower(to_string({0})) "
    r"WHEN 'DOUBLE' THEN regexp_replace(to_string({0}), '([.][0-9]+?)0+$', '\\1') "
    "ELSE to_string({0}) END)"
)
# This is never null, since the engine would take a constant null for a text.
_FLOAT = (
    "coalesce(to_double(CASE WHEN typeof({0}) = 'DOUBLE' THEN {0} END), "
    f"to_double(CASE WHEN {_IS_A_NUMBER} THEN {_DIGITS} END), 0.0)"
)
_IS_AN_INTEGER = "to_string({0}) =~ '[-+]?[0-9]+'"
_TO_INTEGER = (
    "(CASE WHEN typeof({0}) = 'BOOL' THEN list_position(['False', 'True'], to_string({0})) - 1 "
    f"WHEN {_IS_AN_INTEGER} THEN to_int64(CASE WHEN {_IS_AN_INTEGER} THEN {_DIGITS} ELSE '0' END) "
    f"WHEN {_IS_A_NUMBER} THEN to_int64(sign({_FLOAT}) * floor(abs({_FLOAT}))) END)"
)
_TO_BOOLEAN = (
    "(CASE WHEN typeof({0}) CONTAINS 'INT' THEN to_string({0}) <> '0' "
    "WHEN lower(trim(to_string({0}))) IN ['true', 'false'] "
    "THEN lower(trim(to_string({0}))) = 'true' END)"
)
# By name and number of arguments. Each is filled with the texts of its arguments, in parentheses.
FUNCTIONS = {
    ("type", 1): LABEL_OF,
    ("split", 2): _SPLIT,
    # The engine fails on an index that is out of range, even in a branch that it does not take.
    ("head", 1): "((CASE WHEN size({0}) > 0 THEN {0} END)[1])",
    ("last", 1): "((CASE WHEN size({0}) > 0 THEN {0} END)[-1])",
    ("tail", 1): "list_slice({0}, 2, -1)",
    ("isempty", 1): "(size({0}) = 0)",
    ("tostring", 1): _TO_STRING,
    ("tointeger", 1): _TO_INTEGER,
    ("tofloat", 1): f"(CASE WHEN {_IS_A_NUMBER} THEN {_FLOAT} END)",
    ("toboolean", 1): _TO_BOOLEAN,
    ("round", 1): "floor({0} + 0.5)",
    ("exp", 1): "pow(2.718281828459045, {0})",
    ("rand", 0): "random()",
    # As a whole condition, these make Ladybug 0.22 give empty texts for a path's last node.
    ("is_trail", 1): "(is_trail({0}) = true)",
    ("is_acyclic", 1): "(is_acyclic({0}) = true)",
}
