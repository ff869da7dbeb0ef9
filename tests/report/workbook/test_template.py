"""What a form holds is kept, and means the same on each site's sheet; or it is warned of."""

import posixpath
import re
import zipfile
from functools import cache
from types import SimpleNamespace
from xml.etree import ElementTree

import openpyxl
import pytest
from openpyxl.chart import BarChart, Reference
from openpyxl.comments import Comment
from openpyxl.formatting.rule import FormulaRule
from openpyxl.worksheet.hyperlink import Hyperlink
from openpyxl.worksheet.pagebreak import Break
from openpyxl.worksheet.table import Table

from support import Log, run, table

SCHEMAS = "http://schemas.openxmlformats.org"
FIRST, SECOND = "xl/worksheets/sheet1.xml", "xl/worksheets/sheet3.xml"
DRAWINGS = "xl/drawings/drawing1.xml", "xl/drawings/drawing2.xml"


@cache
def sections(sites=("East",) * 3 + ("West",) * 2):
    heights, sites = [6.0, 7.0, 8.0, 20.0, 30.0], list(sites)
    slopes = table(site=sites, height_m=heights, angle_deg=[45.0] * 5)
    return run("noticeforces", INPUT=slopes)["OUTPUT"]


def parts_of(path):
    with zipfile.ZipFile(path) as archive:
        return {name: archive.read(name).decode("latin-1") for name in archive.namelist()}


@pytest.fixture
def form():
    """Row 3 repeats, so row 5 becomes row 7 at East and row 6 at West."""
    book = openpyxl.Workbook()
    book.active.title = "Form"
    for row in (["{{site}}"], ["Name", "H"], ["{{section.name}}", "{{section.height_m}}"]):
        book.active.append(row)
    book.create_sheet("lists")["A1"] = "rock"
    return book


@pytest.fixture
def fill(tmp_path):
    def filled(form, *edits, **given):
        """An edit is a part, a pattern in it, and what replaces that: XML that openpyxl lacks."""
        if isinstance(form, openpyxl.Workbook):
            form.save(tmp_path / "plain.xlsx")
            form = tmp_path / "plain.xlsx"
        parts, log, path = parts_of(form), Log(), tmp_path / "filled.xlsx"
        for name, old, new in edits:
            parts[name], count = re.subn(old, new, parts.get(name, ""), count=1)
            assert count, (name, old)
        with zipfile.ZipFile(tmp_path / "form.xlsx", "w") as archive:
            for name, text in parts.items():
                archive.writestr(name, text.encode("latin-1"))
        files = {"TEMPLATE": str(tmp_path / "form.xlsx"), "XLSX": str(path)}
        run("report", log, SECTIONS=sections(**given), ZONES=None, **files)
        check_package(found := parts_of(path))
        return SimpleNamespace(path=path, parts=found, given=parts, log=log)

    return filled


def check_package(parts):
    """Each part is well formed and has a type, and each link leads to one."""
    types = parts["[Content_Types].xml"]
    assert not any(re.search(r"<t( [^>]*)?/></r>", parts[n]) for n in parts if "worksheets" in n)
    assert set(re.findall(r'PartName="/([^"]+)"', types)) <= set(parts)
    for name, text in parts.items():
        assert f'"/{name}"' in types or f'Extension="{name.rpartition(".")[2]}"' in types
        if name.endswith((".xml", ".rels")):
            root = ElementTree.fromstring(text.encode("latin-1"))
            for link in root if name.endswith(".rels") else ():
                target = posixpath.join("/", posixpath.dirname(name), "..", link.get("Target"))
                assert link.get("TargetMode") or posixpath.normpath(target)[1:] in parts


def defined(result):
    found = ElementTree.fromstring(result.parts["xl/workbook.xml"]).iterfind(".//{*}definedName")
    return {(each.get("name"), each.get("localSheetId")): each.text for each in found}


