"""The parts of a note that surround the topics' chapters."""
