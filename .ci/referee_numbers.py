"""Has Z3 check winset's proof of a won game over numbers, for all values.

It reads the game's parts and the proof as `export --to expression` writes them: a union of cases,
each with its symbols and a formula. It knows integers and reals, safety, `Goal` and `Recur`, but no chance.
"""

import ast
import operator
import re
from collections.abc import Callable, Iterator
from functools import reduce
from typing import Any

import z3

Values = dict[str, Any]

CASE = re.compile(r"(\[[\w ]+\]|\w+)(?:/(\w+))? \[\[(.*?)\]\](?::([^|;]*))?", re.DOTALL)
OPERATORS: dict[type, Callable[..., Any]] = {
    ast.Add: operator.add, ast.Sub: operator.sub, ast.Mult: operator.mul, ast.Mod: operator.mod,
    ast.USub: operator.neg, ast.Not: z3.Not, ast.And: z3.And, ast.Or: z3.Or,
    ast.Eq: operator.eq, ast.NotEq: operator.ne,
    ast.Lt: operator.lt, ast.LtE: operator.le, ast.Gt: operator.gt, ast.GtE: operator.ge,
}
NEXT = "__next"
MILLISECONDS: int = 60_000


def evaluate(text: str, values: Values) -> Any:
    """Formulas are Python's, but for `=`, `mod` and primes."""
    text = re.sub(r"(?<![<>!])=", "==", " ".join(text.split())).replace(" mod ", " % ").replace("'", NEXT)

    def meaning(node: ast.expr) -> Any:
        match node:
            case ast.Name("true" | "false" as name):
                return z3.BoolVal(name == "true")
            case ast.Name(name):
                return values[name]
            case ast.Constant(int(number)):
                return z3.IntVal(number)
            case ast.Constant(float()):
                return z3.RealVal(ast.get_source_segment(text, node))
            case ast.BinOp(left, ast.Div(), right):
                return z3.RealVal(1) * meaning(left) / meaning(right)
            case ast.BinOp(left, sign, right):
                return OPERATORS[type(sign)](meaning(left), meaning(right))
            case ast.UnaryOp(sign, operand):
                return OPERATORS[type(sign)](meaning(operand))
            case ast.BoolOp(sign, operands):
                return OPERATORS[type(sign)](*map(meaning, operands))
            case ast.Compare(first, signs, rest):
                terms = [meaning(term) for term in (first, *rest)]
                return z3.And([OPERATORS[type(sign)](a, b) for sign, a, b in zip(signs, terms, terms[1:])])
        raise ValueError(f"cannot read {ast.unparse(node)}")

    return meaning(ast.parse(text, mode="eval").body)


def cases(definition: str, symbol: str) -> list[tuple[str, str, str]]:
    """Those at a symbol: the symbol after a move, the formula, and the terms of a measure."""
    body = definition.partition("=")[2]
    if CASE.sub("", body).strip("|; \n"):
        raise ValueError(f"cannot read {definition}")
    return [tuple(rest) for symbols, *rest in CASE.findall(body) if symbol in symbols.strip("[]").split()]


def holds(definition: str, symbol: str, values: Values) -> Any:
    return z3.Or([evaluate(formula, values) for _, formula, _ in cases(definition, symbol)])


def is_lower(new: list[Any], old: list[Any]) -> Any:
    """One positive term falls by 1, or to 0, and no earlier one rises above 0."""

    def before(later: Any, pair: tuple[Any, Any]) -> Any:
        a, b = pair
        return z3.Or(z3.And(b > 0, z3.Or(a <= b - 1, a <= 0)), z3.And(z3.Or(a <= b, a <= 0), later))

    return reduce(before, reversed(list(zip(new, old, strict=True))), z3.BoolVal(False))


