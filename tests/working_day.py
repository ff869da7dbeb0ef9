"""The actions of a random day in the dock, and what must hold after each.

To add one, write a function of the `Day` and give it a line in `EDITS` or `HARMLESS`.
"""

import json
import random
from collections import Counter
from contextlib import suppress

import numpy as np
import pytest
from mishaps import WAL_SETTING, contents, full_disk, killed_window, locked, other_window, read_only
from qgis.core import QgsGeometry, QgsPointXY, QgsProject, QgsSettings
from qgis.PyQt.QtCore import QCoreApplication, Qt
from qgis.PyQt.QtWidgets import QApplication
from surveying import photo

from gake.gis.errors import EXPECTED
from gake.gis.fields import record as r
from gake.gis.fields import sections as f
from gake.gis.fields.survey import EDGE, SECTION_ID
from gake.gis.files import open_quietly
from gake.gis.geometry.line_parts import line_ends
from gake.gis.tables.soils import BUILT_IN
from gake.gis.tables.table import Table
from gake.plugin import jobs
from gake.plugin.drags.sections import Drag
from gake.plugin.edges import line_edits
from gake.plugin.store.geopackage import TABLES, source
from gake.plugin.survey import photos
from gake.plugin.survey.scope import SAMPLE_DEM, is_of_sample
from gake.plugin.survey.work import in_crs
from gake.scripts.driving import end_idle_workers, wait_for_tasks
from gake.scripts.terrain import memory_layer, write_raster
from support import bank, box, profile, rows, run

KEPT = [name for name, layout in TABLES.items() if not layout.is_drawn]
# Each has its toe near the origin of its plane zone.
GROUNDS = [
    ("EPSG:6677", bank(12, 45)),
    ("EPSG:6677", bank(18, 38, azimuth=10, offset=3)),
    ("EPSG:6677", profile((0, 0), (6, 8), (14, 8), (22, 17))),
    ("EPSG:6670", bank(9, 55)),
]
OF_A_HOUSE = ("zone", "notice383", "site", "fsm", "fsa", "close_call")


class Day:
    def __init__(self, dock, folder, seed):
        self.dock, self.session, self.project = dock, dock.session, QgsProject.instance()
        self.folder, self.random = folder, random.Random(seed)
        self.diary, self.outcomes = [], []
        self.work = {}  # by site
        self.earlier, self.computed = [{}], {}
        self.left = {}  # the files of the projects before Save As
        for colour in ("red", "blue"):
            photo(folder / f"{colour}.png", colour)
        folder.chmod(0o755)
        choose_houses(self)

    def play(self, action):
        """An action that the dock refuses must change nothing."""
        if not self.session.site and action not in (
            draw_section,
            draw_toe_line,
            undo,
            redo,
            *HARMLESS,
        ):
            self.play(draw_section)  # or most edits would have nothing to work on
        before, said = self.work, len(self.dock.messages)
        self.site, self.is_refused = self.session.site, False
        self.diary.append(f"{len(self.outcomes)} {action.__name__} at {self.site!r}")
        self.attempt(action)
        self.diary += [f"    {each}" for each in self.dock.messages[said:]]
        self.work = self.stored()
        changed = {s for s in {*before, *self.work} if before.get(s) != self.work.get(s)}
        self.outcomes.append("refused" if self.is_refused else "changed" if changed else "same")
        if self.is_refused or action in HARMLESS:
            assert not changed
        elif action in (undo, redo):
            assert all(self.has_been(site) for site in changed)
        elif action not in (another_window, killed, edit_in_qgis):
            assert changed & set(before) <= {self.site}, "another site was touched"
        self.earlier.append(self.work)
        for path, held in self.left.items():
            assert contents(path) == held, "the file of an earlier project was touched"
        if self.session.store is not None:
            check_dock_shows_store(self)
            check_sections_end_on_lines(self)
            check_toolbox_agrees(self)

    def attempt(self, action):
        try:
            action(self)
        except EXPECTED as error:
            self.is_refused = True
            self.diary.append(f"    refused: {error}")
        wait_for_tasks(self.dock)
        QCoreApplication.processEvents()

    def stored(self):
        if self.session.store is None:
            return {}
        found = contents(self.session.store.path)
        check_whole(found)
        return {
            site: {
                name: sorted(
                    repr(sorted(row.items())) for row in found[name] if row["site"] == site
                )
                for name in KEPT
            }
            for site in {row["site"] for row in found["sections"]}
        }

    def toolbox(self, algorithm, parameter, subset="", **others):
        """Run on the file, unless it has been on this very work since the workers last ended."""
        key = algorithm, subset, str(others), str(sorted(self.work.items()))
        if key not in self.computed:
            path = self.session.store.path
            sections, land = (open_quietly(source(path, n)) for n in ("sections", "exclusions"))
            assert sections.setSubsetString(subset)
            inputs = {parameter: sections, "EXCLUDE": land if land.featureCount() else None}
            self.computed[key] = run(algorithm, **inputs, **others)["OUTPUT"]
        return self.computed[key]

    def has_been(self, site):
        return any(each.get(site) == self.work.get(site) for each in self.earlier)

    def points(self, *northings, spread=0):
        """Near the site in hand more often than not, in the store's CRS."""
        east = self.random.uniform(-35, 35) * self.random.choice([1, 1, 2.2])
        eastings = east + np.linspace(-spread, spread, len(northings))
        points = np.column_stack([eastings, northings])
        return self.session.to_store(points, self.session.required_dem().crs)

    def save(self, name=None):
        name = name or self.project.fileName() or str(self.folder / "job.qgz")
        assert self.project.write(name)
        return name