def with_names(**names):
    """A name that begins with Print is the first sheet's own."""
    listed = "".join(
        f'<definedName name="_xlnm.{name}" localSheetId="0">{text}</definedName>'
        if name.startswith("Print")
        else f'<definedName name="{name}">{text}</definedName>'
        for name, text in names.items()
    )
    return "xl/workbook.xml", "<definedNames ?/>", f"<definedNames>{listed}</definedNames>"


def linked(source, kind, target, name="own"):
    link = f'<Relationship Id="{name}" Type="{SCHEMAS}/{kind}" Target="{target}"/>'
    return source, "</Relationships>", f"{link}</Relationships>"


@pytest.mark.parametrize(
    "area, grown",
    [
        ("Form!$1:$5", "'Form West'!$1:$6"),
        ("Form!$A:$B", "'Form West'!$A:$B"),
        ("Form!$A$1:$B$3,Form!$D$5:$E$6", "'Form West'!$A$1:$B$4,'Form West'!$D$6:$E$7"),
        ("OFFSET(Form!$A$1,0,0,Form!$B$5,2)", "OFFSET('Form West'!$A$1,0,0,'Form West'!$B$6,2)"),
    ],
)
def test_print_areas_grow_and_print_titles_do_not(form, fill, area, grown):
    names = defined(fill(form, with_names(Print_Area=area, Print_Titles="Form!$A:$A,Form!$2:$3")))
    assert names["_xlnm.Print_Area", "1"] == grown
    assert names["_xlnm.Print_Titles", "1"] == "'Form West'!$A:$A,'Form West'!$2:$3"


def test_a_name_means_its_own_sites_cells(form, fill):
    given = with_names(heights="Form!$B$3:$B$3", highest="MAX(heights)", rocks="lists!$A$1:$A$3")
    assert defined(fill(form, given)) == {
        ("heights", None): "'Form East'!$B$3:$B$5",
        ("heights", "0"): "'Form East'!$B$3:$B$5",
        ("heights", "1"): "'Form West'!$B$3:$B$4",
        **{("highest", sheet): "MAX(heights)" for sheet in (None, "0", "1")},
        ("rocks", None): "lists!$A$1:$A$3",
    }


def test_rules_sparklines_and_shared_formulas_as_excel_saves_them(form, fill):
    form.active["C3"], form.active["D3"] = "=1", "=2"
    form.active.conditional_formatting.add("B3", FormulaRule(["SUM($B3:$D3)>C1"]))
    extension = (
        '<extLst xmlns:x="x14" xmlns:xm="xm"><ext><x:dataValidation><x:formula1>'
        "<xm:f>lists!$A$1:$A$3</xm:f></x:formula1><xm:sqref>E3 B5</xm:sqref></x:dataValidation>"
        "<x:sparklines><x:sparkline><xm:f>Form!B3:D3</xm:f><xm:sqref>F3</xm:sqref></x:sparkline>"
        "</x:sparklines></ext></extLst></worksheet>"
    )
    result = fill(
        form,
        (FIRST, "</worksheet>", extension),
        (FIRST, "<f>1</f>", '<f t="shared" si="0" ref="C3:D3">B3*$A$5</f>'),
        (FIRST, "<f>2</f><v ?/?>(</v>)?", '<f t="shared" si="0"/><v>99</v>'),
    )
    west = result.parts[SECOND]
    assert "lists!$A$1:$A$3</xm:f></x:formula1><xm:sqref>E3:E4 B6<" in west
    assert "<xm:f>'Form West'!B4:D4</xm:f><xm:sqref>F4<" in west
    assert "<formula>SUM($B3:$D3)&gt;C$1<" in west
    assert '<c r="D4"><f>C4*$A$6</f></c>' in west


