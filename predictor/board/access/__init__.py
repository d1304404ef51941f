"""How a cell is reached: switches and scanning."""