def check_whole(found):
    keys = [row["sec_id"] for row in found["sections"]]
    assert len(set(keys)) == len(keys), "a section is doubled"
    sites = {row["site"] for row in found["sections"]}
    assert {row["site"] for name in TABLES for row in found[name]} <= sites
    assert (
        max(Counter((row["site"], row["zone"]) for row in found["zones"]).values(), default=1) == 1
    )
    images = {row["key"] for row in found["images"]}
    for row in found["records"]:
        assert row.get("sec_id") in (None, *keys)
        assert {each["image"] for each in json.loads(row["rec_data"]).get("photos", [])} <= images


def check_dock_shows_store(day):
    session, store = day.session, day.session.store
    assert set(session.site_names()) == set(day.work)
    for name, layer in store.shown.items():
        count = len(rows(open_quietly(source(store.path, name))))
        assert layer.featureCount() == len(rows(layer)) == count, name
    own = {row["sec_id"]: row for row in rows(store.sections) if row["site"] == session.site}
    in_hand = session.sections
    assert sorted(in_hand.texts(SECTION_ID)) == sorted(own)
    for key, memo, red in zip(
        in_hand.texts(SECTION_ID), in_hand.texts(r.MEMO), in_hand.numbers(f.RED)
    ):
        assert memo == (own[key]["memo"] or "")
        assert np.nan_to_num(red) == pytest.approx(own[key][f.RED.name] or 0, abs=0.001)


def check_sections_end_on_lines(day):
    work = day.session.work
    for edge, points in zip(("toe", "crest"), line_ends(work.sections).swapaxes(0, 1)):
        lines = work.edges.take(work.edges.texts(EDGE) == edge).geometries
        for point in points[np.isfinite(work.sections.numbers(f.RED))]:
            end = QgsGeometry.fromPointXY(QgsPointXY(*point))
            assert min(map(end.distance, lines)) < 0.06, f"a {edge} is off its line"


def check_toolbox_agrees(day):
    session, store = day.session, day.session.store
    if not day.work:
        return
    shown, computed = (
        {(row["site"], row["zone"]): row["geometry"] for row in rows(layer)}
        for layer in (store.zones, day.toolbox("zones", "INPUT"))
    )
    assert shown.keys() == computed.keys()
    for key, shape in shown.items():
        assert shape.symDifference(computed[key]).area() <= 0.001 * shape.area(), key
    listed = session.houses.listed()
    if listed is None:
        return
    # The sample and real ground lie in one place, but are no neighbours.
    relation = "IS" if is_of_sample(session.sections).any() else "IS NOT"
    job = (
        f"site IN (SELECT site FROM sections WHERE {f.DEM_NAME.name} = '{SAMPLE_DEM}') {relation} 1"
    )
    result = day.toolbox("buildings", "SECTIONS", job, INPUT=session.houses.layer.id())
    houses = in_store_crs(session, result)
    for house in rows(listed.to_layer()):
        same = min(houses, key=lambda each: each["geometry"].distance(house["geometry"].centroid()))
        for name in OF_A_HOUSE:
            assert house[name] == pytest.approx(same[name], abs=0.05), f"{name}: {house} {same}"
    own = [
        each
        for each in houses
        if each["site"] == session.site and each["zone"] in ("red", "yellow")
    ]
    assert sum(session.houses.counts()[:2]) >= len(own), "a house is missing from the dock"


