"""A solve that outlasts its process: `keeper` is the way in, and docs/long-solves.md the method."""
