# Uzbek. The apostrophe is a letter, at the end of a word too.
alphabet: "abcdefghijklmnopqrstuvxyzʻ'"
