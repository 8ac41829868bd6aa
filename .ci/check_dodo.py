"""Checks every row of a table of dodo's models, and has a referee confirm each verdict.

Usage: check_dodo.py WINSET REFEREE FOLDER
"""

import csv
import json
import subprocess
import sys
import tempfile
from pathlib import Path


def run(*command: str) -> subprocess.CompletedProcess[str]:
    return subprocess.run(command, capture_output=True, text=True, check=False)


def holds(winset: str, referee: str, model: list[str], verdict: str, folder: str) -> bool:
    blocks, winning = f"{folder}/blocks.txt", f"{folder}/winning.txt"
    Path(blocks).write_text(run(winset, "export", *model, "--to", "blocks").stdout)
    report = json.loads(run(winset, "solve", *model, "--json", "--output", winning).stdout or "{}")
    if report.get("verdict") != verdict:
        return False
    claim = ["verify", blocks, winning] if verdict == "won" else ["lost", blocks, *report["witness"]]
    return run(sys.executable, "-B", referee, *claim).returncode == 0


def main(winset: str, referee: str, models: str) -> int:
    rows = list(csv.DictReader(Path(models, "expected.tsv").read_text().splitlines(), delimiter="\t"))
    passed = 0
    for row in rows:
        model = [str(Path(models, row["file"])), "--property", row["property"]]
        with tempfile.TemporaryDirectory() as folder:
            is_right = holds(winset, referee, model, row["verdict"], folder)
        print(f"{row['file']:28}{row['property']:20}{row['verdict']:8}{'confirmed' if is_right else 'FAILED'}", flush=True)
        passed += is_right
    print(f"dodo: {passed} passed, {len(rows) - passed} failed")
    return int(passed < len(rows))


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
