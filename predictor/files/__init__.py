"""Finding, reporting on and safely rewriting users' files."""
