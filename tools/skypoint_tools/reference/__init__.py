"""What the library is measured against: JPL, seeded trials and other libraries."""
