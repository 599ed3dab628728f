"""Times lacuna and its peers on the same systems and cores. Run it as tools/bench."""
