"""The instructor's tools: write the student copies, and grade what comes back.

book/appendix/teaching.md is the manual. Nothing in `fts` or in a student copy imports this package.
"""
