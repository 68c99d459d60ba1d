"""A folder of Boolean networks, and the facts by which answers about them are checked."""

import json
import re
from collections import Counter
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from algebra import parse

# Some of: states, cycles, basins, height, trees, fingerprint. bench/README.md defines them.
Facts = dict[str, Any]

PRIME = 2**61 - 1
KEYWORDS = {"true", "false", "not", "and", "or", "all", "any", "maj", "sumgt", "sumlt", "sumis"}


@dataclass(frozen=True)
class Network:
    path: Path
    genes: int  # with the inputs
    inputs: list[str]
    known: dict[str, Facts]  # with the inputs "held" at 0, and "free"

    @property
    def name(self) -> str:
        return self.path.stem


def read_folder(folder: Path) -> list[Network]:
    answers = folder / "answers.json"
    rows = {row["id"]: row for row in json.loads(answers.read_text())} if answers.exists() else {}
    return [_read(path, rows.get(path.stem, {})) for path in sorted(folder.glob("*.bnet"))]


def _read(path: Path, row: dict[str, Any]) -> Network:
    lines = (line.partition("#")[0].split(",", 1) for line in path.read_text("utf-8-sig").splitlines())
    rules = {line[0].strip(): line[1] for line in lines if len(line) == 2}
    rules = {gene: rule for gene, rule in rules.items() if gene.lower() != "targets"}
    read = {name for rule in rules.values() for name in re.findall(r"(?<![\w.])[^\W\d][\w.]*", rule)}
    genes = set(rules) | {name for name in read if name.lower() not in KEYWORDS}
    inputs = row.get("inputs", sorted(g for g in genes if rules.get(g, g).strip("() \t") == g))
    known = {"held": {"states": 2 ** (len(genes) - len(inputs))}, "free": {"states": 2 ** len(genes)}}
    for setting, facts in known.items():
        facts |= {k: sorted(v) if isinstance(v, list) else v for k, v in row.get(setting, {}).items()}
    return Network(path, len(genes), inputs, known)


def facts_of_cycles(text: str) -> Facts:
    """From a union of cycles, as dds prints it."""
    terms = (parse(term)[()] for term in text.split("+"))
    return {"cycles": _pairs(sum(terms, Counter()))}


def facts_of_basins(text: str) -> Facts:
    basins = sorted(json.loads(text))
    return {
        "states": sum(size for _, size in basins),
        "cycles": _pairs(Counter(length for length, _ in basins)),
        "basins": basins,
    }


def facts_of_system(text: str) -> Facts:
    """From a system saved as its components."""
    trees: dict[int, tuple[int, int]] = {}  # hash -> states, height
    cycles: Counter[int] = Counter()
    states = fingerprint = 0
    for component in json.loads(text)["components"]:
        count, length = int(component["count"]), int(component["length"])
        hashes = _add_trees(trees, component.get("trees", [[]]))
        ring = [hashes[i] for i in component.get("ring", [0])]
        copies = count * length // len(ring)
        cycles[length] += count
        states += copies * sum(trees[root][0] for root in ring)
        fingerprint += copies * sum(ring)
    return {
        "states": states,
        "cycles": _pairs(cycles),
        "height": max(height for _, height in trees.values()),
        "trees": len(trees),
        "fingerprint": fingerprint % PRIME,
    }


def _add_trees(trees: dict[int, tuple[int, int]], listed: list[list[list[int]]]) -> list[int]:
    """Returns the hash of each of a component's trees."""
    hashes: list[int] = []
    for pairs in listed:
        children = [(hashes[child], int(count)) for child, count in pairs]
        hashes.append(pow(12345 + sum(count * child for child, count in children), 5, PRIME))
        trees[hashes[-1]] = (
            1 + sum(count * trees[child][0] for child, count in children),
            max((1 + trees[child][1] for child, _ in children), default=0),
        )
    return hashes


def _pairs(cycles: Counter[int]) -> list[list[int]]:
    return [[length, count] for length, count in sorted(cycles.items())]
