"""Whether a program may ask a survey of the sky to take in the second catalogue."""

import ast

# Where `faintest` stands among each function's arguments.
_PLACE_OF_LIMIT = {"whats_up": 2, "objects_within": 3, "identify": 4}
_FAINTEST_STARS, _NO_LIMIT = 3.5, 30


def may_survey_atlas(tree: ast.Module) -> bool:
    """False only if each use is a call whose `extended` or `faintest` rules that out."""
    calls = {node.func: node for node in ast.walk(tree) if isinstance(node, ast.Call)}
    for node in ast.walk(tree):
        match node:
            case ast.alias(name, renamed) if renamed and name in _PLACE_OF_LIMIT:
                return True
            # A string may be on its way to `getattr`.
            case ast.Name(name) | ast.Attribute(attr=name) | ast.Constant(str(name)):
                place = _PLACE_OF_LIMIT.get(name)
                if place and (node not in calls or _may_extend(calls[node], place)):
                    return True
    return False


def _may_extend(call: ast.Call, place: int) -> bool:
    for keyword in call.keywords:
        if keyword.arg == "extended" and ast.unparse(keyword.value) != "None":
            return ast.unparse(keyword.value) != "False"
    if any(isinstance(argument, ast.Starred) for argument in call.args):
        return True
    by_keyword = [keyword.value for keyword in call.keywords if keyword.arg in ("faintest", None)]
    limits = [*call.args[place : place + 1], *by_keyword]
    try:
        return any(_FAINTEST_STARS < ast.literal_eval(limit) < _NO_LIMIT for limit in limits)
    except (ValueError, TypeError):
        return True
