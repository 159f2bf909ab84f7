"""The values that every layer shares. Nothing here touches a file or a database."""
