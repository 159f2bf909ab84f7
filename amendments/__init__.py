"""The bundled Eurex record, one file for each circular."""
