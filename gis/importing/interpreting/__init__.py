"""From what files state, what they are named and what they hold, to ground in metres."""
