"""The command line behind `make assignments` and `make grade`."""

import argparse
import sys
from collections.abc import Sequence
from pathlib import Path

from classroom.course import SETTINGS, read_course


def _path(text: str) -> Path:
    if not text:
        raise argparse.ArgumentTypeError("give a path, as in: make grade SUBMISSIONS=folder")
    return Path(text).expanduser()


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser("python -m classroom", description="The instructor's tools.")
    commands = parser.add_subparsers(dest="command", required=True)
    copies = commands.add_parser("assignments", help="write the student copies from the masters")
    grade = commands.add_parser("grade", help="run students' notebooks; write marks and feedback")
    grade.add_argument("submissions", type=_path, help="a folder or zip of notebooks")
    grade.add_argument("--out", type=_path, default=Path("grades"), help="default: grades")
    grade.add_argument("--roster", type=_path, help="a CSV with the columns id, name and alias")
    grade.add_argument("--assignment", default="", help="what every file should be, such as hw3")
    for command in (copies, grade):
        command.add_argument("--course", type=_path, default=SETTINGS, help="a settings file")
    return parser


def main(arguments: Sequence[str] | None = None) -> None:
    """Run one command. A mistake in its input ends it with a sentence, not a traceback."""
    options = _parser().parse_args(arguments)

    # nbgrader takes seconds to import, which --help should not wait for.
    from classroom.copies import write_copies
    from classroom.grading import grade
    from classroom.masters import read_masters
    from classroom.students import named_assignment, read_roster

    try:
        course = read_course(options.course)
        if options.command == "assignments":
            print(*write_copies(course.key), sep="\n")
            return
        roster = read_roster(options.roster) if options.roster else []
        assignment = named_assignment(options.assignment) or options.assignment
        grade(options.submissions, options.out, read_masters(), course, roster, assignment)
    except (ValueError, OSError) as error:
        sys.exit(f"Error: {error}")
    except KeyboardInterrupt:
        sys.exit("Interrupted.")


if __name__ == "__main__":
    main()
