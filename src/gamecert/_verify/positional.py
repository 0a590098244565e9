"""A certificate about a positional game: the game, and claims that each name a method of proof."""

from dataclasses import replace
from typing import Any

from . import conventions
from .aids import Aids
from .methods.table import METHODS
from .question import MAKING, Assertion, Question, read_game, read_rounds
from .reading import Rejected, array, index, record, require
from .stream import Body, loaded, whole_lines

MAX_CLAIMS = 4
SHORTEST_STEP = len('["end"]\n')


def check(header: dict[str, Any], body: Body, aids: Aids) -> tuple[str, str]:
    record(header, "the header", "kind", "game", "claims")
    game = read_game(header["game"])
    conventions.require_rules(game, header["game"]["vertices"])
    claims = array(header["claims"], "claims")
    require(0 < len(claims) <= MAX_CLAIMS, f"there must be 1 to {MAX_CLAIMS} claims")
    sentences, basis = [], "certificate"
    for number, value in enumerate(claims):
        try:
            keys = "player rounds wins method roots data steps"
            fields = record(value, "a claim", *keys.split())
            theorem = _check_claim(game, fields, body, aids)
            answers = fields["player"] == "maker" and settles(fields, game.rounds)
            require(number > 0 or answers, "it does not answer the game's question")
        except Rejected as rejection:
            raise Rejected(f"claim {number}: {rejection}") from None
        sentences.append(_sentence(game, fields) + (f", by {theorem}" if theorem else ""))
        basis = "theorem" if theorem else basis
    require(all(map(bytes.isspace, body.rest())), "there are more lines than the claims have steps")
    return f"{_describe(game)}: {'; '.join(sentences)}.", basis


def settles(claim: dict[str, Any], rounds: int | None) -> bool:
    """Whether a claim says if its player wins within `rounds`. A win in fewer does so too."""
    sooner = claim["rounds"] is not None and (rounds is None or claim["rounds"] < rounds)
    return bool(claim["rounds"] == rounds or (claim["wins"] and sooner))


def _check_claim(game: Question, fields: dict[str, Any], body: Body, aids: Aids) -> str | None:
    count = index(fields["steps"], 1 << 31, "steps")
    player, wins, method = fields["player"], fields["wins"], fields["method"]
    require(player in ("maker", "breaker"), 'player must be "maker" or "breaker"')
    require(type(wins) is bool, "wins must be true or false")
    require(type(method) is str and method in (*METHODS, "over"), "its method is unknown")
    question = game if player == "maker" else game.swapped()
    question = replace(question, rounds=read_rounds(fields["rounds"]))
    if game.convention != MAKING:
        result = conventions.result(question, aids.poll)
    elif player == "breaker" and game.result(aids.poll):
        result = False  # if both players own a winning set at the start, it is Maker who has won
    else:
        result = question.result(aids.poll)
    if method == "over" or result is not None:
        require(result is not None, "play is not over")
        require(result == wins, "play is over, with the other result")
        plain = (method, fields["roots"], fields["data"], count) == ("over", [], {}, 0)
        require(plain, 'play is over, so the method must be "over", with no roots, data or steps')
        return None
    METHODS[method].require_covers(question)
    roots = _read_roots(question, wins, fields["roots"])
    steps, chunks = b"", body.take(count)
    if not METHODS[method].streams:
        steps = loaded(chunks, f"the steps of a claim by {method}")
        require(len(steps) >= SHORTEST_STEP * count, "a step is too short")

    def inner(header: dict[str, Any], steps: bytes) -> object:
        return check(header, Body(steps), replace(aids, twins=None))

    claim = Assertion(wins, roots, fields["data"], steps, inner, whole_lines(chunks), aids.memory)
    return (aids.twins or {}).get(method, METHODS[method].check)(question, claim, aids.poll)


def _read_roots(question: Question, wins: bool, value: Any) -> list[tuple[int | None, int]]:
    """Roots that together cover the start: the position itself, or the moves from it."""
    roots: list[tuple[int | None, int]] = []
    for root in array(value, "roots"):
        require(len(array(root, "a root")) == 2, "a root is a first move and a step")
        move = None if root[0] is None else index(root[0], question.n, "a root's move")
        roots.append((move, index(root[1], 1 << 31, "a root's step")))
    moves = [move for move, _ in roots]
    provers_turn = (question.turns[0] == "M") == wins
    if moves == [None]:
        require(not provers_turn or question.first_moves is None, "the first move must be named")
    elif provers_turn:
        require(len(moves) == 1 and moves[0] in question.legal_moves(), "illegal first move")
    else:
        legal = question.legal_moves()
        require(len(moves) == len(legal) and set(moves) == legal, "a first move is not covered")
    return roots


def _sentence(game: Question, claim: dict[str, Any]) -> str:
    if game.convention != MAKING:
        return conventions.sentence(game, claim)
    rounds = claim["rounds"]
    limit = "" if rounds is None else f" within {rounds} move{'s' * (rounds != 1)}"
    return f"{claim['player'].title()} {'can' if claim['wins'] else 'cannot'} force a win{limit}"


def _describe(game: Question) -> str:
    row = conventions.NAMED.get(game.convention)
    her, him = row.players if row else ("Maker", "Breaker")
    sets = game.goal.describe()
    if row and game.opposing and game.opposing.describe() == sets:
        sets += " for each player"
    elif game.opposing:
        sets += f" for {her} and {game.opposing.describe()} for {him}"
    parts = [f"{game.n} {'vertex' if game.n == 1 else 'vertices'}", sets]
    if row and row.style == "assigning":
        parts = [f"{game.n} literals", sets.replace("winning set", "clause")]
    elif row:
        parts[1] = sets.replace("winning set", "set")
    if game.maker or game.breaker:
        parts.append(f"{len(game.maker)} claimed by {her} and {len(game.breaker)} by {him}")
    if game.order:
        parts.append("an order on the vertices")
    if game.first_moves is not None:
        parts.append(f"a first move among {len(game.first_moves)}")
    if row and row.style == "offering":
        parts.append(f"offers of {len(game.turns)}")
    elif game.never("MM") and game.never("BB"):
        parts.append(f"{her if game.turns[0] == 'M' else him} to move")
    else:
        parts.append(f"turns {game.turns[: game.loop]}({game.turns[game.loop :]})*")
    return f"In the {f'{row.title} ' if row else ''}game with " + ", ".join(parts)