def in_store_crs(session, layer):
    crs, context = session.store.sections.crs(), session.project.transformContext()
    return rows(in_crs(Table.read(layer), crs, context).to_layer())


def draw_section(day):
    day.session.add_section(day.points(-30, 45))


def draw_new_site(day):
    day.session.select("")
    draw_section(day)


def draw_toe_line(day):
    jobs.add_toe_line(day.session, day.points(-3, -3, spread=14), 12)


def draw_wall(day):
    day.session.add_wall(day.points(-4, -4, spread=20))


def exclude_land(day):
    day.session.add_exclusion(day.points(-30, -3, -30, spread=12))


def drag(day):
    held = Drag(day.session)
    by = np.array([day.random.uniform(-6, 6), day.random.uniform(-2, 2)])
    slides = day.random.random() < 0.5
    for part in (0.9 * by, by):
        if slides:
            held.slide(part)
        else:
            held.move_end(0, held.ends[0] + part)
    _drop(day, held)


def _drop(day, held):
    shown = day.session.view
    held.keep()
    for field in (f.HEIGHT, f.ANGLE, f.RED):
        assert day.session.view.value(field) == pytest.approx(shown.value(field), nan_ok=True)


def drag_line(day):
    near = day.random.choice(list(day.session.lines().ends.reshape(-1, 2)))
    held = line_edits.LineDrag(day.session, np.add(near, [4, 0]))
    for _ in range(3):
        by = np.array([day.random.uniform(-3, 3), day.random.uniform(-4, 2)])
        held.move(0.9 * by)
        held.move(by)
    _drop(day, held)


def redraw_line(day):
    northings = [day.random.uniform(-4, 1) for _ in range(4)]
    toe = line_ends(day.session.selected)[0, 0]
    line_edits.redraw(day.session, 0, toe + np.column_stack([[-17, -6, 5, 14], northings]))


def take_or_reset_line(day):
    if day.random.random() < 0.5:
        line_edits.reset(day.session, day.random.randrange(2))
    else:
        lines = day.session.editor().lines(day.points(-1, -3, -1, spread=70)[None])
        line_edits.take_from(day.session, 0, lines)


def renumber(day):
    day.session.renumber()


def select_several(day):
    count = len(day.session.sections)
    day.session.select_row(0, range(min(count, day.random.randint(2, 3))))


def write_note(day):
    field = day.random.choice([r.MEMO, r.ADDRESS])
    text = day.random.choice(["湧水", "'=1\n\"", "%s"]) + str(len(day.outcomes))
    day.session.write_text(field, text, whole_site=field is not r.MEMO)


def add_photo(day):
    if day.session.site:
        photos.add(day.session, [day.folder / day.random.choice(["red.png", "blue.png"])])


def change_soil(day):
    day.session.use_soil(day.random.choice(sorted(BUILT_IN.items())))


def save_wall_check(day):
    day.session.save("wall", {}, columns={f.WALL: 4.0})


def measure_again(day):
    if day.session.site:
        day.session.recompute()


def rename_site(day):
    if day.session.site:
        day.session.rename_site(day.random.choice(["北", "南 'A'", "2", "7"]))


def delete_section(day):
    day.session.delete_section()


def delete_site(day):
    day.session.delete_site()


def undo(day):
    day.session.undo()


def redo(day):
    day.session.redo()


def undo_and_redo(day):
    if day.session.can_undo:
        day.session.undo()
        day.earlier.append(day.stored())
        day.session.redo()


def select(day):
    day.session.select(day.random.choice(day.session.site_names() or [""]), day.random.randrange(3))


def edit_in_qgis(day):
    if not day.session.site:
        return
    layer = day.session.store.sections
    row = day.random.choice(rows(layer))
    layer.startEditing()
    if day.random.random() < 0.5:
        layer.changeAttributeValue(row["fid"], layer.fields().lookupField("phi"), 25)
    else:
        row["geometry"].translate(3, 0)
        layer.changeGeometry(row["fid"], row["geometry"])
    assert layer.commitChanges(), layer.commitErrors()


def try_sample(day):
    day.dock.ground.getting.sample()


def other_dem(day):
    number = day.random.randrange(len(GROUNDS))
    crs, ground = GROUNDS[number]
    path, axis = day.folder / f"ground{number}.tif", np.arange(-119.5, 120)
    if not path.exists():
        heights = ground(*np.meshgrid(axis, -axis)).astype(np.float32)
        write_raster(path, heights, (-120, 1, 0, 120, 0, -1), crs)
    day.dock.ground.getting.open_files([path])
    choose_houses(day)


