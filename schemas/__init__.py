"""JSON Schemas: the amendment file, and one for each kind of section."""
