"""The sky pointer: settings and bytes in, motor steps out, and no hardware."""
