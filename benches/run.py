#!/usr/bin/env python3
"""Times utilc beside its peers.
Usage: benches/run.py [compile] [editing] [build] [run] [choices] [stacks] [monads] [memory] [ghc]"""

import os
import shutil
import subprocess
import sys
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from statistics import geometric_mean

import sources
from editor import Editor
from measure import Command, profile, race, require_agreement, table

ROOT = Path(__file__).resolve().parent.parent
WORKLOADS = ROOT / "benches/workloads"
SCRATCH = ROOT / "target/bench"
UTILC = ROOT / "target/release/utilc"
# The executable itself, without the Node.js script that npm may put in front of it.
ESBUILD = "node_modules/@esbuild/*/bin/esbuild"
# LuaJIT's numbers are doubles, and its own `print` would write a large one with an exponent.
WHOLE_PRINT = "function print(n) io.write(string.format('%.0f\\n', n)) end"

# The programs that are needed, each with its Debian package.
PACKAGES = {
    "chezscheme": "chezscheme",
    "gcc": "gcc",
    "ghc": "ghc",
    "lua5.4": "lua5.4",
    "luajit": "luajit",
    "npm": "npm",
    "/usr/bin/time": "time",
}

# The input of each workload when it is built, and when it is evaluated.
SIZES = {
    "loop": (100_000_000, 20_000_000),
    "calls": (38, 34),
    "breaks": (2_000_000, 500_000),
    "lists": (30_000, 10_000),
    "errors": (50_000_000, 5_000_000),
    "queens": (12, 10),
    "generator": (30_000_000, 10_000_000),
    "writes": (1_000_000, 1_000_000),
    "trees": (100, 3),
    "interpreter": (33, 27),
    "shifts": (10_000_000, 3_000_000),
}

# For some workloads, an order of layers that the evaluator's machine does not have, and the input.
STACKS = {
    "loop": ("monoids,stores,streams", 200_000),
    "calls": ("stores,errors,streams", 25),
    "breaks": ("stores,continuations2,streams", 10_000),
    "errors": ("stores,errors,streams", 100_000),
    "queens": ("stores,nondeterminism,streams", 8),
    "generator": ("stores,continuations2,streams", 100_000),
}

# For `own-state.util`: a stack that the evaluator's machine has, one that it has not, and the input.
OWN_STACKS = ["State,streams", "errors,State,streams"]
OWN_ROUNDS = 500_000

Row = Sequence[object]


def call(*command: str | Path) -> None:
    subprocess.run(command, check=True, stdout=sys.stderr)


def prepare() -> None:
    if missing := [package for program, package in PACKAGES.items() if not shutil.which(program)]:
        if not shutil.which("apt-get"):
            raise SystemExit(f"please install: {', '.join(missing)}")
        apt = ["apt-get"] if os.geteuid() == 0 else ["sudo", "apt-get"]
        call(*apt, "update")
        call(*apt, "install", "--yes", *missing)
    SCRATCH.mkdir(parents=True, exist_ok=True)
    if not any(SCRATCH.glob(ESBUILD)):
        call("npm", "install", "--no-save", "--prefix", SCRATCH, "esbuild")
    call("cargo", "build", "--release", "--locked", "--manifest-path", ROOT / "Cargo.toml")


def saved(name: str, text: str) -> Path:
    (SCRATCH / name).write_text(text)
    return SCRATCH / name


def built(name: str) -> Command:
    call(UTILC, "build", WORKLOADS / f"{name}.util", "-o", SCRATCH / f"{name}-util")
    return [SCRATCH / f"{name}-util"]


def evaluated(name: str) -> Command:
    return [UTILC, "run", WORKLOADS / f"{name}.util"]


GROWTH_HEADS = ["input", "once", "ten times", "time ratio", "memory ratio", "KB for each, at ten times"]


def grown(command: Command, parts: str, program: Callable[[int], str], count: int) -> Row:
    """A command on a program of so many parts, and on one of ten times as many."""
    once, tenfold = race([[*command, saved(f"{size}.util", program(size))] for size in (count, 10 * count)])
    ratios = tenfold.seconds / once.seconds, tenfold.megabytes / once.megabytes
    return f"{count:,} {parts}", once, tenfold, *ratios, tenfold.megabytes * 1000 / (10 * count)