def test_comments_links_breaks_tables_and_charts(form, fill):
    page, chart = form.active, BarChart()
    page["B3"].comment, page["A5"].comment = Comment("each", "a"), Comment("below", "a")
    page["A3"].hyperlink, page["B5"] = "https://example.invalid/a", "=SUM(Slopes[H])"
    page["C5"].hyperlink = Hyperlink("C5", location="Form!A5")
    page.row_breaks.append(Break(3))
    page.add_table(Table(displayName="Slopes", ref="A2:B3"))
    page["A2"] = "{{site}}"
    chart.add_data(Reference(page, 2, 3, 2, 3))
    chart.title = "H at {{site}}"
    page.add_chart(chart, "A7")
    result = fill(form)
    east, west, _ = openpyxl.load_workbook(result.path).worksheets[:3]
    notes = {cell.coordinate: cell.comment.text for row in west for cell in row if cell.comment}
    assert notes == {"B3": "each", "B4": "each", "A6": "below"}
    boxes = [text for name, text in result.parts.items() if name.endswith(".vml")]
    assert sorted(sorted(re.findall(r"Row>(\d+)", each)) for each in boxes) == [
        ["2", "3", "4", "6"],
        ["2", "3", "5"],
    ]
    assert west["A4"].hyperlink.target == "https://example.invalid/a"
    assert west["C6"].hyperlink.location == "'Form West'!A6"
    assert [each.row_breaks.brk[0].id for each in (east, west)] == [5, 4]
    own = west.tables["Slopes_2"]
    assert (own.ref, own.column_names) == ("A2:B4", ["West", "H"])
    assert own.id != east.tables["Slopes"].id
    assert (east["B7"].value, west["B6"].value) == ("=SUM(Slopes[H])", "=SUM(Slopes_2[H])")
    drawn = result.parts["xl/charts/chart2.xml"]
    assert "'Form West'!$B$3:$B$4" in drawn and "H at West" in drawn
    assert west._charts[0].anchor._from.row == 7


def test_a_merge_that_juts_into_a_list_covers_no_other_cell(form, fill):
    form.active["A4"] = "{{section.status}}"
    for cells in ("C2:C3", "C4:C5", "D2:D4"):
        form.active.merge_cells(cells)
    merged = openpyxl.load_workbook(fill(form).path)["Form West"].merged_cells.ranges
    assert sorted(map(str, merged)) == ["C2:C3", "C6:C7", "D2:D6"]


def shape(number, top, bottom, text):
    corners = "".join(
        f"<{name}><col>0</col><colOff>0</colOff><row>{row}</row><rowOff>0</rowOff></{name}>"
        for name, row in (("from", top - 1), ("to", bottom))
    )
    body = f'<cNvPr id="{number}" name="{text}"/><p><r><t>{text}</t></r></p>'
    return f"<twoCellAnchor>{corners}<sp>{body}</sp></twoCellAnchor>"


def test_shapes_repeat_stretch_or_move(form, fill):
    form.active.add_chart(BarChart(), "A9")
    shapes = [(3, 3, "each"), (2, 5, "frame"), (5, 6, "{{site}}"), (3, 5, "{{other}}")]
    drawn = "".join(shape(number, *each) for number, each in enumerate(shapes, 1))
    result = fill(form, (DRAWINGS[0], "(?s)<oneCellAnchor>.*</oneCellAnchor>", drawn))
    west = result.parts[DRAWINGS[1]]
    assert re.findall(r"<row>(\d+).*?<row>(\d+).*?<t>(.*?)<", west) == [
        ("2", "3", "each"),
        ("3", "4", "each"),
        ("1", "6", "frame"),
        ("5", "7", "West"),
        ("2", "6", "{{other}}"),
    ]
    assert len(set(re.findall(r'id="(\d+)"', west))) == 5
    assert "Left as typed: {{other}}" in result.log and "rows repeat: {{other}}" in result.log


