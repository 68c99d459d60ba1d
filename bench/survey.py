"""Runs a folder of Boolean networks through dds and BoolNet. Exits with 1 if dds fails or answers wrongly."""

import argparse
import json
import re
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from measure import Run, hardware, median
from networks import Network, read_folder
from questions import COMPARED, MEMORY, QUESTIONS, SMALL, BoolNetResults, Outcome, Question, ask
from table import Ratio, head, line

Outcomes = dict[str, Outcome]  # by the name of the model


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("folder", type=Path, help="holds .bnet files, and perhaps answers.json")
    add("--only", default="", metavar="REGEX", help="only the models whose names match")
    add("--questions", nargs="+", choices=QUESTIONS, default=list(QUESTIONS), help="default: all")
    add("--cap", type=float, default=10, metavar="SECONDS", help="for one question (default: 10)")
    add("--boolnet-results", type=Path, metavar="FILE", help="reuse BoolNet's results here, and add new ones")
    add("--boolnet-jobs", type=int, default=1, metavar="N", help="models that BoolNet runs at once")
    sides = parser.add_mutually_exclusive_group()
    sides.add_argument("--no-boolnet", action="store_true", help="run dds alone")
    sides.add_argument("--no-dds", action="store_true", help="run BoolNet alone, to fill its file")
    return parser.parse_args()


def run_boolnet(networks: list[Network], results: BoolNetResults, jobs: int) -> dict[str, Run]:
    print(f"\n{results.version}, {COMPARED.title.lower()}:\n", flush=True)
    runs = {}
    with ThreadPoolExecutor(jobs) as pool:
        for network, (run, remark) in zip(networks, pool.map(results.get, networks), strict=True):
            print(f"- {network.name}: {remark}", flush=True)
            runs[network.name] = run
    return runs


def run_dds(networks: list[Network], questions: list[Question], cap: float) -> dict[Question, Outcomes]:
    print("\n" + head("Model", "Genes", "Inputs", *(question.title for question in questions)))
    results: dict[Question, Outcomes] = {question: {} for question in questions}
    for network in networks:
        for question in filter(lambda question: question.suits(network), questions):
            results[question][network.name] = ask(network, question, cap, network.known[question.inputs])
        cells = (results[question].get(network.name, "") for question in questions)
        print(line(network.name, network.genes, len(network.inputs), *cells), flush=True)
    return {question: outcomes for question, outcomes in results.items() if outcomes}


def print_coverage(results: dict[Question, Outcomes]) -> None:
    print("\n" + head("Question", "Genes", "Finished", "Of those, checked", "Median", "Slowest"))
    for question, outcomes in results.items():
        done = [outcome for outcome in outcomes.values() if outcome.finished]
        runs = [outcome.total for outcome in done]
        times = (median(runs), max(runs, key=lambda run: run.seconds)) if runs else ("", "")
        genes = f"over {SMALL}" if question.large else f"up to {SMALL}"
        checked = sum(outcome.checked for outcome in done)
        print(line(question.title, genes, f"{len(done)} of {len(outcomes)}", checked, *times))
    print()
    for question, outcomes in results.items():
        print(f"- {question.title}, unfinished: {_list([m for m, o in outcomes.items() if not o.finished])}.")


def print_comparison(ours: Outcomes, theirs: dict[str, Run]) -> None:
    finished = [name for name, run in theirs.items() if not run.stopped]
    both = [name for name in finished if ours[name].finished]
    print(f"\nBoolNet finishes {len(finished)} of {len(theirs)}.", end=" ")
    print(f"Only BoolNet finishes: {_list([name for name in finished if name not in both])}.")
    if both:
        ratios = {name: Ratio.of(theirs[name], ours[name].search) for name in both}
        loaded = Ratio.mean([Ratio.of(theirs[name], ours[name].total) for name in both])
        slower = [f"{name} ({ratio})" for name, ratio in ratios.items() if ratio.low < 1]
        print(
            f"On the {len(both)} that both finish, BoolNet's time over that of dds is"
            f" {Ratio.mean(list(ratios.values()))} in the geometric mean, or {loaded} if dds alone pays for"
            f" loading. BoolNet is faster on: {_list(slower)}."
        )


def disagreements(networks: list[Network], theirs: dict[str, Run]) -> list[str]:
    """Where BoolNet's cycles differ from those of answers.json, or else from those of dds."""
    found = []
    for network in networks:
        answer, known = theirs[network.name].answer, network.known[COMPARED.inputs].get("cycles")
        if answer and known and json.loads(answer) != known:
            found.append(f"{network.name}: BoolNet's cycles are {answer:.200}, not {known!s:.200}")
    return found


def _list(names: list[str]) -> str:
    return ", ".join(names) or "none"


def main() -> None:
    arguments = parse_arguments()
    questions = [QUESTIONS[name] for name in dict.fromkeys(arguments.questions)]
    networks = [
        network
        for network in read_folder(arguments.folder)
        if re.search(arguments.only, network.name) and any(q.suits(network) for q in questions)
    ]
    if not networks:
        sys.exit(f"{arguments.folder} has no .bnet file that suits these options")
    print(f"Hardware: {hardware()}. Each question has {arguments.cap:g} s and {MEMORY >> 30} GiB.")

    compared = (
        [] if arguments.no_boolnet or COMPARED not in questions else [*filter(COMPARED.suits, networks)]
    )
    theirs = {}
    if compared:
        kept = BoolNetResults(arguments.boolnet_results, arguments.cap)
        theirs = run_boolnet(compared, kept, arguments.boolnet_jobs)
    faults = []
    if not arguments.no_dds:
        results = run_dds(networks, questions, arguments.cap)
        print_coverage(results)
        if theirs:
            print_comparison(results[COMPARED], theirs)
        for question, outcomes in results.items():
            faults += [f"{m}, {question.title}: {fault}" for m, o in outcomes.items() for fault in o.faults]
    faults += disagreements(compared, theirs)
    if faults:
        sys.exit("\n".join(["\nFailures and answers that disagree:", *faults]))
    print("\nNo answer disagrees.")


if __name__ == "__main__":
    main()
