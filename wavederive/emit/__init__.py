"""From routines to source code: lowering to one neutral form, then a printer per target."""
