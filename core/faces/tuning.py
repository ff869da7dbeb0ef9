"""The engine's settings, each with its reason. All are our choice; see docs/screening.md."""

from __future__ import annotations

import numpy as np

# Finding faces
WORKING_CELL = 2.0  # m; finer cells show roughness rather than the lie of a slope of 5 m
NEAR_SCALE = 3.0  # m over which the way up is averaged: less than a gully's side is wide
FAR_SCALE, FAR_WEIGHT = 9.0, 0.5  # a wider, weaker average carries it over benches
ROUGHNESS, ROUGHNESS_SCALE = 0.12, 2.0  # m of relief, over m, that are a survey's noise or litter
STEEPEST = 1.5  # gradient; a cliff must not outweigh the ground beside it
INFLUENCE = 30.0  # m from which ground can change what is found at a place
ANGLE_SLACK = 1.15  # degrees; averaging flattens a short slope, and each rib is held to the limit
VOTE, VOTE_SPAN = 0.1, 4.0  # no cell counts for more gradient than this, over m of contour
LARGEST_ISLAND = 500.0  # m² of gentle ground that do not part a face which stays steep across it
SPECK = 40.0  # m² that part no face at all
BENCH_SEARCH = 20.0  # m; steps across a wider bench are still joined, by each rib's own profile
GULLY_SCALE, GULLY_RADIUS = 4.0, 14.0  # m; contours that turn so sharply have a toe on either side
STEEP_FLOOR = 6.0  # degrees over the limit, at which a gully's floor is a slope itself
PIT_RADIUS = 6.0  # m; only the bottom of a pit turns so sharply, and it needs a toe however steep

# Ribs
RIB_STEP = 3.0  # m; a quarter of the narrowest collapse, so that no real change lies between two
STATIONS = 2  # ribs to that step on a user's line, which may run askew to the slope
MARGINAL = 0.3  # m of H, or degrees, by which a quick reading of a rib may be out
NEAR_TOE = 20.0  # m of slope to which a section is laid square
WIDEST_SLIT = 7.0  # m; ribs this close are neighbours, so one that fails parts no site
SHARPEST_TURN = np.radians(70)  # between neighbours; more is a gully or a ridge
MEANT = 30.0  # m from a rough toe line within which its toe is looked for
ARM = 8.0  # m over which a drawn line's direction is taken, so that a shaky hand makes no bend
BEND = np.radians(20)  # of a drawn line, at which a section stands

# Choosing sections
INWARD = 1.0  # m by which a join may cut into red, on fine cells: the error of a toe there
INWARD_CELLS = 0.4  # the same in cells, where that is more
OUTWARD = 3.0  # times as far may a join pass outside, since that errs on the safe side
RED_TOP, YELLOW, BORDERLINE = 2.0, 2.5, 6.0  # times as far off may the edges be that decide less
HIGH_SLOPE, MOST_SLACK = 15.0, 3.0  # and more, in proportion to H over this: its crest is no line
CREST_SPACING = 2.0  # times the spacing may crests lie apart, where sections spread in a hollow
WIDEST_GAP = 2.5  # times the spacing may toes lie apart, where those between would cross above
WIDEST_FAN = np.radians(28)  # between two there; their join cuts off a thirtieth of their length
RING_FAN = np.radians(20)  # round a knoll, where every join errs inwards and none makes up for it
SAME_PLACE = 0.5  # m within which a profile's own end is taken for the site's line
SITE_TURN, SHORTEST_SITE = np.radians(110), 40.0  # a site ends at such a turn, if m of it are left
NARROWING = 0.8  # of the gap between two toes may close by the crest, so that none fan to a point
WIDEST_TURN = np.radians(20)  # for that; it flattens a slope's gradient by 6 %
ON_THE_LINE = 0.25  # m by which a join may leave a toe line that the user gave

# Evidence. On coarse cells, recovering the breaks can double a bump's height.
COARSE_CELL = 2.0  # m
SHORTEST, SHORTEST_COARSE = 5.0, 10.0  # m of face; less is an accident of the DEM
SURE = 6.5  # m of recovered H that no bump reaches
LOW_CLIFF, LONG_CLIFF = 4.6, 40.0  # m; a cliff of 5 m reads this high, and only its length tells
SAME_END = 12.0  # m; a borderline rib that goes no farther than this beyond a steep one repeats it
FRINGE, COARSE_FRINGE = 15.0, 45.0  # m of borderline face that are worth listing beside a site

# Screening checks itself on ground that is steep beyond the DEM's doubt.
PLAIN_HEIGHT, PLAIN_ANGLE = 2.0, 2.0  # m and degrees over the limits
LEAST_LEFTOVER = 2  # probes, of some 20 m² each; one alone lies within the outline's tolerance
NARROW_PATCH = 14.0  # m; the narrowest collapse
FILLING_ROUNDS, LONE_ROUNDS = 1, 3  # with sites across each patch, then with single sections
