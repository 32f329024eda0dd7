"""High-precision evaluation, sampling and bounded proof, shared by verification and audit."""
