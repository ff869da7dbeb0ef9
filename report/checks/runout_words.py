"""What the dock and the sheet say of a runout."""

from __future__ import annotations

import numpy as np

from ...gis.fields import sections as f
from ...gis.fields import zones as z
from ...gis.fields.buildings import MARGIN
from ...gis.i18n import tr
from ...gis.tables.notes import status_label
from ...gis.tables.table import Table
from ...stages.runout.record import HOME, MASSES, OFFER, home_names, part_of


def caution() -> str:
    return tr(
        "No forecast, and it changes no zone. Below steep faces particles go much farther than "
        "the notice, and no observation says which is right."
    )


def slide_summary(slide: Table) -> str:
    fields = f.VOLUME, f.WIDTH, z.BEYOND_TOE, f.RED, z.DEPOSIT_MAX
    volume, width, reach, red, depth = (slide.numbers(each)[0] for each in fields)
    if np.isnan(reach):
        return status_label(slide.texts(f.STATUS)[0])
    text = tr(
        "{volume:g} m³, {width:.0f} m wide. Its force passes P1 (purple) to {reach:.1f} m from "
        "the toe; the notice's red is {red:.1f} m. The deposit (brown) is up to {depth:.1f} m deep."
    )
    text = text.format(volume=volume, width=width, reach=reach, red=red, depth=depth)
    if (lost := slide.numbers(z.LOST)[0]) > 0:
        text += " " + tr("{lost:g} m³ left the known ground.").format(lost=lost)
    return text


def site_summary(record: Table) -> str:
    masses, offers = part_of(record, MASSES), part_of(record, OFFER)
    area, homes = (masses.numbers(each).sum() for each in (z.AREA, z.HOMES_REACHED))
    if np.isnan(area):
        return status_label(masses.texts(f.STATUS)[np.isnan(masses.numbers(z.AREA))][0])
    lines = [tr("The masses reach {area:,.0f} m² (blue).").format(area=area)]
    if np.isnan(homes):
        lines.append(tr("No buildings were given, so none has been assessed."))
    else:
        lines.append(tr("Buildings outside red in their way: {count:.0f}.").format(count=homes))
        if unjudged := len(part_of(record, HOME)) - int(homes):
            lines.append(tr("Buildings that could not be judged: {count}.").format(count=unjudged))
    if len(offers):
        text = tr("Offered for exclusion (green): {area:,.0f} m².")
        lines.append(text.format(area=offers.numbers(z.AREA).sum()))
    return " ".join(lines)


def offer_names(offers: Table) -> list[str]:
    return [f"E{row + 1}" for row in range(len(offers))]


def listed(record: Table) -> list[str]:
    """A line for each home, then for each piece of land that is offered."""
    homes, offers, lines = part_of(record, HOME), part_of(record, OFFER), []
    figures = homes.numbers(z.FORCE_MAX), homes.numbers(MARGIN), homes.texts(f.STATUS)
    for name, force, margin, status in zip(home_names(homes), *figures):
        parts = [status_label(status) if np.isnan(force) else f"{force:.0f} kN/m²"]
        if np.isfinite(margin):
            parts.append(tr("{distance:.1f} m outside red").format(distance=margin))
        lines.append(f"{name}  {tr('; ').join(parts)}")
    text = tr("Offered for exclusion: {area:,.0f} m², behind a rise of {rise:.1f} m")
    for name, area, rise in zip(offer_names(offers), *map(offers.numbers, (z.AREA, z.BAR_RISE))):
        lines.append(f"{name}  {text.format(area=area, rise=rise)}")
    return lines
