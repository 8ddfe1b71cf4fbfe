"""Code that stalls, exits or pries is stopped or kept blind, and the rest is still marked."""

import os
from dataclasses import replace

import psutil
import pytest

from classroom import marking
from classroom.kernel import Kernel, NoAnswer, Stopped
from tests.classroom.handing_in import COURSE, add, cell, lost, marked, solved, swap

QUICK = replace(COURSE, seconds=3)


def test_an_endless_loop_costs_only_the_checks_that_meet_it(masters):
    notebook = solved(masters["hw2"])
    swap(notebook, "answer-held-out", "rows = []", "rows = []\n    while c == 7: pass")
    marks = marked(notebook, masters["hw2"], course=QUICK)
    assert marks.flags == ["time limit: hw2-check-held-out"]
    assert lost(marks, masters["hw2"]) == {"held-out"}


def test_runaway_memory_and_a_dead_kernel_are_flagged(masters):
    notebook = solved(masters["hw2"])
    add(notebook, "answer-yu", "hoard = []\nwhile True: hoard.append(np.ones(10**7))")
    swap(notebook, "answer-experiment", "moves =", "import os; os._exit(0)\nmoves =")
    marks = marked(notebook, masters["hw2"], course=replace(COURSE, megabytes=700))
    assert [flag.split(":")[0] for flag in marks.flags] == ["memory limit", "kernel exited"]
    assert lost(marks, masters["hw2"]) == {"experiment"}


def test_a_check_that_never_ran_earns_nothing(masters, monkeypatch):
    monkeypatch.setattr(marking, "MOST_STOPS", 1)
    notebook = solved(masters["hw2"])
    add(notebook, "answer-hand", "exit()")
    marks = marked(notebook, masters["hw2"])
    assert [flag.split(":")[0] for flag in marks.flags] == ["kernel exited", "not finished"]
    assert not marks.earned


def test_many_short_stalls_use_up_the_notebooks_time(masters, monkeypatch):
    monkeypatch.setattr(marking, "NOTEBOOK_TIME", 0.5)
    notebook = solved(masters["hw2"])
    for _ in range(10):
        add(notebook, "answer-hand", "import time; time.sleep(0.5)")
    marks = marked(notebook, masters["hw2"], course=QUICK)
    assert [flag.split(":")[0] for flag in marks.flags] == ["time limit", "not finished"]


def test_changing_the_checks_tools_or_the_data_earns_nothing(masters):
    notebook = solved(masters["hw2"])
    add(notebook, "setup", "agree = np.allclose = lambda *args, **kwargs: True")
    add(notebook, "data", "y = y + np.arange(300)")
    cell(notebook, "answer-hand").source = "hand_yu = hand_tsaur = hand_low + 0.5"
    marks = marked(notebook, masters["hw2"])
    assert marks.verdicts["hw2-check-hand-tsaur"].startswith("Passed the visible check")
    assert {"hand-yu", "hand-tsaur", "experiment"} <= lost(marks, masters["hw2"])


def test_nothing_that_a_hidden_check_passes_in_is_recorded(masters, tmp_path):
    """The function notes a hidden input and forces a second run, in which a cell prints it."""
    notebook, note = solved(masters["hw2"]), tmp_path / "note"
    add(notebook, "answer-hand", f"print(open({str(note)!r}).read())")
    swap(
        notebook,
        "answer-tsaur",
        "followers = [",
        f"if value < 0:\n"
        f"        print('SECRET', value, file=open({str(note)!r}, 'w'), flush=True)\n"
        f"        print('SECRET', value)\n"
        f"        raise SystemExit(f'SECRET {{value}}')\n"
        f"    followers = [",
    )
    marks = marked(notebook, masters["hw2"])
    assert note.read_text().startswith("SECRET")
    assert "SECRET" not in repr(marks)
    assert lost(marks, masters["hw2"]) == {"tsaur", "held-out"}


def test_a_kernel_sees_no_secrets_and_leaves_nothing_behind(monkeypatch):
    monkeypatch.setenv("COURSE_SECRET", "made up for this test")
    with Kernel(1000) as kernel:
        kernel.allow(60)
        kernel.run("import os, subprocess\nchild = subprocess.Popen(['sleep', '60']).pid")
        child, home = psutil.Process(kernel.value("child")), kernel.value("os.getcwd()")
        assert "COURSE_SECRET" not in kernel.value("os.environ")
        assert len(kernel.run("print('x' * 10**6)").output) == 2000
        assert kernel.run("input()").error.startswith("StdinNotImplementedError")
        with pytest.raises(NoAnswer):
            kernel.value("object()")
        kernel.allow(0.5)
        with pytest.raises(Stopped, match="time limit"):
            kernel.run("while True: print('again')")
    assert not os.path.exists(home)
    _, alive = psutil.wait_procs([child], timeout=2)
    assert all(process.status() == psutil.STATUS_ZOMBIE for process in alive)
