"""Follows what is done to the dock's layers with QGIS's own tools."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace

import numpy as np
from qgis.core import QgsFeatureRequest, QgsVectorLayer
from qgis.PyQt.QtCore import QObject, pyqtSlot

from ...core import statuses as st
from ...gis.errors import UserError
from ...gis.fields import sections as f
from ...gis.fields.survey import SECTION_ID
from ...gis.i18n import tr
from ...gis.tables.notes import remarks_in
from ...gis.tables.table import Table, stack
from ...gis.tables.text import as_text
from ..edges.site_lines import SiteLines
from ..store.database import StoreError
from ..store.geopackage import TABLES
from .adopting import free_name
from .history import Step
from .work import Work
from .workspace import Workspace

_EDITABLE = [name for name, layout in TABLES.items() if not layout.is_read_only]


class OutsideEdits(QObject):
    """When editing stops, the sites that were touched are measured and drawn again."""

    def __init__(self, space: Workspace) -> None:
        super().__init__(space)
        self._space = space
        self._layers: list[QgsVectorLayer] = []
        self._before: dict[str, Work] = {}
        self._is_overtaken = False
        space.changed.connect(self._watch)
        space.overtaken.connect(self._note_others)
        space.edited.connect(self._try_again)

    def forget(self) -> None:
        self._layers, self._before, self._is_overtaken = [], {}, False

    def _note_others(self, sites: set[str]) -> None:
        """Undoing the edits would undo theirs too."""
        self._is_overtaken |= bool(sites & set(self._before))

    def _try_again(self) -> None:
        """Edits that QGIS saved, but whose zones could not be written."""
        if self._before:
            self._is_overtaken = True  # by the dock's own later steps
            self._follow()

    def _watch(self) -> None:
        store = self._space.store
        for layer in [store.shown.get(name) for name in _EDITABLE] if store else []:
            if layer is not None and layer not in self._layers:
                self._layers.append(layer)
                layer.beforeCommitChanges.connect(self._note_sites)
                layer.afterCommitChanges.connect(self._follow)
                layer.editingStopped.connect(self._follow)

    @pyqtSlot()
    def _note_sites(self) -> None:
        layer = self.sender()
        with self._space.messenger.reporting():
            # Edits must not reach a file that is still another project's.
            self._space.keeper.writable(layer.crs()).forget()
            edits = layer.editBuffer()
            ids = [*edits.changedGeometries(), *edits.changedAttributeValues()]
            request = QgsFeatureRequest([*ids, *edits.deletedFeatureIds(), *edits.addedFeatures()])
            in_file = list(layer.dataProvider().getFeatures(request))
            features = [*layer.getFeatures(request), *in_file]
            # The dock gives a site's rows new ids, and QGIS passes over an id that is gone.
            edited = {each for each in (*ids, *edits.deletedFeatureIds()) if each > 0}
            if edited - {each.id() for each in in_file}:
                message = tr(
                    "Some of the rows that you edited were changed meanwhile in another window or "
                    "by someone else. Your edits to those rows are not saved."
                )
                self._space.messenger.warn(message)
            sites = {as_text(each[f.SITE.name] or "") for each in features}
            for site in sites | ({self._space.site} if "" in sites else set()):
                self._before.setdefault(site, self._space.stored([site]))
                self._space.history.being_edited.add(site)

    @pyqtSlot()
    def _follow(self) -> None:
        space, store = self._space, self._space.store
        if store is not None:
            store.forget()
        with space.messenger.reporting():
            try:
                space.stored(sorted(space.history.being_edited))
                space.history.being_edited.clear()
                is_busy = store is None or any(each.isEditable() for each in store.shown.values())
                if self._before and not is_busy:
                    self._bring_up_to_date()
            except StoreError as error:
                message = tr("Your edits are saved, but their zones are not drawn yet. {reason}")
                space.messenger.offer(
                    message.format(reason=error), tr("Try again"), self._follow, True
                )
            except UserError:
                self._before = {}  # another try would fare no better
                raise
            finally:
                space.select(space.site, space.row)

    def _bring_up_to_date(self) -> None:
        space, before = self._space, self._before
        # What was drawn without a site's name joins the site in hand.
        heir = space.site or free_name("", space.names_in_use())
        sites = sorted({*before, *([heir] if "" in before else [])})
        work = _rehomed(space.read(sites).renamed({"": heir}), before)
        parts = [work.of_site(site) for site in sorted(set(sites) - {""})]
        parts = [self._measured(part).tidied() if len(part.sections) else part for part in parts]
        space.rewrite(sites, Work.joined(parts).lined(space.project.transformContext(), space.dem))
        if not self._is_overtaken:
            step = Step(sites, Work.joined(list(before.values())), space.site, space.row)
            space.history.remember(step)
        self._before, self._is_overtaken = {}, False
        message = tr("Your edits were followed: sections and zones of {sites} are up to date.")
        if space.dem is None:
            message = tr(
                "The zones of {sites} were drawn again. Without a DEM, no line was measured."
            )
        space.messenger.say(message.format(sites=", ".join(sorted(set(sites) - {""}))))

    def _measured(self, work: Work) -> Work:
        sections, space = work.sections, self._space
        if space.dem is None:
            return work
        editor, is_new = space.editor(), np.isnan(sections.numbers(f.SECTION))
        is_stale = remarks_in(sections, st.STALE)[st.STALE] & ~is_new
        parts: list[Table] = [sections.take(~is_new & ~is_stale)]
        lines = SiteLines(sections.take(~is_new), work.edges, editor.frame_of(sections))
        if is_stale.any():
            stale = editor.with_edits_kept(sections.take(is_stale))
            parts.append(lines.bound(stale, editor))
        found = stack(parts)
        found = found.take(np.lexsort((found.numbers(f.TOE_Z), found.numbers(f.SECTION))))
        for row in np.flatnonzero(is_new):
            new = editor.new_sections(sections.take(np.array([row])), space.soil)
            new = lines.joining(new, editor)
            found = (
                editor.inserted(found, new)[0] if len(found) else new.with_columns({f.SECTION: 1})
            )
        return replace(work, sections=found)


def _rehomed(work: Work, before: Mapping[str, Work]) -> Work:
    """What belongs to a section, or to a site, follows when another site's name is typed in."""
    site_of = dict(zip(work.sections.texts(SECTION_ID), work.sections.texts(f.SITE)))
    site_of.pop("", None)
    for site in set(before) - set(work.sites):
        heirs = [site_of[key] for key in before[site].sections.texts(SECTION_ID) if key in site_of]
        work = work.renamed({site: heirs[0]}) if heirs else work
    owners = zip(work.records.texts(SECTION_ID), work.records.texts(f.SITE))
    sites = [site_of.get(key, site) for key, site in owners]
    return replace(work, records=work.records.with_columns({f.SITE: sites}))
