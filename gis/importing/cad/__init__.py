"""What CAD programs export that OGR reads wrongly, or not at all."""
