#!/usr/bin/env python3
"""Holds `src` to its map: each module uses only those before it in lib.rs, and no files form a circle.

A file depends on the files that define what it imports or names by a path. A module and its own
descendants may use each other, and tests may use anything.
"""

import re
import sys
from collections.abc import Iterator
from pathlib import Path

Module = tuple[str, ...]
SOURCE = Path(__file__).resolve().parent.parent / "src"
USE = re.compile(r"^\s*(?:pub(?:\([^)]*\))? )?use ([^;]*);", re.MULTILINE)


def read_modules() -> dict[Module, str]:
    """The code of each module that is no test, without comments."""
    modules = {}
    for path in SOURCE.rglob("*.rs"):
        parts = path.relative_to(SOURCE).with_suffix("").parts
        module = parts[:-1] if parts[-1] in ("mod", "lib") else parts
        modules[module] = re.sub(r"//.*", "", re.split(r"#\[cfg\(test\)\]\nmod \w+ \{", path.read_text())[0])
    is_declared_for_tests = r"#\[cfg\([^\n]*test[^\n]*\]\n(?:#.*\n)*(?:pub )?mod (\w+);"
    tests = [(*module, name) for module, code in modules.items() for name in re.findall(is_declared_for_tests, code)]
    return {module: code for module, code in modules.items() if not any(is_within(module, test) for test in tests)}


def is_within(module: Module, outer: Module) -> bool:
    return module[: len(outer)] == outer


def leaves(tree: str) -> Iterator[tuple[str, list[str]]]:
    """Each name that a `use` brings in, with its path."""
    while group := re.search(r"([\w:]*)\{([^{}]*)\}", tree):
        members = (group[1] + member.strip() for member in group[2].split(",") if member.strip())
        tree = tree.replace(group[0], ",".join(members))
    for leaf in tree.split(","):
        path, _, alias = leaf.strip().removesuffix("::self").partition(" as ")
        yield alias or path.split("::")[-1], path.split("::")


MODULES = read_modules()
IMPORTS = {module: [leaf for tree in USE.findall(code) for leaf in leaves(tree)] for module, code in MODULES.items()}


def definer(module: Module, path: list[str], is_first: bool = True) -> Module | None:
    """The module that defines what a path names; `None` if another crate does."""
    if not path:
        return module
    name, *rest = path
    imported = dict(IMPORTS[module]).get(name)
    if name in ("crate", "super"):
        return definer(() if name == "crate" else module[:-1], rest, False)
    if (*module, name) in MODULES and (rest or not imported):
        return definer((*module, name), rest, False)
    if imported and imported[0] != name:
        return definer(module, imported + rest)
    if imported and (*module, name) in MODULES:
        return definer((*module, name), imported[1:], False)
    return None if is_first else module


def dependencies(module: Module) -> set[Module]:
    named = re.findall(r"(?<![\w:])[a-z_]+(?:::\w+)+", USE.sub("", MODULES[module]))
    paths = [path for _, path in IMPORTS[module]] + [path.split("::") for path in named]
    found = {other for path in paths if (other := definer(module, path)) is not None}
    return {other for other in found if not is_within(other, module) and not is_within(module, other)}


def reachable(graph: dict[Module, set[Module]], start: Module) -> set[Module]:
    seen, todo = set(), [start]
    while todo:
        news = graph[todo.pop()] - seen
        seen |= news
        todo.extend(news)
    return seen


def main() -> int:
    graph = {module: dependencies(module) for module in MODULES}
    layers = re.findall(r"^mod (\w+);", MODULES[()], re.MULTILINE)
    faults = [
        f"{'/'.join(module)} uses {'/'.join(other)}, which comes after it"
        for module, others in graph.items()
        for other in others
        if module[0] in layers and layers.index(other[0]) > layers.index(module[0])
    ]
    reach = {module: reachable(graph, module) for module in graph}
    circles = {frozenset(other for other in reach[module] if module in reach[other]) for module in graph}
    for circle in filter(None, circles):
        edges = (f"\n    {'/'.join(a)} -> {', '.join(b[-1] for b in sorted(graph[a] & circle))}" for a in sorted(circle))
        faults.append("a circle:" + "".join(edges))
    print(*sorted(faults), f"shape: {len(graph)} files, {len(faults)} faults", sep="\n")
    return int(bool(faults))


if __name__ == "__main__":
    sys.exit(main())
