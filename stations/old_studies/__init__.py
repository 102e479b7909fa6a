"""Reading a study that somebody else wrote: its inputs, its particulars and the figures that it printed."""
