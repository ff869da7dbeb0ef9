"""The window that shows what other ground would change, before anything is replaced."""
