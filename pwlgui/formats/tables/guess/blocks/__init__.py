"""Where on a sheet the tables are."""
