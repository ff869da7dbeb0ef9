"""How the site in hand follows a drag, before anything is stored."""