def compiling() -> None:
    esbuild: Command = [next(SCRATCH.glob(ESBUILD)), "--minify-syntax"]
    large = saved("large.util", sources.util_functions(10_000)), saved(
        "large.js", sources.javascript_functions(10_000)
    )
    require_agreement(
        "the large program",
        [profile([UTILC, "run", large[0]]), profile(["node", "--stack-size=4000", large[1]])],
    )
    small = ROOT / "samples/primes.util", saved("line.js", "console.log(1 + 2);\n")

    def beside_esbuild() -> Iterator[Row]:
        for title, (ours, theirs), rounds in [
            ("100,000 lines", large, 15),
            ("a sample; one line", small, 100),
        ]:
            own, peer = race([[UTILC, ours], [*esbuild, theirs]], rounds=rounds)
            yield title, own, peer, own.seconds / peer.seconds

    def growth() -> Iterator[Row]:
        yield grown([UTILC], "functions", sources.util_functions, 10_000)
        yield grown([UTILC], "statements", sources.util_block, 50_000)

    table("Compiling", ["input", "utilc", "esbuild", "ratio"], beside_esbuild())
    table("Ten times the input", GROWTH_HEADS, growth())


def editing() -> None:
    file = saved("edited.util", sources.util_functions(1_000))
    editor = Editor(UTILC, file)
    middle, slip = 5_002, "oops;"
    checks, faults, repairs = [], [], []
    for _ in range(15):
        checks.append(race([[UTILC, "check", file]], rounds=1)[0].seconds)
        faults.append(editor.time_edit(middle, 0, slip, errors=1))
        repairs.append(editor.time_edit(middle, len(slip), "", errors=0))
    editor.close()

    def row(title: str, times: list[float]) -> Row:
        own, peer = min(times), min(checks)
        return title, f"{own * 1000:,.1f} ms", f"{peer * 1000:,.1f} ms", own / peer

    table(
        "From an edit to its diagnostics, in 10,000 lines",
        ["edit", "`utilc lsp`", "`utilc check`", "ratio"],
        [row("makes an error", faults), row("mends it", repairs)],
    )


def contest(
    title: str,
    ours: Callable[[str], Command],
    peers: dict[str, Callable[[str], Command]],
    sizes: dict[str, int],
) -> None:
    def rows() -> Iterator[Row]:
        ratios = []
        for name, size in sizes.items():
            own, *others = race([program(name) for program in (ours, *peers.values())], f"{size}\n")
            require_agreement(name, [own, *others])
            ratios.append([own.seconds / other.seconds for other in others])
            yield name, f"{size:,}", own, *others, *ratios[-1]
        if len(ratios) > 1:
            blanks = [""] * (2 + len(peers))
            yield "geometric mean", *blanks, *map(geometric_mean, zip(*ratios))
            yield "worst", *blanks, *map(max, zip(*ratios))

    table(title, ["workload", "input", "utilc", *peers, *(f"ratio to {peer}" for peer in peers)], rows())


def building() -> None:
    def haskell(name: str) -> Command:
        call(
            "ghc",
            "-v0",
            "-O2",
            "-outputdir",
            SCRATCH / name,
            WORKLOADS / f"{name}.hs",
            "-o",
            SCRATCH / f"{name}-hs",
        )
        return [SCRATCH / f"{name}-hs"]

    def chez(name: str) -> Command:
        scheme = ["chezscheme", "--quiet", "--optimize-level", "3"]
        compiled = SCRATCH / f"{name}.so"
        order = f'(compile-program "{name}.ss" "{os.path.relpath(compiled, WORKLOADS)}")'
        subprocess.run(scheme, input=order.encode(), cwd=WORKLOADS, check=True, stdout=subprocess.DEVNULL)
        return [*scheme, "--program", compiled]

    def c(name: str) -> Command:
        call("gcc", "-O2", WORKLOADS / f"{name}.c", "-o", SCRATCH / f"{name}-c")
        return [SCRATCH / f"{name}-c"]

    inputs = {name: sizes[0] for name, sizes in SIZES.items()}
    contest("`utilc build`", built, {"Chez": chez, "Haskell": haskell}, inputs)
    contest("`utilc build` beside C", built, {"C": c}, {"loop": SIZES["loop"][0]})