class Claim:
    """That `proof` wins the game in `source`. `part` gives the exported text of a part."""

    def __init__(self, source: str, part: Callable[[str], str], proof: str) -> None:
        if re.search(r"^(chance|bool) ", source, re.MULTILINE):
            raise ValueError("the referee knows neither chance nor truth values")
        declared = re.findall(r"^(alphabet|int|real) (.*);", source, re.MULTILINE)
        names = [(kind, name) for kind, listed in declared for name in listed.split(", ")]
        sorts = {"int": z3.Int, "real": z3.Real}
        self.symbols: list[str] = [name for kind, name in names if kind == "alphabet"]
        self.now: Values = {name: sorts[kind](name) for kind, name in names if kind in sorts}
        self.objective: str = "".join(re.findall(r"^(Goal|Recur)\b", source, re.MULTILINE))
        self.parts: dict[str, str] = {name: part(name) for name in ("Initial", "Bad", "P0", "P1", "Transition")}
        self.parts["Goal"] = part(self.objective) if self.objective else ""
        self.parts["Winning"], _, self.measure = proof.partition("Measure")
        terms = (terms for symbol in self.symbols for _, _, terms in cases(self.measure, symbol))
        self.rank: list[Any] = [z3.FreshReal() for _ in range(max((it.count(",") + 1 for it in terms), default=0))]

    def some_move(self, symbol: str, target: Callable[[str, Values], Any]) -> Any:
        """Where a move leads into `target`. It keeps each variable that it does not prime."""
        options = []
        for after, formula, _ in cases(self.parts["Transition"], symbol):
            primed = {name: z3.FreshConst(self.now[name].sort()) for name in re.findall(r"(\w+)'", formula)}
            move = evaluate(formula, self.now | {name + NEXT: value for name, value in primed.items()})
            body = z3.And(move, target(after, self.now | primed))
            options.append(z3.Exists(list(primed.values()), body) if primed else body)
        return z3.Or(options)

    def ranks(self, symbol: str, values: Values) -> Iterator[tuple[Any, list[Any]]]:
        for _, formula, terms in cases(self.measure, symbol):
            padded = (terms.split(",") + ["0"] * len(self.rank))[: len(self.rank)]
            yield evaluate(formula, values), [evaluate(term, values) for term in padded]

    def is_below(self, symbol: str, values: Values) -> Any:
        return z3.Or([z3.And(when, is_lower(terms, self.rank)) for when, terms in self.ranks(symbol, values)])

    def is_inside(self, symbol: str, values: Values) -> Any:
        return holds(self.parts["Winning"], symbol, values)

    def is_nearer(self, symbol: str, values: Values) -> Any:
        arrives = holds(self.parts["Goal"], symbol, values)
        return z3.And(self.is_inside(symbol, values), z3.Or(arrives, self.is_below(symbol, values)))

    def faults(self, symbol: str) -> Iterator[tuple[str, Any]]:
        """Each condition, with the values that break it."""
        initial, bad, player0, player1, goal, inside = (
            holds(self.parts[name], symbol, self.now) for name in ("Initial", "Bad", "P0", "P1", "Goal", "Winning")
        )

        def escapes(target: Callable[[str, Values], Any]) -> Any:
            leaves = self.some_move(symbol, lambda after, values: z3.Not(target(after, values)))
            return z3.Or(z3.And(player0, z3.Not(self.some_move(symbol, target))), z3.And(player1, leaves))

        playing = z3.And(inside, z3.Not(goal)) if self.objective == "Goal" else inside
        yield "initial", z3.And(initial, z3.Not(inside))
        yield "bad", z3.And(inside, bad)
        yield "existential or universal", z3.And(playing, escapes(self.is_inside))
        if self.objective:
            goes_on = z3.And(z3.Or(player0, player1), self.some_move(symbol, lambda *_: z3.BoolVal(True)))
            yield "continuation", z3.And(playing, z3.Not(goes_on))
            under_way, ranks = z3.And(inside, z3.Not(goal)), list(self.ranks(symbol, self.now))
            yield "a case of the measure", z3.And(under_way, z3.Not(z3.Or([when for when, _ in ranks])))
            is_rank = z3.Or([z3.And(when, *map(operator.eq, self.rank, terms)) for when, terms in ranks])
            is_least = z3.Not(self.is_below(symbol, self.now))
            yield "progress", z3.And(under_way, is_rank, is_least, escapes(self.is_nearer))

    def unproved(self) -> Iterator[str]:
        for symbol in self.symbols:
            for condition, fault in self.faults(symbol):
                solver = z3.TryFor(z3.Then("qe-light", "smt"), MILLISECONDS).solver()
                solver.add(fault)
                if (answer := solver.check()) != z3.unsat:
                    yield f"{condition} at {symbol}: {answer}"
