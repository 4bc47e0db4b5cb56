#!/usr/bin/env python3
"""Prints primefold's modelled cycles beside the fastest peer's. checks/install fetches the tools."""

import argparse
import os
import re
import sys
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
sys.path += [str(ROOT / "checks"), str(ROOT / "vectors" / "generate")]

from jobs.shell import Failure, require
from jobs.targets import AARCH64, THUMBV7EM, WASM32, Target
from modelled import build, cortex_m4, neoverse
from modelled.rows import ROWS
from modelled.trace import Side, Trace, text, time, trace

Model = Callable[[Trace], float]

MODELS: dict[Target, dict[str, Model]] = {
    AARCH64: {
        "Neoverse V2": lambda it: neoverse.cycles("v2", it.instructions, alone=False),
        "V2, alone": lambda it: neoverse.cycles("v2", it.instructions, alone=True),
        "Neoverse N1": lambda it: neoverse.cycles("n1", it.instructions, alone=False),
    },
    THUMBV7EM: {"Cortex-M4": lambda it: cortex_m4.cycles(it.instructions)},
    WASM32: {"Node, ns": lambda it: it.nanos},
}

# X25519 is shown for each step of its ladder.
STEPS = {"ladder": 255}

# The rows of the manual.
SUMMARY = re.compile(
    r"\S+ p256|(mul|square|add|ladder) curve25519|(mul|square|add|doubling) p521|mac-1024 .*"
    r"|mul (secp256k1|p384|p256-scalar|bls12_381|dstu256_435|2\^448-203)"
)


def cost(model: Model, it: Trace) -> float:
    return model(it) / STEPS.get(it.row.operation, 1)


def figure(cycles: float) -> str:
    return f"{cycles:.1f}" if cycles < 100 else f"{cycles:,.0f}"


def cell(model: Model, ours: Trace, peers: list[Trace], every: bool) -> str:
    """Our cost, and the ratio of the best peer's to it. Ratios are rounded down."""
    own, best = cost(model, ours), dict[str, float]()
    for cycles, library in sorted((cost(model, it), it.library) for it in peers):
        best.setdefault(library, cycles)
    # OpenSSL is the faster Poly1305, and the crate is the one that Rust programs use.
    every = every or ours.row.subject == "poly1305"
    ratios = [f"{int(100 * it / own + 1e-9) / 100:.2f} {name}" for name, it in best.items()]
    return ", ".join([figure(own), *(ratios if every else ratios[:1])])


def table(models: dict[str, Model], ours: list[Trace], peers: list[Trace], every: bool) -> str:
    def row(it: Trace) -> list[str]:
        rivals = [peer for peer in peers if peer.row == it.row]
        cells = (cell(model, it, rivals, every) for model in models.values())
        return [str(it.row), *cells]

    with ThreadPoolExecutor(os.cpu_count()) as pool:
        rows = list(pool.map(row, ours))
    rows[:0] = [["Work", *models], ["---"] * (1 + len(models))]
    return "".join(f"| {' | '.join(it)} |\n" for it in rows)


def update(page: Path, target: Target, markdown: str) -> None:
    section = re.compile(rf"(<!-- model: {target.name} -->\n).*?(<!-- end -->)", re.DOTALL)
    changed, count = section.subn(lambda it: it[1] + markdown + it[2], page.read_text())
    require(count, f"{page} has no `<!-- model: {target.name} -->`")
    page.write_text(changed)


def main() -> None:
    targets = {it.name: it for it in MODELS}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("target", choices=targets)
    parser.add_argument("--only", default="", metavar="REGEX", help="such as 'mul p256$'")
    parser.add_argument("--opt-level", choices=build.LEVELS, default="3")
    parser.add_argument("--all", action="store_true", help="show every peer's ratio")
    parser.add_argument("--listing", action="store_true", help="print our instructions too")
    parser.add_argument("--update", type=Path, metavar="PAGE", help="rewrite its table")
    options = parser.parse_args()
    target = targets[options.target]

    rows = [it for it in ROWS if re.search(options.only, str(it))]
    require(rows, f"no operation matches `{options.only}`")
    sides = [
        Side(build.ours(target, options.opt_level), is_ours=True),
        Side(build.peers(target, options.opt_level), is_ours=False),
    ]
    if target == WASM32:
        ours, peers = time(sides, rows)
    else:
        ours, peers = (trace(target, side, rows) for side in sides)
    for it in ours if options.listing else []:
        print(f"{it.row}: {len(it.instructions)} instructions")
        print(*(f"    {text(instruction)}" for instruction in it.instructions), sep="\n")
    markdown = table(MODELS[target], ours, peers, options.all)
    unit = "Measured time" if target == WASM32 else "Modelled cycles"
    print(f"{unit}, then the peer's cost over ours.\n\n{markdown}", end="")
    if options.update:
        shown = [it for it in ours if SUMMARY.fullmatch(str(it.row))]
        update(options.update, target, table(MODELS[target], shown, peers, every=False))


if __name__ == "__main__":
    try:
        main()
    except Failure as failure:
        sys.exit(f"error: {failure}")
