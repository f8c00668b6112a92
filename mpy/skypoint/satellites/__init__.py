"""Earth satellites: their elements, the SGP4 model, and their passes."""
