"""Search for the smallest edit to a formula's own text that makes it hold."""
