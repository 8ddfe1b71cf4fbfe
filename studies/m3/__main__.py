"""The command line of the study."""

import argparse
import sys
from contextlib import ExitStack
from pathlib import Path

import joblib

import studies.m3
from studies.m3.methods import METHODS
from studies.m3.parts import PARTS, RESULTS, ROOT, batches, store
from studies.m3.runner import fingerprint, run


def parse(arguments: list[str]) -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        "python -m studies.m3",
        description=studies.m3.__doc__,
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    add = parser.add_argument
    add("methods", nargs="*", help="the methods to run (default: all)")
    add("--parts", nargs="+", choices=PARTS, default=list(PARTS), help="default: all")
    add("--list", action="store_true", help="list each part's methods and stop")
    add("--sample", type=int, metavar="N", help="only N series of each part; needs --results")
    add("--results", type=Path, default=RESULTS, metavar="FOLDER", help="default: book/results")
    add("--checkpoints", type=Path, default=ROOT / "build" / "m3", metavar="FOLDER")
    add("--jobs", type=int, default=joblib.cpu_count(), metavar="N", help="default: every core")
    add("--dask", metavar="ADDRESS", help="the scheduler of a Dask cluster")
    options = parser.parse_args(arguments)
    known = {method for part in options.parts for method in PARTS[part]}
    for name in options.methods:
        if name not in known:
            where = " in those parts" if name in METHODS else ""
            parser.error(f"there is no method {name!r}{where}; --list gives the names")
    if options.jobs < 1 or (options.sample is not None and options.sample < 1):
        parser.error("--jobs and --sample must be 1 or more")
    if options.sample and options.results.resolve() == RESULTS.resolve():
        parser.error("a sample would replace the book's full results; add --results build/trial")
    return options


def use_backend(options: argparse.Namespace, stack: ExitStack) -> None:
    if options.dask is None:
        backend = joblib.parallel_config("loky", n_jobs=options.jobs, inner_max_num_threads=1)
        stack.enter_context(backend)
        return
    try:
        from distributed import Client

        client = stack.enter_context(Client(options.dask, timeout=10))
    except ImportError:
        sys.exit(
            '--dask needs Dask, which the book does not install: pip install "dask[distributed]"'
        )
    except OSError:
        sys.exit(f"No Dask scheduler answers at {options.dask}. --help shows how to start one.")
    if set(client.run(fingerprint).values()) != {fingerprint()}:
        sys.exit("The cluster needs workers with this source code and these library versions.")
    stack.enter_context(joblib.parallel_config("dask", n_jobs=-1))


def main(arguments: list[str]) -> None:
    options = parse(arguments)
    if options.list:
        for part in options.parts:
            print(part, *PARTS[part], sep="\n  ")
        return
    checkpoints = options.checkpoints / fingerprint()
    with ExitStack() as stack:
        use_backend(options, stack)
        for part in options.parts:
            methods = [name for name in PARTS[part] if name in (options.methods or METHODS)]
            if methods:
                table = run(batches(part, methods, options.sample), checkpoints, part)
                store(part, table, options.results)
                failed = len(table.dropna(subset="failure").drop_duplicates(["method", "series"]))
                print(f"{part}: stored {len(methods)} method(s), with {failed} failed fit(s)")


if __name__ == "__main__":
    try:
        main(sys.argv[1:])
    except KeyboardInterrupt:
        sys.exit("Stopped. The same command continues from here.")
