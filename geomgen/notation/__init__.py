"""The one notation of the sheets, the tables and the note: symbols, signs and zeros of angle.

`symbols` has what several topics share, and each other module what one topic adds.
docs/notation.md lists them.
"""