def running() -> None:
    peers: dict[str, Callable[[str], Command]] = {
        "CPython": lambda name: [sys.executable, "-I", WORKLOADS / f"{name}.py"],
        "Lua": lambda name: ["lua5.4", WORKLOADS / f"{name}.lua"],
        "LuaJIT": lambda name: ["luajit", "-joff", "-e", WHOLE_PRINT, WORKLOADS / f"{name}.lua"],
    }
    contest("`utilc run`", evaluated, peers, {name: sizes[1] for name, sizes in SIZES.items()})


def choices() -> None:
    row = grown([UTILC, "run"], "choices", sources.util_choices, 10_000)
    table("`utilc run` on a chain of `val`s that each make a choice", GROWTH_HEADS, [row])


def stacks() -> None:
    def row(name: str) -> Row:
        stack, size = STACKS[name]
        call(UTILC, WORKLOADS / f"{name}.util", "--monad", stack, "-o", SCRATCH / "Stack.hs")
        runghc: Command = ["runghc", SCRATCH / "Stack.hs"]
        own, peer = race([[*evaluated(name), "--monad", stack], runghc], f"{size}\n", rounds=2)
        require_agreement(name, [own, peer])
        [start] = race([runghc], "1\n", rounds=2)
        return name, f"`{stack}`", f"{size:,}", own.seconds / (peer.seconds - start.seconds)

    table("Other stacks beside `runghc`", ["workload", "stack", "input", "ratio"], map(row, STACKS))


def monads() -> None:
    source = WORKLOADS / "own-state.util"

    def row(stack: str, route: str) -> Row:
        call(UTILC, source, "--monad", stack, "-o", SCRATCH / "Own.hs")
        runghc: Command = ["runghc", SCRATCH / "Own.hs"]
        ours: Command = [UTILC, "run", source, "--monad", stack]
        if route == "built":
            ours = [SCRATCH / "own-util"]
            call(UTILC, "build", source, "--monad", stack, "-o", *ours)
        own, peer = race([ours, runghc], f"{OWN_ROUNDS}\n", rounds=2)
        require_agreement(stack, [own, peer])
        tenfold = profile(ours, f"{10 * OWN_ROUNDS}\n")
        return f"`{stack}`", route, own, peer, own.seconds / peer.seconds, f"{tenfold.megabytes:.0f} MB"

    table(
        f"{OWN_ROUNDS:,} rounds over a state monad of the program's own",
        ["stack", "route", "utilc", "`runghc`", "ratio", "memory at ten times"],
        (row(stack, route) for stack in OWN_STACKS for route in ("evaluated", "built")),
    )


def memory() -> None:
    def row(name: str) -> Row:
        sizes = SIZES[name][1], 10 * SIZES[name][1]
        peaks = [
            [profile(command, f"{size}\n").megabytes for size in sizes]
            for command in (built(name), evaluated(name))
        ]
        return name, *(f"{once:.1f} MB, then {tenfold:.1f} MB" for once, tenfold in peaks)

    table(
        "Peak memory at ten times the size",
        ["workload", "built", "evaluated"],
        map(row, ["loop", "errors", "generator", "writes", "shifts"]),
    )


def ghc_itself() -> None:
    def row(count: int) -> Row:
        call(UTILC, saved("block.util", sources.util_block(count)), "-o", SCRATCH / "Ours.hs")
        own, peer = race(
            [["runghc", SCRATCH / "Ours.hs"], ["runghc", saved("Theirs.hs", sources.haskell_block(count))]],
            rounds=2,
        )
        require_agreement("the block", [own, peer])
        return f"{count:,}", own, peer, own.seconds / peer.seconds

    table(
        "`runghc` on one long block",
        ["statements", "our output", "a `do` block", "ratio"],
        map(row, [500, 1000, 2000]),
    )


PARTS = {
    "compile": compiling,
    "editing": editing,
    "build": building,
    "run": running,
    "choices": choices,
    "stacks": stacks,
    "monads": monads,
    "memory": memory,
    "ghc": ghc_itself,
}

if __name__ == "__main__":
    if not set(sys.argv[1:]) <= set(PARTS):
        raise SystemExit(__doc__)
    prepare()
    for part in sys.argv[1:] or PARTS:
        PARTS[part]()