def choose_houses(day):
    """Three rows below the toe, in a file, so that they are there after reopening."""
    crs = day.session.required_dem().crs
    path = day.folder / f"houses{crs.postgisSrid()}.geojson"
    if not path.exists():
        shapes = [box(x, y - 5, x + 7, y) for x in range(-80, 80, 17) for y in (-2.3, -9.1, -19.7)]
        layer = memory_layer("Polygon", shapes)
        layer.setCrs(crs)
        run("native:savefeatures", INPUT=layer, OUTPUT=str(path))
    day.session.houses.choose(day.project.addMapLayer(open_quietly(str(path))))


def rest(day):
    day.dock.canvas.waitWhileRendering()
    end_idle_workers()
    day.computed.clear()


def save_as(day):
    store, has_folder = day.session.store, bool(day.project.fileName())
    day.save(str(day.folder / f"job{len(day.outcomes)}.qgz"))
    if store is not None and has_folder:
        day.left[store.path] = contents(store.path)


def reopen(day):
    """On a local disk or a network drive."""
    name = day.save()
    day.project.clear()
    QgsSettings().setValue(WAL_SETTING, day.random.random() < 0.5)
    assert day.project.read(name)


def killed(day):
    """Today's work goes on in a QGIS that is killed, perhaps while it writes."""
    if not day.work:
        return
    name, path = day.save(), day.session.store.path
    keys = {row["sec_id"] for row in contents(path)["sections"]}
    day.project.clear()
    room = day.random.choice([0, 40, 70, path.stat().st_size // 1024 - 30])
    killed_window(name, day.random.uniform(-60, 60), room)
    assert day.project.read(name)
    assert keys <= {row["sec_id"] for row in rows(day.session.store.sections)}


def another_window(day):
    """It changes a site. This window then edits blindly, or first comes to the front."""
    if not day.session.site:
        return
    text = f"theirs {len(day.outcomes)}"
    with other_window(day.save()) as other:
        other.select(day.random.choice([day.site, *other.site_names()]))
        other.write_text(r.SURVEYOR, text, whole_site=True)
    if day.random.random() < 0.7:
        with suppress(*EXPECTED):
            day.random.choice([undo, redo, draw_section, draw_wall, write_note, change_soil])(day)
    QApplication.instance().applicationStateChanged.emit(Qt.ApplicationState.ApplicationActive)
    assert text in str(day.stored()), "the other window's change was overwritten"


def _under(day, mishap):
    """The edit is made whole or refused. Afterwards the user clicks on something."""
    edit = day.random.choice(
        [draw_section, draw_wall, write_note, add_photo, rename_site, delete_site]
    )
    day.diary.append(f"    {edit.__name__}")
    try:
        with mishap:
            edit(day)
    finally:
        day.session.select_row(day.session.row)


def disk_fills(day):
    _under(day, full_disk(day.random.choice([4, 30, 60, 100, 200])))


def file_is_locked(day):
    if day.work:
        how = day.random.choice(["DEFERRED", "IMMEDIATE", "EXCLUSIVE"])
        _under(day, locked(day.session.store.path, how))


def folder_is_read_only(day):
    day.save()
    _under(day, read_only(day.folder))


# How often each comes in one deck.
EDITS = {
    draw_section: 3,
    draw_new_site: 1,
    draw_toe_line: 1,
    draw_wall: 1,
    exclude_land: 1,
    drag: 1,
    drag_line: 1,
    redraw_line: 1,
    take_or_reset_line: 1,
    renumber: 1,
    write_note: 1,
    add_photo: 1,
    change_soil: 1,
    save_wall_check: 1,
    measure_again: 1,
    rename_site: 1,
    delete_section: 1,
    delete_site: 1,
    edit_in_qgis: 1,
    undo: 2,
    redo: 1,
    another_window: 1,
    killed: 1,
    disk_fills: 1,
    file_is_locked: 1,
    folder_is_read_only: 1,
}
# These leave the stored work as it was.
HARMLESS = {
    select: 1,
    select_several: 1,
    undo_and_redo: 1,
    try_sample: 1,
    other_dem: 1,
    rest: 1,
    save_as: 1,
    reopen: 1,
}


def deck(chance, steps):
    """A first site, and then every action in random order: once, or until there are `steps`."""
    cards = [action for action, count in {**EDITS, **HARMLESS}.items() for _ in range(count)]
    dealt = [draw_toe_line]
    while len(dealt) < max(steps, 2):
        dealt += chance.sample(cards, len(cards))
    return dealt[:steps] if steps else dealt