def test_a_check_box_keeps_its_cell_and_one_in_a_list_is_named(form, fill):
    def box(top, bottom, label):
        return (
            f'<v:shape id="{label}"><font>{label}<br></font><x:ClientData ObjectType="Checkbox">'
            f"<x:Anchor>1, 0, {top}, 15, 2, 0, {bottom}, 0</x:Anchor>"
            "<x:FmlaLink>Form!$C$4</x:FmlaLink></x:ClientData></v:shape>"
        )

    form.active["A1"].comment = Comment("so that it has VML", "a")
    result = fill(
        form,
        ("xl/drawings/commentsDrawing1.vml", "(?s).+", box(2, 4, "Seen") + box(2, 3, "Cracks")),
        ("xl/ctrlProps/ctrlProp1.xml", "", '<formControlPr fmlaLink="$C$4"/>'),
        linked("xl/worksheets/_rels/sheet1.xml.rels", "ctrlProp", "../ctrlProps/ctrlProp1.xml"),
    )
    west = result.parts["xl/drawings/commentsDrawing2.vml"]
    assert re.findall(r"Anchor>1, 0, (\d)", west) == ["3", "2"] and "'Form West'!$C$5" in west
    assert 'fmlaLink="$C$5"' in result.parts["xl/ctrlProps/ctrlProp2.xml"]
    assert "rows repeat: Seen, Cracks" in result.log


def test_a_placeholder_over_several_fonts(form, fill):
    runs = "<r><t>At {{si</t></r><r><rPr><b/></rPr><t>te}} m</t></r><rPh><t>old</t></rPh>"
    cell = f'<c r="A1" t="inlineStr"><is>{runs}</is></c>'
    form.active.oddHeader.left.text, form.active.oddHeader.left.size = "{{sections}}", 9
    west = fill(form, (FIRST, '<c r="A1".*?</c>', cell)).parts[SECOND]
    assert re.search(r">At West</t></r><r><rPr><b/></rPr><t[^>]*> m</t></r></is>", west)
    assert "&amp;9 2<" in west


@pytest.mark.parametrize(
    "sheet, formula, words",
    [
        ("lists", "=Form!B3", "lists is not copied"),
        ("lists", "=SUM(heights)", "lists is not copied"),
        ("Form", '=INDIRECT("B5")', "Form: an address in quotes"),
        ("Form", '=HYPERLINK("#Form!A1")', "Form: an address in quotes"),
        ("Form", "=SUM(Form:lists!B5)", "several sheets"),
        ("Form", '=SUM(heights)&"B5"&lists!A1&[1]Form!B5', None),
    ],
)
def test_a_formula_that_cannot_follow_is_warned_of(form, fill, sheet, formula, words):
    form[sheet]["D1"] = formula
    result = fill(form, with_names(heights="Form!$B$3:$B$3"))
    if words:
        assert words in result.log
    else:
        assert "is not copied" not in result.log and "in quotes" not in result.log
        assert openpyxl.load_workbook(result.path)["Form West"]["D1"].value == formula


def test_macros_are_removed_and_named(form, fill):
    link = linked("xl/_rels/workbook.xml.rels", "vbaProject", "vbaProject.bin")
    result = fill(form, ("xl/vbaProject.bin", "", "code"), link)
    assert "macros" in result.log and "xl/vbaProject.bin" not in result.parts


@pytest.mark.parametrize(
    "name, kept",
    [
        ("checkbox01", '<c r="E9" s="1" t="b">'),
        ("embed_image01", 'vm="1"'),
        ("header_image01", "&amp;G</oddHeader></headerFooter><legacyDrawingHF"),
        ("print_area03", 'r:id="rId1"'),
        ("print_area05", 'r:id="rId1"'),
    ],
)
def test_excels_own_files_lose_nothing(shared, fill, name, kept):
    row = '<row r="20"><c r="A20" t="inlineStr"><is><t>{{site}}</t></is></c></row></sheetData>'
    edit = FIRST, "(</sheetData>)|<sheetData/>", lambda old: "<sheetData>" * (not old[1]) + row
    result = fill(shared / "data" / "formats" / "forms" / f"{name}.xlsx", edit)
    assert set(result.given) <= set(result.parts) and "template" not in result.log
    assert kept in result.parts[FIRST] and kept in result.parts["xl/worksheets/sheet2.xml"]
    for part in result.given:
        if re.search("media|richData|featureP|printerS|metadata", part):
            assert result.parts[part] == result.given[part]


