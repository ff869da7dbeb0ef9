from support import column, output, table


def test_the_chosen_field_names_the_points_and_each_limit_ends_its_own_layer():
    logs = table(
        hole=list("AAAABB"), depth_m=[0.5, 1, 1.5, 2, 0.4, 0.9], nd=[3.0, 8, 35, 60, 2, 31]
    )
    found = output("conedepth", INPUT=logs, POINT_FIELD="hole", ND=30, ND_LOOSE=5)
    assert (column(found, "depth_m"), column(found, "upper_m")) == ([1.5, 0.9], [0.5, 0.4])
