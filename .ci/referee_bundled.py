"""Has an independent referee confirm the verdict on each bundled game's exported blocks.

A game over numbers has no blocks, and so is left out. So are the few largest games, which take the
referee minutes, unless `--all` is given.

Usage: referee_bundled.py WINSET REFEREE [--all]
"""

import json
import subprocess
import sys
import tempfile

MOST_CHARACTERS: int = 200_000


def output(*command: str) -> str:
    return subprocess.run(command, capture_output=True, text=True, check=False).stdout


def is_wanted(winset: str, name: str, takes_all: bool) -> bool:
    blocks = output(winset, "export", name, "--to", "blocks")
    return "Initial {" in blocks and (takes_all or len(blocks) <= MOST_CHARACTERS)


def is_confirmed(winset: str, referee: str, name: str, folder: str) -> bool:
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
