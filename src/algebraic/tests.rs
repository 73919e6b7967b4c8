//! Lattices, irreducibility and splittings, against their defining properties.
