"""Replay: from amendments to the versions that they produce. It has no database and no clock."""
