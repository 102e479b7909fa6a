"""What a study says. Every sentence is written here once, whatever the format."""
