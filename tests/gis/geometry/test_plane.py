import pytest

from gake.gis.geometry.plane import system_at

# Towns, by the system that MLIT Notice 9 of 2002 gives them.
TOWNS = {
    1: [(129.87, 32.75), (129.49, 28.38)],  # Nagasaki, Amami
    2: [(130.71, 32.80), (130.55, 31.60)],  # Kumamoto, Kagoshima
    3: [(132.46, 34.40)],  # Hiroshima
    4: [(133.53, 33.56)],  # Kochi
    5: [(133.92, 34.66)],  # Okayama
    6: [(135.77, 35.01)],  # Kyoto
    7: [(136.76, 35.42)],  # Gifu
    8: [(137.97, 36.24)],  # Matsumoto
    9: [(139.88, 36.56)],  # Utsunomiya
    10: [(141.15, 39.70)],  # Morioka
    11: [(140.73, 41.77)],  # Hakodate
    12: [(141.35, 43.06), (142.37, 43.77)],  # Sapporo, Asahikawa
    13: [(144.38, 42.98), (143.20, 42.92)],  # Kushiro, Obihiro
    14: [(142.19, 27.09)],  # Chichijima
    15: [(127.68, 26.21)],  # Naha
    16: [(124.16, 24.34)],  # Ishigaki
    18: [(136.08, 20.42)],  # Okinotorishima
    19: [(153.98, 24.28)],  # Minamitorishima
    None: [(126.98, 37.57)],  # Seoul
}


@pytest.mark.parametrize("system", TOWNS)
def test_each_town_lies_in_its_system(system):
    assert {system_at(*town) for town in TOWNS[system]} == {system}
