"""The figures of ordinances that the user has saved. See docs/formats.md."""

from __future__ import annotations

from ..core.ordinance.rules import FIGURE_LIMITS, ORIGINS, Ordinance
from .errors import UserError
from .i18n import later, tr
from .shelf import Record, Shelf, unknown_key
from .tables.text import to_number

_KEYS = (*FIGURE_LIMITS, *ORIGINS)


def own_ordinance(name: str, record: Record) -> Ordinance:
    """Every figure must be given: another place's would be no safe default."""
    if not name.strip():
        raise UserError(tr("Give the ordinance a name, such as its title and article."))
    for key, value in record.items():
        if key not in _KEYS or isinstance(value, bool) != (key in ORIGINS):
            raise unknown_key(key)
    if lacking := [key for key in _KEYS if key not in record]:
        raise UserError(tr("These figures are missing: {keys}").format(keys=", ".join(lacking)))
    figures = {key: to_number(record[key]) for key in FIGURE_LIMITS}
    for key, (lowest, highest) in FIGURE_LIMITS.items():
        if not lowest <= figures[key] <= highest:
            message = tr("“{key}” must be a number from {lowest:g} to {highest:g}.")
            raise UserError(message.format(key=key, lowest=lowest, highest=highest))
    return Ordinance(name=name, **{**record, **figures})


ORDINANCES: Shelf[Ordinance] = Shelf(
    "ordinances",
    later("{name} is not a file of ordinances saved by Gake."),
    lambda rule: {key: getattr(rule, key) for key in _KEYS},
    own_ordinance,
)
