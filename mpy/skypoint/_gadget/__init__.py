"""What the two gadgets share: settings and their versions, time and place, files of elements."""
