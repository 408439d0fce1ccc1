"""The `propfair` command."""

import argparse
import io
import json
import sys
from collections.abc import Hashable, Sequence
from pathlib import Path

from propfair._version import __version__
from propfair.api import solve
from propfair.formats import file_bytes, read_graph
from propfair.formats.edge_table import SHAPES
from propfair.inputs import as_budget
from propfair.methods import METHODS
from propfair.model import Bounds, Budget, ColoredGraph, InputError, Instance
from propfair.model.allocation import Shares, find_group
from propfair.model.notes import for_shell
from propfair.model.outcome import PROOF_SENTENCES
from propfair.model.words import count
from propfair.practice.worksheet import worksheet_html
from propfair.result import Result
from propfair.samples import APP_FOLDER
from propfair.terminal import exit_if_highs_lingers, showing_progress, stopped_by_ctrl_c


def main(arguments: Sequence[str] | None = None) -> int:
    words = list(sys.argv[1:] if arguments is None else arguments)
    if words[:1] == ["app"]:
        return _app(words[1:])
    code = _run(words)
    if arguments is None:
        exit_if_highs_lingers(code)
    return code


def _run(words: list[str]) -> int:
    if isinstance(sys.stdout, io.TextIOWrapper):  # A Windows pipe may lack α or a user's letters.
        sys.stdout.reconfigure(errors="backslashreplace")
    options = _parser().parse_args(words)
    try:
        options.run(options)
    except InputError as error:
        print(f"propfair: {for_shell(error)}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
    except BrokenPipeError:  # A reader such as `head` may close the pipe early.
        sys.stdout = io.StringIO()
    return 0


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser("propfair", description="Proportionally fair matching.")
    parser.add_argument("--version", action="version", version=f"propfair {__version__}")
    commands = parser.add_subparsers(required=True, metavar="{app,solve,reduce,worksheet,course}")
    commands.add_parser("app", help="open the app; takes the options of `streamlit run`")

    solver = commands.add_parser("solve", help="find a fair matching in a graph file")
    solver.set_defaults(run=_solve, refuse=solver.error)
    solver.add_argument("file", metavar="FILE")
    for flag, about in (("alpha", "least share: 1/4, 0.25, 25%%"), ("beta", "largest share")):
        solver.add_argument(
            f"--{flag}",
            action="append",
            default=[],
            metavar=f"[GROUP=]{flag[0].upper()}",
            help=f"{about}; repeat it for single groups",
        )
    solver.add_argument("--capacity", metavar="N|COL", help="how many edges a vertex may have")
    solver.add_argument("--seats", type=int, metavar="N", help="N for each item, 1 for each person")
    solver.add_argument("--weight", metavar="COL", help="each edge's score; size comes first")
    solver.add_argument("--best", choices=("lowest", "highest"), help="the best end of the scores")
    for flag, about in (("fix", "must"), ("forbid", "must not")):
        solver.add_argument(
            f"--{flag}",
            action="append",
            nargs=2,
            metavar=("U", "V"),
            help=f"a pair that {about} be in the allocation; repeat it for more",
        )
    solver.add_argument("--method", choices=list(METHODS), default="exact")
    solver.add_argument("--size", type=int, metavar="K", help="edges wanted from color coding")
    solver.add_argument("--opt", type=int, metavar="T", help="peel's guess at the optimum")
    solver.add_argument(
        "--seed", type=int, default=0, metavar="N", help="for random choices, or a lottery"
    )
    for column in ("source", "target", "color"):
        solver.add_argument(f"--{column}", metavar="COL", help="a name, or a position from 1")
    solver.add_argument(
        "--color-from", choices=("source", "target"), help="--color names a vertex attribute"
    )
    solver.add_argument("--shape", choices=SHAPES, help="what a row of the table is")
    solver.add_argument("--split", metavar="SEP", help="a target cell holds several targets")
    solver.add_argument("--scale", metavar="A,B", help="the answers that are wishes, best first")
    solver.add_argument(
        "--header", action=argparse.BooleanOptionalAction, help="the first row names the columns"
    )
    solver.add_argument("--sheet", metavar="NAME", help="the sheet of a workbook")
    solver.add_argument("--vertices", metavar="FILE", help="a table of vertices, joined by its ids")
    solver.add_argument("--bipartite", action="store_true", help="keep the two columns apart")
    solver.add_argument("--certificate", type=Path, metavar="OUT.json", help="save the proof")

    reducer = commands.add_parser("reduce", help="decide a CNF formula through its gadget")
    reducer.set_defaults(run=_reduce)
    reducer.add_argument("file", metavar="FILE.cnf")
    for command in (solver, reducer):
        command.add_argument("--time-limit", type=float, metavar="S", help="in seconds")
        command.add_argument("--json", action="store_true", help="print the result as JSON")

    sheet = commands.add_parser("worksheet", help="write problems to print, and their key")
    sheet.set_defaults(run=_worksheet)
    sheet.add_argument("out", type=Path, metavar="OUT.html")
    sheet.add_argument("--seed", type=int, default=1, metavar="N", help="one for each student")

    course = commands.add_parser("course", help="write the path and practice as one HTML file")
    course.set_defaults(run=_course)
    course.add_argument("out", type=Path, metavar="OUT.html")
    return parser


def _app(streamlit_options: Sequence[str]) -> int:
    from streamlit.web.cli import main as streamlit

    # Later options win, so the user can still open the app to their network.
    defaults = ["--server.address", "127.0.0.1", "--browser.gatherUsageStats", "false"]
    streamlit(["run", str(APP_FOLDER / "app.py"), *defaults, *streamlit_options], "propfair")
    return 0


def _course(options: argparse.Namespace) -> None:
    from propfair.course.page import course_page

    _save(course_page(), options.out)


def _solve(options: argparse.Namespace) -> None:
    by_group = any("=" in text for text in (*options.alpha, *options.beta))
    rules = (options.capacity, options.seats, options.weight, options.fix, options.forbid)
    allocating = by_group or any(rule is not None for rule in rules)
    missing = [f"--{flag}" for flag in ("alpha", "beta") if not getattr(options, flag)]
    if not (allocating or missing):
        Bounds.parse(options.alpha[-1], options.beta[-1])  # This fails before a long read.
    if options.seats is not None and options.capacity is not None:
        raise InputError("Give --seats or --capacity, not both.")
    if options.certificate and options.certificate.resolve() == Path(options.file).resolve():
        raise InputError("--certificate names the graph's own file, which it would overwrite.")
    graph = read_graph(
        options.file,
        source=options.source,
        target=options.target,
        color=options.color,
        color_from=options.color_from,
        bipartite=options.bipartite,
        shape=options.shape,
        split=options.split,
        sheet=options.sheet,
        vertices=options.vertices,
        weight=options.weight,
        capacity=options.capacity,
        best=options.best,
        scale=options.scale,
        header=options.header,
    )
    # A form of people and items needs no bounds.
    allocating = allocating or (graph.roster is not None and len(missing) == 2)
    if missing and not allocating:
        options.refuse(f"the following arguments are required: {', '.join(missing)}")
    _note(graph.notes)
    budget = as_budget(options.time_limit)
    with stopped_by_ctrl_c(budget), showing_progress(budget):
        result = solve(
            graph,
            _shares(graph, options.alpha, "0"),
            _shares(graph, options.beta, "1"),
            options.method,
            size=options.size,
            opt=options.opt,
            seed=options.seed,
            time_limit=budget,
            best=options.best,
            seats=options.seats,
            fixed=options.fix,
            forbidden=options.forbid,
        )
    _note([note for note in result.notes if note not in graph.notes])
    print(_as_json(result, graph) if options.json else _as_text(result, graph), flush=True)
    if options.certificate:
        _save(result.certificate(), options.certificate)
    if budget.stopped:
        raise KeyboardInterrupt
    if options.method == "exact" and not (allocating or options.json):
        _advise(Instance(graph, Bounds.parse(options.alpha[-1], options.beta[-1])), result, budget)


def _shares(graph: ColoredGraph, flags: Sequence[str], usual: str) -> Shares:
    """A bare share holds for every group that is not named. Of repeats, the last counts."""
    named: dict[Hashable, str] = {}
    for flag in flags:
        group, equals, share = flag.rpartition("=")
        if equals:
            named[graph.colors[find_group(graph, group)]] = share
        else:
            usual = share
    return dict.fromkeys(graph.colors, usual) | named if named else usual


def _advise(instance: Instance, result: Result, budget: Budget) -> None:
    """An allocation's explanation names the bounds to blame. A plain matching gets a note."""
    from propfair.algorithms.allocation import advice_on

    if result.upper_bound == result.size and (advice := advice_on(instance, result.size, budget)):
        _note([advice])


def _save(text: str, path: Path) -> None:
    try:
        path.write_text(text, "utf-8")
    except OSError as error:
        raise InputError(f"Cannot write {path}: {error.strerror}.") from None


def _as_json(result: Result, graph: ColoredGraph) -> str:
    names = ("method", "status", "size", "fair", "upper_bound", "miss_chance", "explanation")
    return json.dumps(
        {
            **{name: getattr(result, name) for name in names},
            "proof": result.proof,
            "weight": result.weight,
            "shares": {str(color): str(share) for color, share in result.shares.items()},
            "edges": result.edges,
            "graph": {part: len(getattr(graph, part)) for part in ("vertices", "edges", "colors")},
        }
    )


def _as_text(result: Result, graph: ColoredGraph) -> str:
    fair = ", fair" if result.fair else ", not exactly fair" if result.size else ""
    weight = "" if result.weight is None else f", weight {result.weight}"
    proof = f" {PROOF_SENTENCES[result.proof]}" if result.proof else ""
    lines = [
        f"{result.status}: {count(result.size, 'edge')}{weight}{fair} ({graph.summary})",
        f"{result.explanation}{proof}",
        *(f"  {color}: {share * result.size} ({share})" for color, share in result.shares.items()),
        *("\t".join(map(str, edge)) for edge in result.edges),
    ]
    return "\n".join(lines)


def _reduce(options: argparse.Namespace) -> None:
    from propfair.algorithms.hardness import decide
    from propfair.formats.formulas import read_formula

    budget = as_budget(options.time_limit)
    formula = read_formula(file_bytes(options.file))
    _note(formula.notes)
    decision = decide(formula, budget)
    if options.json:
        fields = ("satisfiable", "assignment", "explanation")
        print(json.dumps({name: getattr(decision, name) for name in fields}))
        return
    print(decision.explanation)
    if decision.assignment:
        print(*map(formula.literal_text, decision.assignment))


def _worksheet(options: argparse.Namespace) -> None:
    _save(worksheet_html(options.seed), options.out)


def _note(notes: Sequence[str]) -> None:
    for note in notes:
        print(for_shell(note), file=sys.stderr)