def test_a_font_that_is_left_without_text_is_dropped(form, fill):
    texts = ("At {{", "site", "}}", "{{address}}")
    runs = "".join(f"<r><rPr><b/></rPr><t>{text}</t></r>" for text in texts)
    cell = f'<c r="A1" t="inlineStr"><is>{runs}</is></c>'
    west = fill(form, (FIRST, '<c r="A1".*?</c>', cell)).parts[SECOND]
    assert ">At West</t></r></is>" in west


def test_sheets_get_names_that_japanese_excel_takes(form, fill):
    sites = ("A1", "ａ１", "上／下：［1］？", "𠮷" * 20 + "東", "𠮷" * 20 + "西")
    assert openpyxl.load_workbook(fill(form, sites=sites).path).sheetnames[:5] == [
        "Form A1",
        "Form ａ１ (2)",
        "Form 上 下  1",
        "Form " + "𠮷" * 13,
        "Form " + "𠮷" * 11 + " (2)",
    ]


def test_a_tables_headers_are_distinct_texts(form, fill):
    for column, text in enumerate(("{{site}}", "west", "{{sections}}", "{{address}}"), 1):
        form.active.cell(2, column, text)
    form.active.add_table(Table(displayName="Slopes", ref="A2:D3"))
    west = openpyxl.load_workbook(fill(form).path)["Form West"]
    headers = [cell.value for cell in west[2]]
    assert headers == west.tables["Slopes_2"].column_names == ["West ", "west", "2", " "]


def test_a_charts_own_sheet_is_copied_as_one(form, fill):
    (chart := BarChart()).add_data(Reference(form.active, 2, 3))
    chart.title = "{{site}}"
    form.create_chartsheet("Chart").add_chart(chart)
    result = fill(form)
    book = openpyxl.load_workbook(result.path)
    assert [each.title for each in book.chartsheets] == ["Chart East", "Chart West"]
    assert "'Form West'!$B$3:$B$4" in result.parts["xl/charts/chart2.xml"]


def test_a_chart_shows_its_own_site_however_it_names_its_figures(form, fill):
    form.active.title = "My form"
    form.active.add_chart(BarChart(), "A9")
    chart = (
        "<chartSpace><pivotSource><name>[a.xlsx]My form!Pivot1</name></pivotSource>"
        "<val><f>[0]!heights</f></val><fullRef><sqref>'My form'!$B$3:$B$5</sqref></fullRef>"
        "<numRef><f>[1]Rain!$A$1</f><numCache/></numRef></chartSpace>"
    )
    result = fill(
        form,
        with_names(heights="'My form'!$B$3:$B$3"),
        ("xl/charts/chart1.xml", "(?s).+", chart),
        ("xl/charts/_rels/chart1.xml.rels", "", "<Relationships></Relationships>"),
        linked("xl/charts/_rels/chart1.xml.rels", "chartUserShapes", "../drawings/box1.xml"),
        (
            "xl/drawings/box1.xml",
            "",
            "<sp textlink=\"'My form'!$A$5\"><p><r><t>{{site}}</t></r></p></sp>",
        ),
    )
    west, box = result.parts["xl/charts/chart2.xml"], result.parts["xl/drawings/box2.xml"]
    assert "]My form West!Pivot1<" in west and ">'My form West'!heights<" in west
    assert ">'My form West'!$B$3:$B$6<" in west and "<numCache/>" in west
    assert "<t>West</t>" in box and "West&#x27;!$A$6" in box


def test_what_an_old_or_shared_workbook_carries_along(form, fill):
    links = "xl/_rels/workbook.xml.rels"
    hidden = "".join(
        f'<sheet xmlns:r="{SCHEMAS}/officeDocument/2006/relationships" name="{name}" '
        f'sheetId="{number}" state="veryHidden" r:id="{link}"/>'
        for name, number, link in (("Module1", 8, ""), ("Macro1", 9, "own"))
    )
    result = fill(
        form,
        ("xl/workbook.xml", "</sheets>", f"{hidden}</sheets>"),
        ("xl/macro.xml", "", "<macrosheet/>"),
        linked(links, "xlMacrosheet", "macro.xml"),
        ("xl/history.xml", "", "<headers/>"),
        linked(links, "revisionHeaders", "history.xml", "history"),
        ("_xmlsignatures/origin.sigs", "", "signed"),
        linked("_rels/.rels", "digital-signature/origin", "_xmlsignatures/origin.sigs"),
    )
    assert not [name for name in result.parts if re.search("macro|history|signatures", name)]
    assert "macros" in result.log and "digital signatures" in result.log
    assert openpyxl.load_workbook(result.path)["Module1"].sheet_state == "veryHidden"


