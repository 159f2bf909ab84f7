"""Read and write tables as people save them: CSV, TSV, XLSX and Parquet, a batch of rows at a time."""
