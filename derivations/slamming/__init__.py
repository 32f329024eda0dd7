"""Bodies and waves that meet at speed."""
