"""Has an independent referee confirm the verdict on each bundled game's exported blocks.

A game over numbers has no blocks, and Z3 checks its proof instead. The few largest games take the
referee minutes, and are left out unless `--all` is given.

Usage: referee_bundled.py WINSET REFEREE [--all]
"""

import json
import re
import subprocess
import sys
import tempfile
from pathlib import Path

from referee_numbers import Claim

MOST_CHARACTERS: int = 200_000


def output(*command: str) -> str:
    return subprocess.run(command, capture_output=True, text=True, check=False).stdout


def is_over_numbers(winset: str, name: str) -> bool:
    return re.search(r"^(int|real|bool) ", output(winset, "games", name), re.MULTILINE) is not None


def is_wanted(winset: str, name: str, takes_all: bool) -> bool:
    return takes_all or len(output(winset, "export", name, "--to", "blocks")) <= MOST_CHARACTERS


def is_confirmed_over_numbers(winset: str, name: str, folder: str) -> bool:
    def part(which: str) -> str:
        return subprocess.check_output([winset, "export", name, "--part", which, "--to", "expression"], text=True)

    proof = Path(folder, f"{name}.winning")
    verdict = json.loads(output(winset, "solve", name, "--json", "--output", str(proof)))["verdict"]
    faults = ["only a win can be checked"]
    if verdict == "won":
        faults = list(Claim(output(winset, "games", name), part, proof.read_text()).unproved())
    print(f"{name:24}{verdict:8}{'FAILED: ' + '; '.join(faults) if faults else 'confirmed'}", flush=True)
    return not faults


def is_confirmed(winset: str, referee: str, name: str, folder: str) -> bool:
    if is_over_numbers(winset, name):
        return is_confirmed_over_numbers(winset, name, folder)
    blocks, winning = f"{folder}/{name}.txt", f"{folder}/{name}.winning"
    output(winset, "export", name, "--to", "blocks", "--output", blocks)
    report = json.loads(output(winset, "solve", name, "--json", "--output", winning))
    if "measure" in report:
        # The referee knows only safety, so the product's own checker reads the proof back.
        holds = subprocess.run([winset, "verify", name, winning], capture_output=True, check=False).returncode == 0
        print(f"{name:24}{report['verdict']:8}{'verified' if holds else 'FAILED'}", flush=True)
        return holds
    if report["verdict"] == "won":
        claim = ["verify", blocks, winning]
    else:
        claim = ["lost", blocks, *report["witness"]]
    check = subprocess.run([sys.executable, "-B", referee, *claim], capture_output=True, check=False)
    print(f"{name:24}{report['verdict']:8}{'FAILED' if check.returncode else 'confirmed'}", flush=True)
    return check.returncode == 0


def main(winset: str, referee: str, *flags: str) -> int:
    names: list[str] = [game["name"] for game in json.loads(output(winset, "games", "--json"))]
    names = [name for name in names if is_wanted(winset, name, "--all" in flags)]
    with tempfile.TemporaryDirectory() as folder:
        passed = sum(is_confirmed(winset, referee, name, folder) for name in names)
    print(f"bundled: {passed} passed, {len(names) - passed} failed")
    return int(passed < len(names))


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
