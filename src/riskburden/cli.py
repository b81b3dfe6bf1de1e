"""The `riskburden` command. Each job imports its libraries when it runs, so that help is quick."""

import io
import sys
from argparse import Namespace
from collections.abc import Sequence
from importlib.util import find_spec

from riskburden import __version__
from riskburden.commands.arguments import parse, without_passwords
from riskburden.core.errors import CommandError

# What becomes of a letter that the console's encoding lacks, as cp1252 lacks most of Vietnamese.
_ESCAPED = "backslashreplace"


def main(arguments: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors=_ESCAPED)
    options = parse(arguments)
    from riskburden.runtime.threads import limit_library_threads

    limit_library_threads()
    commands = {"init": _init, "check": _check, "build": _build, "run": _run}
    commands |= {"publish": _publish, "report": _report, "explain": _explain, "compare": _compare}
    commands["briefing"] = _briefing
    try:
        commands[options.command](options)
    except (CommandError, OSError) as error:
        print(without_passwords(str(error)), file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        kept = " Finished shards are kept for the next run." if options.command == "run" else ""
        print(f"Stopped.{kept}", file=sys.stderr)
        return 130
    return 0


def _init(options: Namespace) -> None:
    from riskburden.commands.init import write_project

    try:
        kept = write_project(options.folder)
    except OSError as error:
        reason = error.strerror or error
        raise CommandError(f"Cannot write a project in '{options.folder}': {reason}.") from error
    for path in kept:
        print(f"Kept your {path}")
    print(
        f"Wrote riskburden {__version__} to '{options.folder}'. In that folder:\n"
        "  riskburden check inputs   lists what is wrong with the files that you fill in there\n"
        '  riskburden build inputs   builds them, as does dbt build --vars "{inputs: inputs}"\n'
        "  dbt build                 builds the example"
    )


def _check(options: Namespace) -> None:
    from riskburden.commands.build.check import check
    from riskburden.commands.build.study import Study

    print(*check(Study.of(options.folder, options.vars, options.project_dir)), sep="\n")


def _build(options: Namespace) -> None:
    from riskburden.commands.build.build import build
    from riskburden.commands.build.study import Study

    print(*build(Study.of(options.folder, options.vars, options.project_dir)), sep="\n")


def _run(options: Namespace) -> None:
    if find_spec("distributed") is None:
        raise CommandError(
            'This command needs Dask. In the checkout, run: pip install ".[cluster]"'
        )
    from riskburden.commands.run.cluster import open_cluster
    from riskburden.commands.run.dbt_project import Project
    from riskburden.commands.run.run import require_profile, run

    project = Project(options.project_dir.resolve(), options.vars)
    require_profile(project)
    with open_cluster(options.scheduler, options.workers, options.worker_wait) as cluster:
        print(*run(project, options.shard_dir.resolve(), options.shard_size, cluster), sep="\n")


def _publish(options: Namespace) -> None:
    from riskburden.commands.publish.publish import publish
    from riskburden.runtime.opening import warehouse_path

    destination, excluded = options.destination, options.exclude
    print(
        *publish(warehouse_path(), destination, options.format, options.schema, excluded), sep="\n"
    )


def _report(options: Namespace) -> None:
    from riskburden.commands.report.page import write_report
    from riskburden.runtime.opening import warehouse_path

    caution = write_report(warehouse_path(), options.file)
    print(f"Wrote '{options.file.resolve()}'. Open it in a browser; it needs no network.")
    if caution:
        print(caution)


def _explain(options: Namespace) -> None:
    from riskburden.commands.explain.explain import explain
    from riskburden.runtime.opening import warehouse_path

    print(*explain(warehouse_path(), vars(options), options.all), sep="\n")


def _briefing(options: Namespace) -> None:
    from riskburden.commands.briefing.briefing import write_briefing
    from riskburden.runtime.opening import warehouse_path

    print(*write_briefing(warehouse_path(), options.file, vars(options)), sep="\n")


def _compare(options: Namespace) -> None:
    from riskburden.commands.compare.compare import compare

    print(*compare(options.first, options.second, options.top), sep="\n")


if __name__ == "__main__":
    sys.exit(main())
