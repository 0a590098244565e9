"""All that a release has offered is still there.

The interface is a set of facts, one a line, such as `gamecert solve takes --rounds`. A later
release may add facts and may lose none. To record a release, run this file with its Python, from
the root of its source tree, and save the new lines of its output as `samples/released-NAME.txt`.
"""

import inspect
import io
import json
import re
import sys
from contextlib import chdir, redirect_stdout
from hashlib import sha256
from importlib import import_module
from pathlib import Path
from tempfile import TemporaryDirectory

import pytest

import gamecert
from gamecert._cli.main import COMMANDS, command_parser, main

FILES = {
    "solver.py": "def wrong(game):\n    return 'breaker'\n",
    "claims.py": "def raises(h):\n    return 1 // 0\n",
    "table.csv": "game,winner\nhex:2,breaker\n",
    "formula.cnf": "p cnf 3 1\n1 2 3 0\n",
}
# Each is run with --json, in this order, in a folder that holds FILES.
CALLS = """
solve hex:2 --certificate proof.jsonl
solve hex:2 --fastest
solve hex:2 --convention maker-maker
solve hex:2 --outcome-class
solve hex:2 --engine sat
verify proof.jsonl
nim exact:3,2 --piles 1,2,3 --certificate nim.jsonl
verify nim.jsonl
nim exact:3,2 --piles 1,2,3 --table values.npy
tetris exact:3,2 --piles 1,2,3
recognise exact:3,2
encode hex:2 --to qdimacs -o hex.qdimacs
solvers
reduce bagan/theorem-8 formula.cnf -o hard.json --answer
generate posets --vertices 2 --min-sets 1 --max-sets 1
generate nim --vertices 1
generate graphs --vertices 3 --count
search bahack/lemma-13 --jobs 1
search claims.py:raises --jobs 1
audit --list
audit duchene --max-vertices 1 --jobs 1 --timeout 0
crosscheck --function solver.py:wrong --over graphs -o found
certify table.csv -o refuted
fixtures --over graphs --vertices 3 --count 2 -o games
convert hex:2 --to csv -o hex.csv
draw hex:2 -o hex.svg
play hex:2 -o hex.html
"""
# Release 0.1.0 misread this lemma as false. Another refuted claim shows the fields of a refutation.
MISREAD, REFUTED = "bahack/lemma-13", "bahack/lemma-14"
FIXTURES = """
--over hypergraphs --rank 3 --max-vertices 7 --formulas qdimacs
--over hypergraphs --max-vertices 5 --max-marked 2
--over antichains --max-vertices 6 --convention maker-maker
--over antichains --max-vertices 6 --bias 2:1 --first breaker --rounds 2
--over graphs --max-vertices 5 --target path:4
--over trees --max-vertices 8 --target star:2
--over posets --max-vertices 6
--over nim --max-vertices 3
--over nim --max-vertices 4 --ask tetris
"""


def printed(line):
    with redirect_stdout(io.StringIO()) as output:
        main(line.split())
    return output.getvalue()


def flags():
    for command in COMMANDS:
        yield f"gamecert {command} exists"
        actions = command_parser(command)._actions
        for place, action in enumerate(each for each in actions if not each.option_strings):
            action.option_strings = [f"argument {place + 1}"]
        for action in actions:
            for flag in action.option_strings:
                yield f"gamecert {command} takes {flag}{' alone' * (action.nargs == 0)}"
                yield from (f"gamecert {command} takes {flag} {c}" for c in action.choices or ())


def keys(value, path=""):
    if isinstance(value, list):
        for item in value:
            yield from keys(item, path)
    elif isinstance(value, dict):
        for key, item in value.items():
            yield path + key
            yield from keys(item, f"{path}{key}.")


def fields():
    for name, text in FILES.items():
        Path(name).write_text(text)
    for call in CALLS.strip().splitlines():
        command = call.split()[0]
        if "--json" in command_parser(command)._option_string_actions:
            lines = printed(f"{call.replace(MISREAD, REFUTED)} --json").splitlines()
            values = list(map(json.loads, lines))
            assert values, call
            yield from (f"{call} prints {key}" for key in keys(values))


