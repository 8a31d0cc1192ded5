"""What the parts of `Archive` have in common. The parts import this, and never each other."""
