"""From a platform's export to one notebook for each student."""

import io
import unicodedata
import zipfile

import nbformat
import pytest

from classroom import uploads
from classroom.intake import sort_uploads
from classroom.students import Student, named_assignment, read_roster, whose
from classroom.uploads import Upload, read_uploads
from tests.classroom.handing_in import blank

ROSTER = [
    Student("s001", "Núñez, José", "4711"),
    Student("s002", "Li Wei"),
    Student("77", "Wei Li"),
]


@pytest.mark.parametrize(
    ("path", "student_id", "name"),
    [
        ("lastname_12345_hw3 (1).ipynb", "12345", "lastname"),
        ("de la Peña_00042_HW3.ipynb", "00042", "de la Peña"),
        ("van_der_berg_ab1234_hw3-fuzzy-arima.ipynb", "ab1234", "van der berg"),
        ("smithjo_LATE_4711_998877_hw3-1.ipynb", "4711", "smithjo"),
        ("smithjo_4711_998877_other_12345_hw3.ipynb", "4711", "smithjo"),
        ("12345_hw3.ipynb", "12345", ""),
        ("12345_998877_hw3.ipynb", "12345", ""),
        ("fall_2026/王_555_hw3.ipynb", "555", "王"),
        ("smith_555/hw3-fuzzy-arima.ipynb", "555", "smith"),
        ("Homework 3_jsmith_attempt_2026-03-01-10-00-00_x_99_hw3.ipynb", "jsmith", ""),
    ],
)
def test_the_platforms_part_of_a_name_says_whose_it_is(path, student_id, name):
    assert whose(path) == Student(student_id, name)
    assert named_assignment(path) == "hw3"


@pytest.mark.parametrize(
    "path",
    [
        "Jose Nunez_908_assignsubmission_file_/other_77_hw3.ipynb",
        "nunezjose_4711_5_hw3.ipynb",
        "nunez_S001_hw3.ipynb",
        "José Núñez hw3.ipynb",
    ],
)
def test_a_roster_translates_names_and_aliases(path):
    assert whose(path, ROSTER) == ROSTER[0]


@pytest.mark.parametrize(
    ("path", "roster", "reason"),
    [
        ("hw3-fuzzy-arima (1).ipynb", [], "no student ID"),
        ("Li Wei_908_assignsubmission_file_/hw3.ipynb", [], "pass a roster"),
        ("Li Wei_908_assignsubmission_file_/hw3.ipynb", ROSTER, "fits 2 students"),
        ("nunez_999_hw3.ipynb", ROSTER, "fits no students"),
    ],
)
def test_an_owner_is_never_guessed(path, roster, reason):
    with pytest.raises(ValueError, match=reason):
        whose(path, roster)


def test_a_roster_from_a_spreadsheet(tmp_path):
    path = tmp_path / "roster.csv"
    path.write_bytes("ID;Name\r\n007;Núñez, José\r\n".encode("cp1252"))
    assert read_roster(path) == [Student("007", "Núñez, José")]
    for text, reason in [("name\nLi", "column headed id"), ("id\n07\n7", "twice")]:
        path.write_text(text)
        with pytest.raises(ValueError, match=reason):
            read_roster(path)


def zipped(files):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return buffer.getvalue()


def test_a_zip_is_read_without_writing_anything(tmp_path, monkeypatch):
    monkeypatch.setattr(uploads, "LARGEST", 1_000_000)
    export = tmp_path / "inner" / "export.zip"
    export.parent.mkdir()
    monkeypatch.chdir(export.parent)
    files = {
        "../a_11_hw1.ipynb": b"{}",
        f"{tmp_path}/b_22_hw1.ipynb": b"{}",
        unicodedata.normalize("NFD", "peña_33_hw1.ipynb"): b"{}",
        "__MACOSX/._peña_33_hw1.ipynb": b"",
        "d_44_hw1.zip": zipped({"hw1.ipynb": b"[]", "more.zip": zipped({})}),
        "e_55_hw1.ipynb": b" " * 2_000_000,
        "f_66_hw1.pdf": b"",
        "g_77_hw1.zip": b"cut short",
    }
    export.write_bytes(zipped(files))
    assert {u.path: u.problem or u.data for u in read_uploads(export)} == {
        "../a_11_hw1.ipynb": "its path leads out of the zip",
        f"{tmp_path}/b_22_hw1.ipynb": "its path leads out of the zip",
        "peña_33_hw1.ipynb": b"{}",
        "d_44_hw1.zip/hw1.ipynb": b"[]",
        "d_44_hw1.zip/more.zip": "too many zips inside each other",
        "e_55_hw1.ipynb": "larger than 1 MB",
        "f_66_hw1.pdf": "not a notebook",
        "g_77_hw1.zip": "damaged, locked or unreadable",
    }
    assert sorted(tmp_path.rglob("*")) == [export.parent, export]


def test_a_link_in_a_folder_is_not_followed(tmp_path):
    (tmp_path / "in").mkdir()
    (tmp_path / "private.ipynb").write_text("{}")
    (tmp_path / "in" / "a_11_hw1.ipynb").symlink_to(tmp_path / "private.ipynb")
    assert read_uploads(tmp_path / "in") == [
        Upload("a_11_hw1.ipynb", b"", "a link to another file")
    ]


@pytest.fixture
def hw2(masters):
    return nbformat.writes(blank(masters["hw2"])).encode()


def test_of_several_files_the_last_usable_one_counts(masters, hw2):
    files = [Upload(f"li_11_hw2{end}.ipynb", hw2) for end in ["", " (10)", " (2)"]]
    files.append(Upload("li_011_hw2 (11).ipynb", b"{"))
    (entry,), left_out = sort_uploads(files, masters)
    assert entry.upload.path == "li_11_hw2 (10).ipynb"
    assert entry.flags[0].startswith("several files")
    assert len(left_out) == 3


def test_a_name_inside_a_students_zip_cannot_claim_another_id(masters, hw2):
    (entry,), _ = sort_uploads([Upload("li_11_hw2.zip/other_22_hw2.ipynb", hw2)], masters)
    assert entry.student.id == "11"


def test_the_wrong_assignment(masters, hw2):
    (entry,), _ = sort_uploads([Upload("li_11_hw1.ipynb", hw2)], masters)
    assert entry.problem == "wrong assignment: expected hw1, found hw2"
    (entry,), _ = sort_uploads([Upload("li_11_hw2.ipynb", hw2)], masters, assignment="hw1")
    assert entry.problem == "wrong assignment: expected hw1, found hw2"
    (entry,), _ = sort_uploads([Upload("li_11_Untitled.ipynb", hw2)], masters)
    assert (entry.assignment, entry.problem) == ("hw2", "")
    files = [Upload(f"li_1{n}_hw1.ipynb", b"{") for n in range(3)] + [Upload("x_99_hw2.ipynb", hw2)]
    assert "most of these files are hw1" in sort_uploads(files, masters)[0][-1].flags[0]
