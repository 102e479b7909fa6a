"""A site on the earth: coordinates, Google Earth files, and the picture under the plan. It needs no Django."""
