import ezdxf
import pytest
from openpyxl import load_workbook

from support import northward, run


@pytest.mark.parametrize(
    "sites, first",
    [("AB", "A-T1"), (["北浦町古江", "北浦町市振"], "1-T1"), (["a,%", "b"], "a，％-T1")],
)
def test_a_stake_has_one_name_in_every_file(bank_dem, tmp_path, sites, first):
    lines = northward([0, 20, 40, 60], site=[sites[0]] * 2 + [sites[1]] * 2, section=[1, 2, 1, 2])
    sections = run("assess", INPUT=lines, DEM=bank_dem)["SECTIONS"]
    dxf, sima, xlsx = (tmp_path / name for name in ("a.dxf", "a.sim", "a.xlsx"))
    run("report", ZONES=None, SECTIONS=sections, DXF=str(dxf), SIMA=str(sima), XLSX=str(xlsx))
    texts = ezdxf.readfile(dxf).modelspace().query('TEXT[layer=="GAKE_POINTS"]')
    labels = ezdxf.readfile(dxf).modelspace().query('TEXT[layer=="GAKE_LABELS"]')
    assert labels[0].dxf.text == first.replace("T", "")
    if first == "1-T1":
        assert [e.dxf.text for e in labels if "北浦" in e.dxf.text] == [
            "1: 北浦町古江",
            "2: 北浦町市振",
        ]
    records = [line.split(",") for line in sima.read_text("cp932").splitlines()]
    staked = [record[2] for record in records if record[0] == "A01"]
    header, *table = load_workbook(xlsx)["Coordinates"].values
    # Each site has two toes, two crests, and four corners of yellow and of red.
    assert len(set(staked)) == 24 and staked[0] == first
    assert [each.dxf.text for each in texts] == staked
    assert [row[header.index("Point")] for row in table] == staked