def test_pivot_tables_slicers_and_activex_controls(form, fill):
    form.active.add_chart(BarChart(), "A9")
    links, book = "xl/worksheets/_rels/sheet1.xml.rels", "xl/_rels/workbook.xml.rels"
    slicers = "<extLst><ext><slicerList><slicer/></slicerList></ext></extLst></worksheet>"
    result = fill(
        form,
        ("xl/pivot1.xml", "", '<pivot><location ref="D6:E8"/></pivot>'),
        ("xl/cache1.xml", "", '<cache><worksheetSource sheet="Form" ref="A2:B3"/></cache>'),
        ("xl/slicer1.xml", "", '<slicers><slicer name="H"/></slicers>'),
        ("xl/activeX1.xml", "", "<ocx/>"),
        linked(book, "pivotCacheDefinition", "cache1.xml"),
        linked(links, "pivotTable", "../pivot1.xml", "pivot"),
        linked(links, "slicer", "../slicer1.xml", "slicer"),
        linked(links, "control", "../activeX1.xml", "control"),
        (FIRST, "</worksheet>", slicers),
        (DRAWINGS[0], "<clientData ?/>", '<slicer name="H"/>'),
    )
    parts = result.parts
    assert 'sheet="Form East" ref="A2:B5"' in parts["xl/cache1.xml"]
    assert 'ref="D7:E9"' in parts["xl/pivot2.xml"] and "xl/activeX2.xml" in parts
    assert {name for name in parts if "<slicer" in parts[name]} == {
        FIRST,
        DRAWINGS[0],
        "xl/slicer1.xml",
    }
    assert all(words in result.log for words in ("must be refreshed", "slicers", "ActiveX"))


def test_each_copy_of_a_thread_has_its_own_identity(form, fill):
    first, reply = (f"{{0000000{n}-0000-0000-0000-000000000000}}" for n in (1, 2))
    form.active["B3"].comment = Comment("Why?", f"tc={first}")
    thread = (
        f'<all><threadedComment ref="B3" id="{first}"/>'
        f'<threadedComment ref="B3" id="{reply}" parentId="{first}"/></all>'
    )
    link = linked("xl/worksheets/_rels/sheet1.xml.rels", "threadedComment", "../thread1.xml")
    result = fill(form, ("xl/thread1.xml", "", thread), link)
    own, answer, parent = re.findall(r"\{.*?\}", result.parts["xl/thread2.xml"])
    assert own == parent and len({first, reply, own, answer}) == 4
    west = openpyxl.load_workbook(result.path)["Form West"]
    assert west["B3"].comment.author == f"tc={own}" and not west["B4"].comment
    assert "the comment on B3" in result.log


def test_a_total_of_one_repeating_cell_is_of_the_list(form, fill):
    page = form.active
    page["C3"], page["B4"] = "=SUM(B3)", "=MAX(B3)+SUBTOTAL(9,Form!$B$3)+MAX(B3,0)+ABS(B3)"
    page["A5"], page["A6"], page["A7"] = "{{section.fsm}}", "{{section.fsa}}", "=MAX(A5)"
    west = openpyxl.load_workbook(fill(form).path)["Form West"]
    assert west["B5"].value == "=MAX(B3:B4)+SUBTOTAL(9,'Form West'!$B$3:$B$4)+MAX(B3,0)+ABS(B3)"
    assert (west["C4"].value, west["A10"].value) == ("=SUM(B4)", "=MAX(A6,A8)")
