"""The certificate checker: standard library only, and nothing else of the project.

Start reading at `certificate.py`, which hands a certificate to `positional.py` or to `nim/`. A
positional game is read into a `Question`, with its winning sets from `goals/`. Each claim about it
names a method: a proof from the rules in `methods/`, or the hypotheses of one of the `theorems/`.
`stream.py` cuts a file into the header and each claim's lines, without holding it in memory.
The format, and why each rule is sound, are in docs/certificates.md.
"""
