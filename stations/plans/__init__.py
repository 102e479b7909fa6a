"""A site's plan: its fences, buildings and points, the verdict that they give, and the page that edits them."""
