"""The one parser that the form, files and the command line share. It needs no Django."""
