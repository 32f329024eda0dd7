"""One module per output language, each with a `TARGET`."""
