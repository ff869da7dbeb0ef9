"""Slope faces, found from the ground itself, and the few sections that draw their outline.

`finding` finds the toe lines in one window of a DEM, and `along` the one that a user's line
means. Straight `ribs` are measured up from a toe line every few
metres, as any section is. `stretches` joins them, `choosing` picks the sections among them, and
`thinning` and `uncrossing` keep those apart. `leftovers` finds the steep ground that they have
missed. Every setting is in `tuning`.
"""
