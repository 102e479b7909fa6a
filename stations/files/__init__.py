"""Station files in and out: JSON, delimited text and workbooks. It needs no Django."""
