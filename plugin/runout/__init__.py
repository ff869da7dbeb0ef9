"""The dock's page on where debris goes."""
