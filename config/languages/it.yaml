# Italian. config/profile.schema.json describes the keys.
numbers:
  range: [a]
  contexts:
    - {number: '^1$', precedes: '£|\w{2,}(a|zione)(?<!problema|programma|sistema|tema)', form: feminine}
