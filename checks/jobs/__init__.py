"""One module for each promise in docs/security.md, and the tools that they share."""
