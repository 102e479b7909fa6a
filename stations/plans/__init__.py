"""What a site's plan shows, and the KML and pictures that it is drawn from."""
