"""A verifier of signet's certificates, written from docs/format.md and docs/rules.md alone.

Comments cite those pages by the name of a rule or of a section. `program.verify` is the place to start.
"""
