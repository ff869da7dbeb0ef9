"""The page of the weakest masses in three dimensions."""
