from gake.gis.fields.record import MEMO


def test_a_new_step_ends_what_could_be_redone(east):
    east.write_text(MEMO, "first")
    east.undo()
    assert east.can_redo
    east.write_text(MEMO, "second")
    assert not east.can_redo
    east.undo()
    assert east.selected.texts(MEMO)[0] == ""
