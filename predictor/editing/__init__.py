"""What the editor and the board share, with no screen in it: the text, its helpers and drafts."""
