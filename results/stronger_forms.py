"""Stronger forms of a claim, each made by one edit to its code, and what the claim's range makes
of them. This is mutation testing, with the range in the place of the tests.

    assume(h.n % 2 == 1 and is_black(h))    without `h.n % 2 == 1`; without `is_black(h)`
    return all(p(x) for x in h if q(x))     without `q(x)`
    return p(h) or q(h)                     without `p(h)`; without `q(h)`
    return p(h) == q(h)                     with `p(h)` always true; with `p(h)` always false

Only the claim's own function is edited, and not those that it calls from elsewhere.
"""

import ast
import inspect
import re
from contextlib import closing
from dataclasses import replace
from textwrap import dedent

from gamecert._base.errors import LimitReached
from gamecert._base.limits import Budget
from gamecert._search.running.campaign import Campaign
from gamecert._search.running.dispatch import runner_for
from gamecert._search.running.job import Job
from gamecert._search.running.summary import variant_of
from gamecert._search.running.sweep import Sweeper

# An edit's words, and what it puts in the place of the expression `whole` that holds `part`.
EDITS = {
    "hypothesis": ("without `{part}`", "({part}) or True"),
    "alternative": ("without `{part}`", "({part}) and False"),
    "true": ("with `{part}` always true", "({whole}) and _truth({part})"),
    "false": ("with `{part}` always false", "({whole}) and not _truth({part})"),
}
# The calls that hold if their argument holds in every case.
FOR_ALL = {"all", "bool", "in_every_case", "game.everywhere", "game.every_move"}
# A condition such as `path`, `graph.edges` or `x[k]` only keeps an empty case out.
BARE = re.compile(r"[\w.\[\]]+")


def _truth(value):
    if not type(value).__name__.startswith("bool"):  # numpy's too
        raise TypeError("this is an equation of values, and no equivalence")
    return value


def _hypotheses(node):
    parts = node.values if isinstance(node, ast.BoolOp) and isinstance(node.op, ast.And) else [node]
    return [("hypothesis", part, part) for part in parts if not BARE.fullmatch(ast.unparse(part))]


def _sites(node, inner):
    """Each (edit, whole, part) in a statement or a conclusion. `inner` holds local functions."""
    below = []
    match node:
        case ast.FunctionDef(body=below):
            inner = inner | {f.name: f for f in below if isinstance(f, ast.FunctionDef)}
            below = [line for line in below if not isinstance(line, ast.FunctionDef)]
        case ast.Expr(ast.Call(ast.Name("assume"), [hypothesis])):
            yield from _hypotheses(hypothesis)
        case ast.Return(conclusion) | ast.Lambda(body=conclusion):
            below = [conclusion]
        case ast.Call(ast.Name(name)) if name in inner:
            below = [inner[name]]
        case ast.Call(ast.Name("map"), [ast.Name(name), _]) if name in inner:
            below = [inner[name]]
        case ast.Call(function, [conclusion]) if ast.unparse(function) in FOR_ALL:
            below = [conclusion]
        case ast.GeneratorExp(conclusion, loops):
            below = [conclusion]
            yield from (site for loop in loops for test in loop.ifs for site in _hypotheses(test))
        case ast.BoolOp(ast.And(), below):
            pass
        case ast.BoolOp(ast.Or(), below):
            yield from (("alternative", part, part) for part in below)
        case ast.Compare(left, [ast.Eq() | ast.NotEq(), *_]):
            yield from ((edit, node, left) for edit in ("true", "false"))
    for each in below:
        yield from _sites(each, inner)


def _edited(function, source, whole, text):
    lines = source.encode().splitlines(keepends=True)  # columns count bytes
    before = b"".join(lines[: whole.lineno - 1]) + lines[whole.lineno - 1][: whole.col_offset]
    after = lines[whole.end_lineno - 1][whole.end_col_offset :] + b"".join(
        lines[whole.end_lineno :]
    )
    tree = ast.parse(f"{before.decode()}({text}){after.decode()}")
    tree.body[0].decorator_list = []
    names = function.__globals__ | {"_truth": _truth}
    exec(compile(tree, f"<stronger {function.__name__}>", "exec"), names)
    return names[function.__name__]


def with_stronger_forms(claim):
    """The claim with its stronger forms as its false variants."""
    source, forms = dedent(inspect.getsource(claim.function)), {}
    for edit, *nodes in _sites(ast.parse(source).body[0], {}):
        whole, part = (" ".join(ast.get_source_segment(source, n).split()) for n in nodes)
        words, text = (each.format(whole=whole, part=part) for each in EDITS[edit])
        forms.setdefault(words, _edited(claim.function, source, nodes[0], text))
    return replace(claim, false_variants=forms)


def searched(claim, seconds=600):
    """Each false variant, after a search of the claim's range.

    One that raises is left out: without its hypothesis, a conclusion may mean nothing.
    """
    for words in claim.false_variants:
        job, budget = Job(claim, variant=words), Budget(seconds)
        with closing(runner_for(job, budget, None, True)) as runner:
            campaign = Campaign(job, Sweeper(runner, budget, None), None, "auto", claim.samples, 0)
            try:
                campaign.run()
            except LimitReached as limit:
                campaign.sweeper.stopped = str(limit)
        if all(failure.kind != "error" for failure in campaign.failures):
            yield variant_of(campaign)
