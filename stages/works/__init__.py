"""Slope works, laid on sections so that all that is drawn from these agrees."""
