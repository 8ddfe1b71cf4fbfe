"""What turns the notebooks into a published book: launch buttons, the ledger, figures."""
