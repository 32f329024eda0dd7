"""The three levels that gate every write: exact, faithful and independent."""
