"""Products and factoring: natural questions that are hard, and many random equations against the peers."""

import json
from collections.abc import Iterator

import equations
import families
from measure import ROOT, Settings, agree, script
from table import Ratio, Result, at_least, at_most

SCRIPTS = ROOT / "dsl" / "testdata" / "products.json"
UNIT = "answer = size(random(10^6, seed: 1))"
DRAWS = 20  # of each shape


def scripts(settings: Settings) -> Iterator[Result]:
    """Each is timed whole, against the making of one random map."""
    unit = script(UNIT, settings.cap)
    runs = {}
    for case in (case for case in json.loads(SCRIPTS.read_text()) if settings.wants(case["name"])):
        run = runs[case["name"]] = script(case["script"].replace("print(", "answer = ("), settings.long_cap)
        agree(case["name"], {"the file": case["prints"], "dds": run.answer})
        yield at_most(8, Ratio.of(run, unit), case["name"], run, f"a map of 10^6 states {unit}")
    if len(runs) > 1:
        second, slowest = sorted(runs, key=lambda name: runs[name].seconds)[-2:]
        yield (
            f"Of {len(runs)} hard scripts on products and factoring, `{slowest}` takes {runs[slowest]},"
            f" and no other more than {runs[second]}."
        )


def against_peers(settings: Settings) -> Iterator[Result]:
    ratios = []
    for shape in (families.powers, families.products):
        for seed in settings.seeds(DRAWS) if settings.wants(shape.__name__) else ():
            n, name, peer, ours = equations.contest(shape, seed, settings)
            ratios.append(Ratio.of(peer, ours))
            yield at_least(
                1, ratios[-1], f"Count {shape.__name__}, seed {seed}, size {n}", ours, f"{name} {peer}"
            )
    if ratios:
        mean, least = Ratio.mean(ratios), min(ratios, key=lambda ratio: ratio.low)
        yield at_least(30, mean, f"Powers and products, geometric mean of {len(ratios)}", "", "")
        yield (
            f"On {len(ratios)} equations with powers or products that take the best peer 100 ms or more, the"
            f" geometric mean of the ratios is {mean}, and the least {least}."
        )