def claims():
    return (json.loads(line)["claim"] for line in printed("audit --list --json").splitlines())


def parameters(name, function):
    try:
        signature = inspect.signature(function)
    except ValueError:  # a class of exceptions
        return
    for place, p in enumerate(signature.parameters.values()):
        if p.kind in (p.POSITIONAL_ONLY, p.POSITIONAL_OR_KEYWORD):
            yield f"{name} takes {p.name} in place {place}"
        if p.kind in (p.KEYWORD_ONLY, p.POSITIONAL_OR_KEYWORD):
            yield f"{name} takes {p.name}="
        if isinstance(p.default, int | float | str | None):
            yield f"{name} has the default {p.name}={p.default!r}"
    needed = [p.name for p in signature.parameters.values() if p.default is p.empty]
    starred = [p.name for p in signature.parameters.values() if str(p).startswith("*")]
    yield f"{name} needs only ({', '.join(key for key in needed if key not in starred)})"


def members(name, value):
    kind = value if isinstance(value, type) else type(value)
    for member in {*dir(value), *getattr(kind, "__dataclass_fields__", ())}:
        if not member.startswith("_") and not hasattr(Exception, member):
            yield f"{name}.{member} exists"
            if callable(method := getattr(kind, member, None)):
                yield from parameters(f"{name}.{member}", method)


def names():
    for module in map(import_module, ("gamecert", "gamecert.claims", "gamecert.testing")):
        for key in module.__all__:
            name, value = f"{module.__name__}.{key}", getattr(module, key)
            yield f"{name} is public"
            yield from members(name, value) if isinstance(value, type) else parameters(name, value)
    report = gamecert.search(REFUTED, jobs=1)
    results = {
        "search()": report,
        "search().range": report.range,
        "search().certificates[0]": report.certificates[0],
        "search().problems[0]": gamecert.search(lambda h: None, jobs=1).problems[0],
        "crosscheck()": gamecert.crosscheck(lambda game: "breaker", over="graphs"),
        "certify()[0]": gamecert.certify([{"game": "hex:2", "wins": True}])[0],
        "recognise()[name]": next(iter(gamecert.recognise("exact:3,2").values())),
        "solvers()[0]": gamecert.solvers()[0],
    }
    for name, result in results.items():
        yield from members(name, result)


def fixtures():
    """The manifest is left out, because it names the release."""
    for number, options in enumerate(FIXTURES.strip().splitlines()):
        printed(f"fixtures {options} --count 12 --seed 7 -o {number}")
        files = sorted(path.as_posix() for path in Path(str(number)).rglob("*.*"))
        content = [Path(file).read_bytes() for file in files if "manifest" not in file]
        yield f"{options} gives {len(content)} files, {sha256(b''.join(content)).hexdigest()}"


PARTS = {part.__name__: part for part in (flags, fields, claims, names, fixtures)}


@pytest.mark.parametrize("part", PARTS)
def test_nothing_released_is_lost(part, tmp_path, monkeypatch):
    records = (Path(__file__).parent / "samples").glob("released-*.txt")
    lines = [line.split(": ", 1) for path in records for line in path.read_text().splitlines()]
    released = {fact for kind, fact in lines if kind == part}
    monkeypatch.chdir(tmp_path)
    assert released
    assert sorted(released - set(PARTS[part]())) == []


if __name__ == "__main__":
    # A member of a class is promised only if the manual names it in code.
    manual = "".join(page.read_text() for page in [Path("README.md"), *Path("docs").rglob("*.md")])
    documented = set(re.findall(r"\w+", " ".join(re.findall(r"(?s)```.*?```|`.*?`", manual))))
    documented.add("to_json")
    with TemporaryDirectory() as folder, chdir(folder):
        for kind, part in PARTS.items():
            for fact in sorted(set(part())):
                subject = fact.split()[0].rpartition(".")[2]
                is_member = kind == "names" and re.match(r"\S*([A-Z]\w*|[)\]]\S*)\.\w+ ", fact)
                if not is_member or subject in documented:
                    sys.stdout.write(f"{kind}: {fact}\n")
