"""The toe and crest lines of the site in hand, and every edit to them. It has no widgets."""
