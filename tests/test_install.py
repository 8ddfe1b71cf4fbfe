"""The package works away from the checkout, however it was installed."""

import shutil
import subprocess
import sys

import pytest

USE = """
import sys
sys.path.insert(0, sys.argv[1])
import fts
assert fts.__file__.startswith(sys.argv[1])
for load in (fts.datasets.ntd_usd, fts.datasets.sbi_rate, fts.datasets.mxn_usd):
    load()
fts.datasets.printed("arma-pso-table7"), fts.datasets.recorded("bist-founders")
model = fts.Chen(fts.Partition.equal(13000, 20000, 7)).fit(fts.datasets.enrollments())
print(model.forecast(1)[1993], *{"statsmodels", "arch", "matplotlib"} & set(sys.modules))
"""


def run(*command, cwd):
    done = subprocess.run(command, cwd=cwd, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return done.stdout


@pytest.mark.parametrize("source", ["wheel", "git"])
def test_installed_package_loads_its_data_and_forecasts(root, tmp_path, source):
    project, target = tmp_path / "project", tmp_path / "site"
    shutil.copytree(root / "fts", project / "fts", ignore=shutil.ignore_patterns("__pycache__"))
    for name in ("pyproject.toml", "README.md", "LICENSE", ".gitignore"):
        shutil.copy(root / name, project)
    if source == "wheel":
        run(sys.executable, "-m", "build", "--no-isolation", cwd=project)
        (requirement,) = project.glob("dist/fts_book-*.whl")
    else:
        author = ["-c", "user.name=test", "-c", "user.email=test@example.org"]
        for step in (["init"], ["add", "."], ["commit", "--no-gpg-sign", "-m", "Test"]):
            run("git", *author, *step, cwd=project)
        requirement = f"git+{project.as_uri()}"
    offline = ["--no-deps", "--no-index", "--no-build-isolation"]
    run(sys.executable, "-m", "pip", "install", *offline, "-t", target, requirement, cwd=tmp_path)
    assert run(sys.executable, "-c", USE, target, cwd=tmp_path).split() == ["19000.0"]
