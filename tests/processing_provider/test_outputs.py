"""Outputs of every kind; and a cancel, a full disk or a locked file loses nothing."""

import json
import os
import resource
import shutil
import signal
from contextlib import contextmanager
from pathlib import Path

import pytest
from qgis.core import (
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsVectorFileWriter,
    QgsVectorLayer,
)

from gake.processing_provider.provider import ALGORITHMS
from support import column, northward, rows, run


@pytest.fixture(params=[kind.ID for kind in ALGORITHMS])
def job(request, jobs, tmp_path):
    """Runs one algorithm onto files that already hold the user's earlier results."""
    inputs, suffixes = jobs[request.param]
    folder = tmp_path / "成果 品"
    folder.mkdir()
    files = {name: folder / f"{name} 図.{suffix}" for name, suffix in suffixes.items()}
    for file in files.values():
        file.write_text("earlier")

    def start(feedback=None):
        return run(
            request.param, feedback, **inputs, **{name: str(file) for name, file in files.items()}
        )

    start.files = list(files.values())
    start.open_files = lambda: open_files(folder)
    start.is_untouched = lambda: (
        {f: f.read_bytes() for f in folder.iterdir()} == dict.fromkeys(files.values(), b"earlier")
    )
    return start


def open_files(folder):
    targets = [os.path.realpath(link) for link in Path("/proc/self/fd").iterdir()]
    return [target for target in targets if target.startswith(str(folder))]


def test_files_are_replaced_and_closed(job):
    job()
    assert all(file.stat().st_size > 100 for file in job.files)
    assert not job.open_files()
    assert not [file for file in job.files[0].parent.iterdir() if file.name.startswith(".")]


@pytest.mark.parametrize("at", [1, 50, 99])
def test_cancel_at_any_moment(job, at):
    feedback = QgsProcessingFeedback()
    feedback.progressChanged.connect(lambda percent: percent >= at and feedback.cancel())
    assert not job(feedback)
    assert job.is_untouched() and not job.open_files()


@contextmanager
def files_limited_to(size):
    """Writing past the limit fails as it does on a full disk."""
    limits, handler = (
        resource.getrlimit(resource.RLIMIT_FSIZE),
        signal.signal(signal.SIGXFSZ, signal.SIG_IGN),
    )
    resource.setrlimit(resource.RLIMIT_FSIZE, (size, limits[1]))
    try:
        yield
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)
        signal.signal(signal.SIGXFSZ, handler)


@pytest.mark.parametrize("share", [0.05, 0.5, 0.9])
def test_a_full_disk_leaves_the_old_results_or_whole_new_ones(job, share):
    def contents():
        return [
            [row | {"geometry": row["geometry"].asWkt()} for row in rows(str(file))]
            if file.suffix in (".gpkg", ".shp")
            else file.stat().st_size
            for file in job.files
        ]

    job()
    whole, folder = contents(), job.files[0].parent
    largest = max(file.stat().st_size for file in folder.iterdir() if file.suffix != ".qml")
    shutil.rmtree(folder)
    folder.mkdir()
    for file in job.files:
        file.write_text("earlier")
    try:
        with files_limited_to(int(share * largest)):
            job()
    except QgsProcessingException as error:
        assert "Traceback" not in str(error) and job.is_untouched()
    else:
        assert share > 0.1 and contents() == whole  # only the stored style did not fit


def test_a_locked_file(job, monkeypatch):
    """Windows refuses to move a file that another program has open."""
    replace = os.replace

    def refusing(source, to):
        if Path(source) == job.files[0]:
            raise PermissionError(13, "used by another process", str(source))
        replace(source, to)

    monkeypatch.setattr(os, "replace", refusing)
    with pytest.raises(QgsProcessingException, match=r"図.*another process"):
        job()
    assert job.is_untouched()


@pytest.mark.parametrize("suffix", ["gpkg", "shp", "geojson"])
def test_japanese_text_and_fields_survive_and_do_not_double(tmp_path, bank_dem, suffix):
    lines = northward([0, 20], site=["崖の上"] * 2, fid=["x", "x"])
    first = run("assess", INPUT=lines, DEM=bank_dem, SECTIONS=str(tmp_path / f"1.{suffix}"))[
        "SECTIONS"
    ]
    second = run("assess", INPUT=first, DEM=bank_dem, SECTIONS=str(tmp_path / f"2.{suffix}"))[
        "SECTIONS"
    ]
    assert sorted(rows(second)[0]) == sorted(rows(first)[0])
    for name in ("site", "red_m", "height_m"):
        assert column(rows(second), name) == column(rows(first), name)
    assert column(rows(second), "site") == ["崖の上"] * 2


def test_an_output_that_is_an_input_is_refused_before_writing(tmp_path, bank_dem):
    path = tmp_path / "lines.gpkg"
    QgsVectorFileWriter.writeAsVectorFormatV3(
        northward([0, 20]),
        str(path),
        northward([]).transformContext(),
        QgsVectorFileWriter.SaveVectorOptions(),
    )
    (tmp_path / "link.gpkg").symlink_to(path)
    same = f"""ogr:dbname='{path}' table="lines" (geom)"""
    for source in (str(path), f"{path}|layername=lines", QgsVectorLayer(str(path))):
        for target in (str(path), str(tmp_path / "link.gpkg"), same):
            with pytest.raises(QgsProcessingException, match="would overwrite"):
                run("assess", INPUT=source, DEM=bank_dem, ZONES=target)
    with pytest.raises(QgsProcessingException, match="would overwrite"):
        run(
            "assess",
            INPUT=str(path),
            DEM=bank_dem,
            **dict.fromkeys(("ZONES", "SECTIONS"), str(tmp_path / "a.gpkg")),
        )
    with pytest.raises(QgsProcessingException, match="would overwrite"):
        run("infinitesloperaster", DEM=bank_dem, FS=bank_dem)
    run(
        "assess",
        INPUT=f"{path}|layername=lines",
        DEM=bank_dem,
        ZONES=same.replace('"lines"', '"zones"'),
    )
    assert len(rows(f"{path}|layername=lines")) == 2
    assert "red" in column(rows(f"{path}|layername=zones"), "zone")


def test_a_formula_in_a_name_stays_text_in_a_spreadsheet(tmp_path, bank_dem):
    result = run(
        "assess",
        INPUT=northward([0], site=["=1+1"]),
        DEM=bank_dem,
        SECTIONS=str(tmp_path / "a.xlsx"),
    )
    assert column(rows(result["SECTIONS"]), "site") == ["=1+1"]


@pytest.mark.parametrize("suffix", ["gpkg", "shp", "csv"])
def test_lists_and_maps_pass_through_as_json(tmp_path, suffix):
    nested = {"tags": ["崖", "b"], "owner": {"a": 1}}
    feature = {
        "type": "Feature",
        "properties": {"height_m": 9, "angle_deg": 40, **nested},
        "geometry": {"type": "Point", "coordinates": [139, 36]},
    }
    source, target = tmp_path / "a.geojson", tmp_path / f"b.{suffix}"
    source.write_text(json.dumps({"type": "FeatureCollection", "features": [feature]}))
    (row,) = rows(run("noticeforces", INPUT=str(source), OUTPUT=str(target))["OUTPUT"])
    assert {name: json.loads(row[name]) for name in nested} == nested
