"""The cells of the table of known values: each one's question, and what has been published."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial

import gamecert

SOURCES = {
    "OEIS": "von Brömssen, OEIS A380597 and A380598, as of October 2026 and January 2025",
    "Harries": 'Harries, "Achievement numbers of four small polyominoes", 2026: its summary and '
    "the notes on its ancillary files",
    "Morris": 'Morris, "Snaky is a first-player win on 15 × 15", who reports Halupczok and '
    "Schlage-Puchta's result for 8×8",
    "Charatsidis": 'Charatsidis, "Solving Four-in-a-Row on 9×4 and 10×4 Boards": its first page',
    "Wikipedia": 'Wikipedia, "m,n,k-game", at second hand: public notes that quote it. It credits '
    "five in a row to Hsu, Ko, Hsueh and Wu",
    "Affine": 'Danziger, Huggan, Malik and Marbach, "Tic-Tac-Toe on an Affine Plane of order 4": '
    "its introduction, which reports Carroll and Dougherty's results",
    "Designs": 'The same authors, "Tic-Tac-Toe on Designs": its abstract',
    "MO": 'MathOverflow, "A game on a finite projective plane", whose answer reports Carroll and '
    "Dougherty's results",
    "Hamilton": 'Stojaković and Trkulja, "Hamiltonian Maker-Breaker games on small graphs": its '
    "abstract",
    "Lehman": "Lehman's theorem on two disjoint spanning trees, as Duchêne et al. state it",
    "Forcan": 'Forcan and Qi, "Maker-Breaker domination number for Cartesian products of path '
    'graphs P₂ and Pₙ": its abstract',
    "Benzene": "The Hex solver Benzene's regression tests `dfpn-solve-6x6` and `dfpn-solve-7x7`",
    "Bagan": 'Bagan et al., "Poset Positional Games": Corollary 18, and the conclusion for 7×6',
}
STRONG = {"convention": "maker-maker"}
CONVENTIONS = {"Maker-Maker": STRONG, "Maker-Breaker": {}}


@dataclass(frozen=True)
class Cell:
    """`second` is the win that engine `sat` must confirm. A `slow` cell takes over two seconds."""

    row: str
    column: str
    compute: Callable[[], object]
    published: dict[str, object] = field(default_factory=dict)
    second: Callable[[], object] | None = None
    slow: bool = False


def certified(game, **rules):
    answer = gamecert.solve(game, engine="search", jobs=1, **rules)
    if answer.basis != "certificate":
        raise gamecert.LimitReached(f"{game} has no certificate: {answer.reason}")
    return answer


def result(game, **rules):
    answer = certified(game, **rules)
    return answer.outcome or ("Maker" if answer.wins else "Breaker")


def fewest_moves(game, **rules):
    return certified(game, fastest=True, **rules).rounds


def least_size(family, start, **rules):
    """Every smaller size is solved too, since in Maker-Maker a larger board can be worse."""
    return next(n for n in range(start, 99) if certified(family.format(n=n), **rules).wins)


def openings(game):
    found = gamecert.winning_moves(game)
    if found.basis != "certificate":
        raise gamecert.LimitReached(f"the openings of {game} have no certificates")
    return " ".join(found.moves)


def won_by_sat(game, **rules):
    return gamecert.solve(game, engine="sat", check=False, **rules).wins


# A shape's length. Then, as (least board, fewest moves on it): the OEIS's values, and Harries's
# for Maker-Maker and for Maker-Breaker.
ANIMALS = {
    "Domino": (2, (2, 2), None, None),
    "El": (2, (3, 3), None, None),
    "Tic": (3, (4, 3), None, None),
    "Elly": (3, (4, 4), None, None),
    "Knobby": (3, (5, 4), None, None),
    "Tippy": (3, (3, 5), None, None),
    "Skinny": (4, (7, 8), (7, 7), (6, 6)),
    "L5": (4, (7, 10), (7, 9), (6, 7)),
    "Y5": (4, (7, 9), (6, 6), (6, 6)),
    "N5": (4, (6, 6), (5, 6), (5, 6)),
}


def animals():
    def moves_on_least_board(family, start, **rules):
        return fewest_moves(family.format(n=least_size(family, start, **rules)), **rules)

    for shape, (length, oeis, strong, weak) in ANIMALS.items():
        family = f"polyomino:{shape},{{n}},{{n}}"
        for name, rules in CONVENTIONS.items():
            sources = {"OEIS": oeis, "Harries": strong} if rules else {"Harries": weak}
            for k, (what, ask) in enumerate(
                [("board", least_size), ("moves", moves_on_least_board)]
            ):
                published = {source: pair[k] for source, pair in sources.items() if pair}
                second = None
                if len(set(published.values())) > 1 and shape in ("Y5", "N5"):
                    second = partial(
                        won_by_sat, family.format(n=strong[0]), rounds=strong[1], **rules
                    )
                slow = bool(rules) and shape == "L5" and what == "moves"
                compute = partial(ask, family, length, **rules)
                yield Cell(shape, f"{name}: {what}", compute, published, second, slow)


def losing_animals():
    for shape in ["Fatty", "F5", "I5", "P5", "T5", "U5", "V5", "W5", "X5", "Z5"]:
        compute = partial(result, f"polyomino:{shape},8,8", **STRONG)
        yield Cell(shape, "Maker-Maker", compute, {"OEIS": "draw"})
        yield Cell(shape, "Maker-Breaker", partial(result, f"polyomino:{shape},8,8"))
    snaky = partial(result, "polyomino:Snaky,8,8")
    yield Cell("Snaky", "Maker-Breaker", snaky, {"Morris": "Breaker"})


def both_conventions(game, strong, weak=None, slow=()):
    for (name, rules), published in zip(CONVENTIONS.items(), (strong, weak or {}), strict=True):
        yield Cell(f"`{game}`", name, partial(result, game, **rules), published, slow=name in slow)


def in_a_row():
    for size, source, value, slow in [
        ("3,3,3", "Wikipedia", "draw", ()),
        ("4,3,3", "Wikipedia", "first", ()),
        ("4,4,4", "Charatsidis", "draw", ()),
        ("7,4,4", "Charatsidis", "draw", ()),
        ("8,4,4", "Charatsidis", "draw", ["Maker-Maker"]),
        ("9,4,4", "Charatsidis", "first", ["Maker-Maker"]),
        ("5,5,4", "Charatsidis", "draw", ()),
        ("6,5,4", "Charatsidis", "first", ()),
        ("7,7,5", "Wikipedia", "draw", ()),
    ]:
        yield from both_conventions(f"mnk:{size}", {source: value}, slow=slow)


def progressions():
    for k in (3, 4, 5):
        for name, rules in CONVENTIONS.items():
            if k < 5 or not rules:
                compute = partial(least_size, f"progressions:{{n}},{k}", k, **rules)
                yield Cell(f"{k} terms", name, compute, slow=k == 5)


def planes():
    weak = {"affine:4": {"Designs": "Maker"}, "projective:3": {"Designs": "Breaker"}}
    for kind, source, last_win in [("affine", "Affine", 4), ("projective", "MO", 2)]:
        for order in (2, 3, 4, 5):
            game, value = f"{kind}:{order}", "first" if order <= last_win else "draw"
            yield from both_conventions(game, {source: value}, weak.get(game))


def complete_graphs():
    for target, bias, published in [
        ("clique:3", "1:1", ({}, {})),
        ("clique:4", "1:1", ({}, {})),
        ("hamilton", "1:1", ({"Hamilton": 8}, {"Hamilton": 8})),
        ("spanning-tree", "1:1", ({}, {"Lehman": 4})),
        ("spanning-tree", "1:2", ({}, {})),
    ]:
        for first, values in zip(("maker", "breaker"), published, strict=True):
            compute = partial(least_size, "complete:{n}", 3, target=target, bias=bias, first=first)
            if (target, first) != ("clique:4", "breaker"):
                yield Cell(f"`{target}`, bias {bias}", f"{first.title()} starts", compute, values)


def domination():
    ladders = {
        f"grid:2,{n}": ({"Forcan": n - (n >= 5) - (n >= 13)}, {"Forcan": n}) for n in (4, 5, 12, 13)
    }
    others = ["cycle:9", "cycle:10", "grid:3,3", "grid:3,4", "grid:3,5", "grid:4,4", "grid:4,5"]
    others += ["petersen", "hypercube:3", "hypercube:4", "hypercube:5"]
    for graph, published in (ladders | dict.fromkeys(others, ({}, {}))).items():
        starts = {"Dominator starts": "maker", "Staller starts": "breaker"}
        for (column, first), values in zip(starts.items(), published, strict=True):
            compute = partial(fewest_moves, graph, target="domination", first=first)
            yield Cell(f"`{graph}`", column, compute, values)


def hex_openings():
    benzene = {
        6: "a3 a4 a5 a6 b2 b3 b4 b5 c2 c3 c4 c5 d2 d3 d4 d5 e2 e3 e4 e5 f1 f2 f3 f4",
        7: "a4 a6 a7 b3 b4 b5 b6 c2 c3 c4 c5 c6 d3 d4 d5 e2 e3 e4 e5 e6 f2 f3 f4 f5 g1 g2 g4",
    }
    for n in range(3, 8):
        published = {"Benzene": benzene[n]} if n in benzene else {}
        compute = partial(openings, f"hex:{n}")
        yield Cell(f"`hex:{n}`", "winning first moves", compute, published, slow=n == 7)


def connect(k, widths, heights):
    for height in heights:
        for width in widths:
            known = width * height % 2 or (k, width, height) == (4, 7, 6)
            compute = partial(result, f"connect:{k},{width},{height}")
            published = {"Bagan": "Maker"} if known else {}
            yield Cell(f"{height} high", f"{width} wide", compute, published)


# For each table: what its cells say, and the cells.
TABLES = {
    "Harary's animals": (
        "The side of the least square board on which the first player can make the shape, and the "
        "fewest moves of hers on that board. Harries corrected the OEIS's values for four shapes "
        "before this table was made; it confirms him. The OEIS's 9 moves for Y5 are for 7×7.",
        animals,
    ),
    "The animals that lose on 8×8": (
        "The OEIS gives a draw on every board, except for Snaky, which Morris wins on 15×15.",
        losing_animals,
    ),
    "m,n,k games": (
        'K in a row on M×N. Uiterwijk\'s "Solving Strong and Weak 4-in-a-Row" could not be opened; '
        "by its title it has the Maker-Breaker values for K = 4. Five in a row on 8×8, a published "
        "draw, takes minutes and is left out.",
        in_a_row,
    ),
    "Van der Waerden games": (
        "The least n for which the first player can claim an arithmetic progression in 1 to n. "
        "Five terms in Maker-Maker were not settled.",
        progressions,
    ),
    "Planes": ("The winning sets are the lines.", planes),
    "Complete graphs": (
        "The least n from 3 on for which Maker wins on the edges of Kₙ. The empty cell is 10 or "
        "11, by the one beside it.",
        complete_graphs,
    ),
    "Domination numbers": (
        "The fewest moves in which Dominator wins. Gledel, Iršič and Klavžar determine them for "
        "cycles, and Dokyeesun for `grid:3,3` to `grid:3,5`; their abstracts do not give the "
        "values.",
        domination,
    ),
    "Hex openings": (
        "The first player joins row 1 to the last row. The smaller boards have long been solved, "
        "but the pages found show them only as pictures.",
        hex_openings,
    ),
    "Connect-3": (
        "Maker-Breaker, with Maker first. Bagan et al. settle odd boards, and ask about even ones.",
        partial(connect, 3, range(3, 8), range(2, 6)),
    ),
    "Connect-4": ("The same.", partial(connect, 4, range(4, 8), range(2, 7))),
    "Connect-5": ("The same.", partial(connect, 5, range(5, 8), range(2, 6))),
}
