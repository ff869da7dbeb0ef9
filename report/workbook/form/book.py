"""The workbook's list of sheets and its names, as sheets are copied for each site."""

from __future__ import annotations

import re
import unicodedata
import uuid
from collections.abc import Sequence
from itertools import count

from ..saving import sheet_name
from .cells import Cells, cell_text, spell_out
from .markup import Node
from .package import Package
from .references import Names, Page, References, mentioned

_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml"
_BEFORE_CALCULATION = ("sheets", "functionGroups", "externalReferences", "definedNames")
_WHOLE_ROWS = re.compile(r"!\$?(\d+):\$?(\d+)(?=,|$)")
_MACROS = ("vbaProject", "xlMacrosheet", "xlIntlMacrosheet")
_GUID = re.compile(r"\{[0-9A-Fa-f-]{36}\}")


class Book:
    def __init__(self, package: Package) -> None:
        self.package, self.names = package, Names()
        self.part = package.parts("", "officeDocument")[0]
        self._root = package.xml(self.part)
        self._list = self._root.all("sheets")[0]
        self._entries = self._list.all("sheet")
        self.had_macros = package.drop(self.part, *_MACROS)
        links = {link.node.attrs["Id"]: link for link in package.links(self.part)}
        for entry in self._entries:
            title, link = entry.attrs["name"], links.get(entry.attrs[entry.key("id")])
            part = link.part if link else self._blank_sheet()
            if not link:  # a form that was once an XLS file may list its macros as sheets
                entry.attrs[entry.key("id")] = package.link(self.part, part, "worksheet")
            self.names.pages[title.casefold()] = [Page(part, title, title)]
            spell_out(package.xml(part))
        self.originals = self.pages
        strings, styles = (
            next(map(package.xml, package.parts(self.part, kind)), None)
            for kind in ("sharedStrings", "styles")
        )
        self.cells = Cells(strings, styles)

    @property
    def pages(self) -> list[Page]:
        return [page for copies in self.names.pages.values() for page in copies]

    def copy_for(self, page: Page, sites: Sequence[str]) -> list[Page]:
        copies = self.names.pages[page.original.casefold()]
        if len(sites) < 2:
            return copies
        entry, page.site = self._entries[self.originals.index(page)], 0
        entry.attrs["name"] = page.title = self._free(f"{page.original[:14]} {sites[0]}")
        for number, site in enumerate(sites[1:], 1):
            title, part = self._free(f"{page.original[:14]} {site}"), self.package.copy(page.part)
            self._list_sheet(entry, part, title, self._list.children.index(entry) + number)
            self._make_distinct(part)
            self._drop_slicers(part)
            copies.append(Page(part, page.original, title, number))
        self._name_tables(copies)
        return copies

    def add_list(self, title: str, lines: Sequence[str]) -> None:
        """A last sheet, with a text in each row."""
        sheet = self.package.xml(part := self._blank_sheet())
        column = {"min": "1", "max": "1", "width": "140", "customWidth": "1"}
        sheet.needed("cols", ()).add("col", column)
        data = sheet.all("sheetData")[0]
        for row, line in enumerate(lines, 1):
            cell = data.add("row", {"r": str(row)}).add("c", {"r": f"A{row}", "t": "inlineStr"})
            cell.add("is").add("t", text=cell_text(line))
        entry = self._list_sheet(
            self._entries[0], part, self._free(title), len(self._list.children)
        )
        entry.attrs.pop("state", None)

    def move_names(self) -> None:
        """A name that leads to a site's sheet is defined again on each such sheet."""
        defined = self._root.all("definedNames", "definedName")
        general = {e.attrs["name"].casefold(): e for e in defined if "localSheetId" not in e.attrs}
        copied = {f"{name}!" for name, copies in self.names.pages.items() if len(copies) > 1}
        each, uses = self.names.of_each_site, {k: {*mentioned(e.text)} for k, e in general.items()}
        while more := {k for k in uses if uses[k] & {*copied, *self.names.tables, *each}} - each:
            each |= more
        places = {page.part: str(place) for place, page in enumerate(self.pages)}
        placed = [self._moved_name(name, None, "") for name in general.values()]
        for index, copies in enumerate(self.names.pages.values()):
            own = [name for name in defined if name.attrs.get("localSheetId") == str(index)]
            hidden = {name.attrs["name"].casefold() for name in own}
            own += [general[key] for key in sorted(each - hidden) if len(copies) > 1]
            placed += [self._moved_name(n, page, places[page.part]) for page in copies for n in own]
        for parent in self._root.all("definedNames"):
            parent.children = placed
        for view in self._root.all("bookViews", "workbookView"):
            for key in {"activeTab", "firstSheet"} & set(view.attrs):
                index = min(int(view.attrs[key]), len(self.originals) - 1)
                view.attrs[key] = places[self.originals[index].part]

    def finish(self) -> None:
        """As a plain workbook, which is calculated when it opens."""
        package = self.package
        package.set_type(self.part, f"{_TYPE}.sheet.main+xml")
        # A shared workbook's history of changes lists the sheets as they were.
        package.drop(self.part, "calcChain", "revisionHeaders", "usernames")
        self._root.needed("calcPr", _BEFORE_CALCULATION).attrs["fullCalcOnLoad"] = "1"
        for part in package.parts("", "extended-properties"):
            package.xml(part).remove("HeadingPairs", "TitlesOfParts")

    def _moved_name(self, name: Node, page: Page | None, place: str) -> Node:
        twin, references = name.copy(), References(self.names, page)
        twin.text = references.formula(name.text)
        titles = name.attrs["name"] == "_xlnm.Print_Titles" and _WHOLE_ROWS.search(name.text)
        if titles:  # if they grew with a list, they would fill every page
            top, bottom = (references.rows.moved(int(row)) for row in titles.groups())
            twin.text = _WHOLE_ROWS.sub(f"!${top}:${bottom}", twin.text)
        if page:
            twin.attrs["localSheetId"] = place
        return twin

    def _free(self, title: str) -> str:
        taken = {_as_compared(entry.attrs["name"]) for entry in self._list.children}
        names = (sheet_name(title, f" ({number})" * (number > 1)) for number in count(1))
        return next(name for name in names if _as_compared(name) not in taken)

    def _blank_sheet(self) -> str:
        schema = self._root.attrs[f"xmlns:{self._root.tag}".rpartition(":")[0]]
        (sheet := Node("worksheet", {"xmlns": schema})).add("sheetData")
        part = self.package.add("xl/worksheets/sheet.xml", sheet)
        self.package.set_type(part, f"{_TYPE}.worksheet+xml")
        return part

    def _list_sheet(self, like: Node, part: str, title: str, place: int) -> Node:
        entry, last = like.copy(), max(int(each.attrs["sheetId"]) for each in self._list.children)
        entry.attrs.update(name=title, sheetId=str(last + 1))
        kind = self.package.xml(part).name  # a worksheet, or a chart's own sheet
        entry.attrs[entry.key("id")] = self.package.link(self.part, part, kind)
        self._list.children.insert(place, entry)
        return entry

    def _make_distinct(self, part: str) -> None:
        """A copy must not share what a workbook may hold only once."""
        package, sheet = self.package, self.package.xml(part)
        sheet.attrs.pop(sheet.key("uid"), None)
        for node in (*sheet.all("sheetPr"), *sheet.all("sheetViews", "sheetView")):
            node.attrs = {
                k: v for k, v in node.attrs.items() if k not in ("codeName", "tabSelected")
            }

        def renewed(match: re.Match[str]) -> str:
            return f"{{{uuid.uuid5(uuid.NAMESPACE_URL, part + match[0].upper())}}}".upper()

        for each in package.parts(part, "comments", "threadedComment", "table"):
            for node in package.xml(each).walk():
                for key in {"id", "parentId", node.key("uid")} & set(node.attrs):
                    node.attrs[key] = _GUID.sub(renewed, node.attrs[key])
                if node.name == "author":
                    node.text = _GUID.sub(renewed, node.text)

    def _drop_slicers(self, part: str) -> None:
        """A slicer's name is the workbook's, and its cache filters the first sheet."""
        package, sheet = self.package, self.package.xml(part)
        if package.drop(part, "slicer", "timeline"):
            for holder in (*sheet.all("extLst"), *map(package.xml, package.parts(part, "drawing"))):
                holder.children = [
                    child
                    for child in holder.children
                    if not any(child.walk("slicer", "timelineRef", "timeslicer"))
                ]

    def _name_tables(self, copies: Sequence[Page]) -> None:
        def tables(page: Page) -> list[Node]:
            return list(map(self.package.xml, self.package.parts(page.part, "table")))

        every = [table for page in self.pages for table in tables(page)]
        ids = count(max((int(table.attrs["id"]) for table in every), default=0) + 1)
        taken = {table.attrs["displayName"].casefold() for table in every}
        taken |= {name.attrs["name"].casefold() for name in self._root.walk("definedName")}
        for first, *others in zip(*map(tables, copies)):
            names = [old := first.attrs["displayName"]]
            free = (f"{old}_{n}" for n in count(2) if f"{old}_{n}".casefold() not in taken)
            for table, name in zip(others, free):
                table.attrs.update(id=str(next(ids)), name=name, displayName=name)
                names.append(name)
            self.names.tables[old.casefold()] = names


def _as_compared(title: str) -> str:
    """To Japanese Excel, Ａ１ and a1 are the same sheet."""
    return unicodedata.normalize("NFKC", title).casefold()
